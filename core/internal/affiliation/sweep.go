package affiliation

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/internal/index"
)

const (
	// Sweeps end once fewer than one node in stillness changes.
	stillness = 100
	// sweptArcs is how many arcs a job of choosing must have to be worth handing out.
	sweptArcs = 192
)

// Sweeps says how to polish a model.
type Sweeps struct {
	Most int
	Rand *rand.Rand
	// Unsettled, unless nil, marks the nodes to start with. Their changes spread.
	Unsettled []bool
	// Swept, unless nil, is told after each sweep which nodes changed.
	Swept func(sweep int, changed []int32)
	// Enough, unless nil, is asked before each sweep but the first whether to stop.
	Enough func() bool
}

// Polish lets each node in turn choose its communities, in sweeps, until few change.
func (m *Model) Polish(ctx context.Context, s Sweeps) {
	n := len(m.Rows)
	order := leiden.Order(n, s.Rand)
	unsettled := s.Unsettled
	if unsettled == nil {
		unsettled = slices.Repeat([]bool{true}, n)
	}
	for sweep := range s.Most {
		if sweep > 0 && s.Enough != nil && s.Enough() {
			return
		}
		changed := m.sweep(ctx, order, unsettled)
		m.refit()
		if s.Swept != nil {
			s.Swept(sweep, changed)
		}
		if len(changed)*stillness < n && (sweep > 0 || len(changed) == 0) || ctx.Err() != nil {
			return
		}
	}
}

// sweep visits the unsettled nodes in batches. Those of a batch choose from the same state, on every core.
func (m *Model) sweep(ctx context.Context, order []int32, unsettled []bool) (changed []int32) {
	n := len(m.Rows)
	grain := m.Net.Grain(sweptArcs)
	choosers := m.choosersFor(grain.Workers(leiden.BatchSize(n)))
	choices := make([]choice, leiden.BatchSize(n))
	kept := make([]bool, len(choices)) // by the lineup: the node stays in its communities
	batch := make([]int32, 0, len(choices))
	var lineup leiden.Lineup
	choose := func(worker, lo, hi int) {
		for k := lo; k < hi; k++ {
			i := lineup.Nodes[k]
			choices[k] = choosers[worker].choose(i)
			// No neighbour reads the shares of a short row, so they can be set at once.
			kept[k] = len(m.Rows[i]) <= hubMemberships && m.keep(i, choices[k])
		}
	}
	for len(order) > 0 && (len(choices) == 1 || ctx.Err() == nil) {
		for batch = batch[:0]; len(order) > 0 && len(batch) < len(choices); order = order[1:] {
			if unsettled[order[0]] {
				batch = append(batch, order[0])
			}
		}
		for _, c := range choosers {
			c.chosen = c.chosen[:0]
		}
		lineup.Set(batch)
		grain.Spread(len(batch), choose)
		for k, i := range lineup.Nodes {
			unsettled[i] = choices[k].torn
		}
		from := len(changed)
		for k, i := range batch {
			if rank := lineup.Rank(k); !kept[rank] && m.assign(i, choices[rank]) {
				changed = append(changed, i)
			}
		}
		choosers[0].sink = m.Net.Touch(changed[from:])
		for _, i := range changed[from:] {
			for _, j := range m.Net.Neighbors(i) {
				unsettled[j] = true
			}
		}
	}
	return changed
}

// keep carries out a choice of node i that changes only its shares, and reports whether it was one.
func (m *Model) keep(i int32, c choice) bool {
	old := m.Rows[i]
	if len(old) != len(c.row) {
		return false
	}
	for k := range old {
		if old[k].Community != c.row[k].Community {
			return false
		}
	}
	for k := range old {
		old[k].Share = c.row[k].Share
	}
	m.strays[i] = c.stray
	return true
}

// assign carries out a choice of node i, and reports whether that changed its communities.
func (m *Model) assign(i int32, c choice) bool {
	if m.keep(i, c) {
		return false
	}
	old, row := m.Rows[i], c.row
	if m.floors != nil {
		if len(row) == 0 && len(old) > 0 {
			return false
		}
		for _, in := range old {
			if m.communities[in.Community].size-1 < m.floors[in.Community] && find(row, in.Community) < 0 {
				return false
			}
		}
	}
	m.strays[i] = c.stray
	expected := m.baseWeight(i)
	m.enter(i, -1)
	for _, in := range row {
		c := &m.communities[in.Community]
		expected += c.rate * c.mass
	}
	m.Rows[i] = append(old[:0], row...)
	m.places[i].set(row)
	m.activity[i] = (m.Net.Volume[i] + m.shape) / (expected + m.shape)
	m.enter(i, 1)
	return true
}

// Invite lets the nodes that are in no community choose, and leaves the others as they are.
func (m *Model) Invite(ctx context.Context) {
	unassigned := slices.DeleteFunc(index.Identity(len(m.Rows)), func(i int32) bool { return len(m.Rows[i]) > 0 })
	m.sweep(ctx, unassigned, slices.Repeat([]bool{true}, len(m.Rows)))
}
