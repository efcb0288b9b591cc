// Package affiliation fits overlapping communities to a network.
//
// The expected weight between nodes i and j is θᵢθⱼ times a sum of rates: that
// of the background, that of a parent that they share, and that of each
// community that they share. A node's activity θ is drawn from a gamma
// distribution of mean 1, whose shape says how alike the nodes are. So a node
// with many edges may be very active, or in many communities, and the fit tells which.
package affiliation

import (
	"cmp"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/leiden"
)

const (
	// A new model starts from these, and estimates both.
	firstShape      = 2
	firstBackground = 0.2 // as a part of the edges
	// firstSiblingOdds is how many times the background's rate a parent's starts at.
	firstSiblingOdds = 3
	// tiny stands in for a zero that would be divided by.
	tiny = 1e-9
)

// Row is a node's memberships, in order of community. In a model, each share is
// the weight of the node's edges that the community explains.
type Row = []cover.Membership

// Model is a cover that is being fitted to a network.
type Model struct {
	Net  *leiden.Network
	Rows []Row

	nodes    float64 // the number that have an edge
	places   []place
	strays   []stray
	activity []float64 // θ
	shape    float64

	communities []group
	parents     []group // the first stands for no parent, and has no rate
	all         group   // the background
	prices      prices
	floors      []float64 // unless nil, the size below which each community may not shrink

	choosers []*chooser
	scratch  []float64 // a value for each node
}

// place is what a neighbour needs to know of most nodes. It spares a read of the row, which would miss the cache.
type place struct {
	first, second int32 // its communities, or nowhere; second is several where it has more than two
	parent        int32
}

const (
	nowhere = -1
	several = -2
)

func (p *place) set(row Row) {
	p.first = nowhere
	p.second = nowhere
	if len(row) > 0 {
		p.first = row[0].Community
	}
	if len(row) == 2 {
		p.second = row[1].Community
	} else if len(row) > 2 {
		p.second = several
	}
}

// stray is the weight of a node's edges that no community explains.
type stray struct{ background, parent float32 }

// group is a set of nodes whose pairs are linked at one rate.
type group struct {
	size          float64
	mass, squares float64 // the sums of θ and of θ²
	explained     float64 // the weight of the edges that it accounts for
	rate          float64
}

// count adds a member of that activity (sign 1), or takes it out (sign -1).
func (g *group) count(activity, sign float64) {
	g.size += sign
	g.mass += sign * activity
	g.squares += sign * activity * activity
}

// pairs is the sum of θᵢθⱼ over the pairs of members.
func (g *group) pairs() float64 { return max(g.mass*g.mass-g.squares, tiny) / 2 }

// New fits rates and activities to rows, which it keeps and changes. Their
// communities are below count, and their shares do not matter.
func New(net *leiden.Network, rows []Row, count int) *Model {
	m := &Model{
		Net: net, Rows: rows, shape: firstShape,
		places: make([]place, len(rows)), activity: make([]float64, len(rows)), strays: make([]stray, len(rows)),
		communities: make([]group, count), parents: make([]group, 1),
	}
	for i, row := range rows {
		if net.Volume[i] == 0 {
			rows[i] = nil
		}
		if len(row) > 1 {
			slices.SortFunc(row, byCommunity)
		}
		m.places[i].set(rows[i])
	}
	m.guess()
	m.prices = firstPrices(m.Rows, m.nodes)
	return m
}

// Estimated replaces the guesses of a new model by estimates, and returns it.
func (m *Model) Estimated() *Model {
	m.estimate()
	m.prices.none = firstNonePrice
	return m
}

// Trusted charges the cover's own prices from the first sweep on, so that little changes without cause. It returns m.
func (m *Model) Trusted() *Model {
	m.prices = countPrices(m.Rows, m.nodes)
	return m
}

// FromLabels is New for a partition. A negative label leaves its node in the background.
func FromLabels(net *leiden.Network, labels []int32, count int) *Model {
	flat := make([]cover.Membership, len(labels))
	rows := make([]Row, len(labels))
	for i, c := range labels {
		if c >= 0 {
			flat[i].Community = c
			rows[i] = flat[i : i+1 : i+1]
		}
	}
	return New(net, rows, count)
}

