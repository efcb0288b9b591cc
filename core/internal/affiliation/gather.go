package affiliation

import (
	"slices"

	"github.com/tartan-graph/tartan/core/internal/fit"
	"github.com/tartan-graph/tartan/core/internal/parallel"
)

// hubMemberships is the most communities that a neighbour may put forward. One
// with more only supports those of others, which spares its neighbours a long list.
const hubMemberships = 8

// chooser looks at the model from one node at a time. It only reads the model, so several can run at once.
type chooser struct {
	*Model
	slot       []int32 // by community: 1 + its index in candidates, or 0
	around     []place
	edges      []edge
	degree     weights // of all the edges
	near, far  float64 // the base rates of an edge to a node with the same parent, and to any other
	candidates []candidate
	ties       []tie
	hubs       []int32 // the edges that lead to one
	queue      []contender
	rates      []float64 // by edge: its base rate plus those of the communities taken so far
	chosen     Row       // holds the answers of one batch
	sink       int32     // for [leiden.Network.Touch]
	_          parallel.Line
}

// weights is that of some edges, and the part of it that leads to nodes with the same parent.
type weights struct{ total, near float64 }

func (w weights) far() float64 { return w.total - w.near }

// edge is one of the node's edges, whose weight is all near or all far.
type edge = weights

// tie is an edge to a member of one community. A candidate's ties form a list.
type tie struct{ edge, community, next int32 }

// candidate is a community that holds some of the node's neighbours.
type candidate struct {
	community, lastTie int32
	support            weights // of its ties
}

// choosersFor returns a chooser for each of that many workers.
func (m *Model) choosersFor(workers int) []*chooser {
	for len(m.choosers) < workers {
		m.choosers = append(m.choosers, &chooser{Model: m, slot: make([]int32, len(m.communities))})
	}
	return m.choosers
}

// gather lists the edges of node i, and their ties to its own communities and, if wanted, to all others.
func (ch *chooser) gather(i int32, others bool) {
	for k := range ch.candidates {
		ch.slot[ch.candidates[k].community] = 0
	}
	ch.candidates = ch.candidates[:0]
	for k := range ch.Rows[i] {
		ch.open(ch.Rows[i][k].Community)
	}
	ch.listEdges(i)
	if !others {
		ch.dropStrangers()
	}
	ch.link(0)
	if len(ch.hubs) == 0 {
		return
	}
	neighbors := ch.Net.Neighbors(i)
	if others {
		ch.openHubs(neighbors)
	}
	linked := len(ch.ties)
	for _, e := range ch.hubs {
		ch.tieToHub(e, ch.Rows[neighbors[e]])
	}
	ch.link(linked)
}

// listEdges lists the edges of node i, those of them that lead to hubs, and the ties of the others.
// It writes each tie before it knows whether there is one, since a branch would often be mispredicted.
func (ch *chooser) listEdges(i int32) {
	neighbors := ch.Net.Neighbors(i)
	if cap(ch.around) < len(neighbors) {
		room := 2 * len(neighbors)
		ch.around = make([]place, room)
		ch.edges = make([]edge, room)
		ch.hubs = make([]int32, room)
		ch.ties = make([]tie, 2*room)
	}
	around, places := ch.around[:len(neighbors)], ch.places
	// These reads do not wait for each other, so the processor overlaps their cache misses.
	for e, j := range neighbors {
		around[e] = places[j]
	}
	parent, first := places[i].parent, ch.Net.Offsets[i]
	edges, hubs, ties := ch.edges[:len(around)], ch.hubs[:len(around)], ch.ties[:2*len(around)]
	var all weights
	var hubCount, tieCount int
	for e, other := range around {
		weight := ch.Net.Weight(first + int32(e))
		near := weight * float64(oneIf(other.parent == parent))
		edges[e] = edge{weight, near}
		all.total += weight
		all.near += near
		hub := oneIf(other.second == several)
		hubs[hubCount] = int32(e)
		hubCount += hub
		ties[tieCount] = tie{edge: int32(e), community: other.first}
		tieCount += oneIf(other.first != nowhere) - hub
		ties[tieCount] = tie{edge: int32(e), community: other.second}
		tieCount += oneIf(other.second >= 0)
	}
	ch.edges = ch.edges[:len(around)]
	ch.hubs = ch.hubs[:hubCount]
	ch.ties = ch.ties[:tieCount]
	ch.degree = all
	ch.far = ch.all.rate
	ch.near = ch.far + ch.parents[parent].rate
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// dropStrangers keeps only the ties to candidates.
func (ch *chooser) dropStrangers() {
	ties, slot, count := ch.ties, ch.slot, 0
	for _, t := range ties {
		ties[count] = t
		count += oneIf(slot[t.community] > 0)
	}
	ch.ties = ch.ties[:count]
}

// link adds the ties from that one on to their candidates, and opens those that are new.
func (ch *chooser) link(from int) {
	ties, edges, slots, count := ch.ties, ch.edges, ch.slot, int32(len(ch.candidates))
	if room := len(ties) - from + 1; cap(ch.candidates) < int(count)+room {
		ch.candidates = slices.Grow(ch.candidates, room)
	}
	candidates := ch.candidates[:cap(ch.candidates)]
	for k := from; k < len(ties); k++ {
		t := &ties[k]
		candidates[count] = candidate{community: t.community, lastTie: -1}
		slot := slots[t.community]
		isNew := int32(oneIf(slot == 0))
		count += isNew
		slot += isNew * count
		slots[t.community] = slot
		c := &candidates[slot-1]
		t.next = c.lastTie
		c.lastTie = int32(k)
		c.support.total += edges[t.edge].total
		c.support.near += edges[t.edge].near
	}
	ch.candidates = ch.candidates[:count]
}

// openHubs makes candidates of what the neighbours with several communities put forward.
func (ch *chooser) openHubs(neighbors []int32) {
	for _, e := range ch.hubs {
		row := ch.Rows[neighbors[e]]
		if len(row) > hubMemberships {
			ch.open(fit.Main(row))
			continue
		}
		for k := range row {
			ch.open(row[k].Community)
		}
	}
}

// tieToHub ties an edge to those communities of its far end that are candidates.
func (ch *chooser) tieToHub(e int32, row Row) {
	if len(row) <= hubMemberships*len(ch.candidates) {
		for k := range row { // another core may be writing its shares
			if c := row[k].Community; ch.slot[c] > 0 {
				ch.ties = append(ch.ties, tie{edge: e, community: c})
			}
		}
		return
	}
	for _, c := range ch.candidates {
		if find(row, c.community) >= 0 {
			ch.ties = append(ch.ties, tie{edge: e, community: c.community})
		}
	}
}

func (ch *chooser) open(community int32) {
	if ch.slot[community] == 0 {
		ch.candidates = append(ch.candidates, candidate{community: community, lastTie: -1})
		ch.slot[community] = int32(len(ch.candidates))
	}
}

func (ch *chooser) candidate(community int32) *candidate {
	return &ch.candidates[ch.slot[community]-1]
}
