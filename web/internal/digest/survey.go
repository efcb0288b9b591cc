package digest

import (
	"math"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
)

// rows lists each node's communities in rising order, in a fifth of the memory of [cover.Cover.ByNode].
type rows struct{ start, communities []int32 }

func newRows(c *cover.Cover) rows {
	start := make([]int32, c.Nodes+2)
	for _, members := range c.Communities {
		for _, m := range members {
			start[m.Node+2]++
		}
	}
	for i := range c.Nodes {
		start[i+2] += start[i+1]
	}
	communities := make([]int32, start[c.Nodes+1])
	for k, members := range c.Communities {
		for _, m := range members {
			communities[start[m.Node+1]] = int32(k)
			start[m.Node+1]++
		}
	}
	return rows{start[:c.Nodes+1], communities}
}

func (r rows) of(i int32) []int32 { return r.communities[r.start[i]:r.start[i+1]:r.start[i+1]] }

// shared returns the nodes that are in several communities.
func (r rows) shared() (nodes []int32) {
	for i := range int32(len(r.start) - 1) {
		if len(r.of(i)) > 1 {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// surveyor learns all that it can from one visit to each member's edges, since in a large graph those visits are most of the time.
type surveyor struct {
	g     *graph.Graph
	rows  rows
	marks []mark // by node

	// These are of the community in hand.
	community   int32
	links       []Link  // to larger ones
	slot        []int32 // another's place in links, if links agrees
	cut, volume float64
	ends        int
	fetched     int32 // gives prefetch a result, so that it is not compiled away
}

// mark holds the last community visited that a node is in, and its [Main] one.
type mark struct{ inside, main int32 }

// survey describes c but for its Bridges and Overlaps.
func survey(g *graph.Graph, c *cover.Cover, r rows) Digest {
	count := len(c.Communities)
	d := Digest{Central: make([][2]int32, count), Conductance: make([]float64, count), Traits: FindTraits(g, c)}
	s := surveyor{g: g, rows: r, marks: newMarks(c), slot: make([]int32, count)}
	total := 0.0
	for i := range c.Nodes {
		total += g.Strength(i)
		if held := len(r.of(int32(i))); held == 0 {
			d.Unassigned++
		} else if held > 1 {
			d.Shared++
		}
	}
	links := make([]Link, 0, min(count*linksPerCommunity, len(r.communities)))
	for k, members := range c.Communities {
		d.Central[k] = s.visit(int32(k), members)
		d.Conductance[k] = s.conductance(total)
		links = appendStrongest(links, s.links)
	}
	d.Links, d.links = strongest(links, count), links
	return d
}

func newMarks(c *cover.Cover) []mark {
	marks, most := slices.Repeat([]mark{{-1, -1}}, c.Nodes), make([]float64, c.Nodes)
	for k, members := range c.Communities {
		for _, m := range members {
			if m.Share > most[m.Node] {
				marks[m.Node].main, most[m.Node] = int32(k), m.Share
			}
		}
	}
	return marks
}

// visit takes community k in hand, and returns the first two members that [Ranked] would.
func (s *surveyor) visit(k int32, members []cover.Member) [2]int32 {
	s.community, s.links, s.cut, s.volume, s.ends = k, s.links[:0], 0, 0, 0
	for _, m := range members {
		s.marks[m.Node].inside = k
	}
	nodes, best := [2]int32{-1, -1}, [2]float64{-1, -1}
	for p, m := range members {
		if p%fetchedMembers == 0 {
			s.prefetch(members[p:min(p+fetchedMembers, len(members))])
		}
		if central := s.member(m.Node) * m.Share; central > best[0] {
			nodes, best = [2]int32{m.Node, nodes[0]}, [2]float64{central, best[0]}
		} else if central > best[1] {
			nodes[1], best[1] = m.Node, central
		}
	}
	return nodes
}

// fetchedMembers is about as many as have their neighbours' marks fit the nearest cache.
const fetchedMembers = 32

// prefetch reads what some members will need. These reads wait for memory side by side, unlike those of member.
func (s *surveyor) prefetch(members []cover.Member) {
	offsets, targets, _ := s.g.CSR()
	marks, sum := s.marks, int32(0)
	for _, m := range members {
		sum += s.rows.communities[s.rows.start[m.Node]]
		if p := int(offsets[m.Node]); p < len(targets) {
			sum += targets[p]
		}
	}
	for _, m := range members {
		for _, j := range targets[offsets[m.Node]:offsets[m.Node+1]] {
			sum += marks[j].main
		}
	}
	s.fetched += sum
}

// member counts one member in, and returns the weight of its edges to the others.
func (s *surveyor) member(i int32) (inner float64) {
	k, neighbours, weights := s.community, s.g.Neighbors(int(i)), s.g.Weights(int(i))
	for _, other := range s.rows.of(i) {
		if other < k {
			s.link(other).Shared++
		}
	}
	s.ends += len(neighbours)
	for p, j := range neighbours {
		weight, at := 1.0, s.marks[j]
		if weights != nil {
			weight = weights[p]
		}
		s.volume += weight
		if at.inside == k {
			inner += weight
		} else {
			s.cut += weight
		}
		if at.main >= 0 && at.main < k {
			s.link(at.main).Edges++
		}
	}
	return inner
}

func (s *surveyor) link(other int32) *Link {
	if at := int(s.slot[other]); at >= len(s.links) || s.links[at].A != other {
		s.slot[other] = int32(len(s.links))
		s.links = append(s.links, Link{A: other, B: s.community})
	}
	return &s.links[s.slot[other]]
}

// conductance is that of score.Conductances, given the strength of all nodes.
func (s *surveyor) conductance(total float64) float64 {
	if s.ends == 0 || s.ends == 2*s.g.Edges() {
		return 1
	}
	if part := s.cut / max(s.cut, min(s.volume, total-s.volume)); !math.IsNaN(part) {
		return part
	}
	return 0
}