// SetParents gives community c the parent parents[c], below count, or none for -1. The nodes of one
// parent are linked at a rate of their own, so edges to a sibling are less of a surprise.
func (m *Model) SetParents(parents []int32, count int) {
	m.parents = make([]group, count+1)
	for p := range count {
		m.parents[p+1].rate = firstSiblingOdds * m.all.rate
	}
	for i, c := range m.Labels() {
		m.places[i].parent = 0
		if c >= 0 {
			m.places[i].parent = parents[c] + 1
		}
	}
	m.recount()
	m.estimate()
}

// Held keeps later sweeps from unassigning a node, or shrinking a community below half its size. It returns m.
func (m *Model) Held() *Model {
	m.floors = make([]float64, len(m.communities))
	for c, g := range m.communities {
		m.floors[c] = g.size / 2
	}
	return m
}

// Slots returns a bound on the communities' numbers. Some of them may be empty.
func (m *Model) Slots() int { return len(m.communities) }

// Size returns the number of members of community c.
func (m *Model) Size(c int32) int { return int(m.communities[c].size) }

// Count returns the number of communities that have members.
func (m *Model) Count() (count int) {
	for _, g := range m.communities {
		if g.size > 0 {
			count++
		}
	}
	return count
}

// Background returns the part of the edges' weight that no community explains.
func (m *Model) Background() float64 {
	weight := m.all.explained
	for _, p := range m.parents {
		weight += p.explained
	}
	return 2 * weight / m.Net.Total
}

// Shared returns the part of the nodes that are in several communities.
func (m *Model) Shared() float64 {
	shared := 0.0
	for _, p := range m.places {
		if p.second != nowhere {
			shared++
		}
	}
	return shared / m.nodes
}

// Labels returns the community that explains most of each node's edges, or -1.
func (m *Model) Labels() []int32 { return Labels(m.Rows) }

// Members returns each community's members in order, with the weight of their edges that it explains.
func (m *Model) Members() [][]cover.Member {
	members := make([][]cover.Member, len(m.communities))
	for c, g := range m.communities {
		members[c] = make([]cover.Member, 0, int(g.size))
	}
	for i, row := range m.Rows {
		for _, in := range row {
			members[in.Community] = append(members[in.Community], cover.Member{Node: int32(i), Share: max(in.Share, tiny)})
		}
	}
	return members
}

// Cover returns the communities as they stand.
func (m *Model) Cover() *cover.Cover {
	c, _ := cover.New(len(m.Rows), m.Members())
	return c
}

// baseWeight is what the background and its parent give node i at an activity of 1.
func (m *Model) baseWeight(i int32) float64 {
	parent := &m.parents[m.places[i].parent]
	return m.all.rate*(m.all.mass-m.activity[i]) + parent.rate*(parent.mass-m.activity[i])
}

// expected is the weight that node i would have at an activity of 1.
func (m *Model) expected(i int32) float64 {
	weight := m.baseWeight(i)
	for _, in := range m.Rows[i] {
		c := &m.communities[in.Community]
		weight += c.rate * (c.mass - m.activity[i])
	}
	return max(weight, 0)
}

// Together reports whether two nodes have a community in common.
func (m *Model) Together(i, j int32) bool {
	a, b := m.places[i], m.places[j]
	if a.second == several || b.second == several {
		return Meet(m.Rows[i], m.Rows[j])
	}
	holds := func(c int32) bool { return c >= 0 && (c == b.first || c == b.second) }
	return holds(a.first) || holds(a.second)
}

// enter counts node i into its groups (sign 1), or out of them (sign -1).
func (m *Model) enter(i int32, sign float64) {
	activity := m.activity[i]
	m.all.count(activity, sign)
	m.parents[m.places[i].parent].count(activity, sign)
	for _, in := range m.Rows[i] {
		m.communities[in.Community].count(activity, sign)
	}
}

// recount makes the groups' sums anew.
func (m *Model) recount() {
	m.eachGroup(func(g *group) { *g = group{explained: g.explained, rate: g.rate} })
	for i, volume := range m.Net.Volume {
		if volume > 0 {
			m.enter(int32(i), 1)
		}
	}
}

func (m *Model) eachGroup(visit func(*group)) {
	visit(&m.all)
	for p := range m.parents {
		visit(&m.parents[p])
	}
	for c := range m.communities {
		visit(&m.communities[c])
	}
}

func byCommunity(a, b cover.Membership) int { return cmp.Compare(a.Community, b.Community) }
