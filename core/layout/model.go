package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/internal/index"
)

const (
	bridgeWeakness = 0.25 // the stiffness left to an edge whose ends share no community
	edgeSlack      = 0.35 // the spacings between two discs below which their edge does not pull

	// mostByWeight bounds the factor by which a weight stiffens or softens an edge, so that no outlier shapes the picture.
	mostByWeight = 2.0
)

// model turns a graph and its cover into masses and springs.
type model struct {
	g           *graph.Graph
	cover       *cover.Cover // at the level of the groups
	radii       []float32
	spacing     float32
	vastFrom    int
	usualWeight float64
	holding     holding
	home        []int32 // each node's community, or the nearest one, or -1
	district    []int32 // each node's, once a component needs them
	local       []int32 // scratch: each node's number in its component
	groupOf     []int32 // scratch: each community's group in the component at hand, or -1
}

func newModel(g *graph.Graph, c *cover.Cover, radii []float32) *model {
	n := g.Nodes()
	if c == nil || c.Nodes != n {
		c = &cover.Cover{Nodes: n}
	}
	c = homeLevel(c)
	m := &model{
		g: g, cover: c, radii: radii, holding: newHolding(c), local: make([]int32, n),
		groupOf: slices.Repeat([]int32{-1}, len(c.Communities)),
		// Small graphs are drawn with their labels, and need more room.
		spacing: 42 + 14*150/(150+float32(n)),
	}
	if _, _, weights := g.CSR(); len(weights) > 0 {
		var sample []float64
		for p := 0; p < len(weights); p += 1 + len(weights)/1000 {
			sample = append(sample, weights[p])
		}
		slices.Sort(sample)
		m.usualWeight = sample[len(sample)/2]
	}
	m.findHomes(len(c.Communities))
	return m
}

// findHomes gives a node the community of its largest share. Among equals it
// takes the one with most of its neighbours, and then the smallest. A node in
// no community is a guest of the nearest.
func (m *model) findHomes(communities int) {
	n := m.g.Nodes()
	m.home = make([]int32, n)
	neighbours := make([]int32, communities)
	for i := range int32(n) {
		m.home[i] = m.homeOf(i, neighbours)
	}
	// Guests are few, so only the nodes beside one start the search.
	hosting := make([]bool, n)
	for i, home := range m.home {
		if home < 0 {
			for _, j := range m.g.Neighbors(i) {
				hosting[j] = true
			}
		}
	}
	var queue []int32
	for i, home := range m.home {
		if home >= 0 && hosting[i] {
			queue = append(queue, int32(i))
		}
	}
	for head := 0; head < len(queue); head++ {
		for _, j := range m.g.Neighbors(int(queue[head])) {
			if m.home[j] < 0 {
				m.home[j] = m.home[queue[head]]
				queue = append(queue, j)
			}
		}
	}
}

// homeOf returns the home of a node that is in a community, or -1. Neighbours is scratch.
func (m *model) homeOf(i int32, neighbours []int32) int32 {
	own := m.holding.of(i)
	best, tied := membership{community: -1, share: -1}, false
	for _, in := range own {
		if in.share >= best.share {
			best, tied = in, in.share == best.share
		}
	}
	if !tied {
		return best.community
	}
	for _, in := range own {
		neighbours[in.community] = 0
	}
	for _, j := range m.g.Neighbors(int(i)) {
		for _, in := range m.holding.of(j) {
			neighbours[in.community]++
		}
	}
	for _, in := range slices.Backward(own) {
		if in.share == best.share && neighbours[in.community] > neighbours[best.community] {
			best = in
		}
	}
	return best.community
}

// components returns the nodes of each component, largest first. Within one
// they are in order of their homes, which keeps neighbours close in memory.
func (m *model) components() [][]int32 {
	labels, count := m.g.Components()
	rank := index.Identity(len(m.cover.Communities) + 1)
	if len(labels) > m.vastFrom {
		rank = ranksByAncestry(m.cover)
	}
	byHome, _ := index.Sort(index.Identity(len(labels)), len(rank), func(i int32) int32 { return rank[m.home[i]+1] })
	nodes, start := index.Sort(byHome, count, func(i int32) int32 { return labels[i] })
	components := make([][]int32, count)
	for label := range components {
		components[label] = nodes[start[label]:start[label+1]]
	}
	slices.SortStableFunc(components, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
	return components
}

// unjoined returns the level whose nodes are those of one component, as yet without springs.
func (m *model) unjoined(nodes []int32) *level {
	shared := &scale{spacing: m.spacing, gravity: gravity, vast: len(nodes) > m.vastFrom}
	l := &level{scale: shared, mass: make([]float32, len(nodes)), radius: make([]float32, len(nodes))}
	for a, i := range nodes {
		m.local[i], l.radius[a] = int32(a), m.radii[i]
		room := (m.radii[i] + 16) / 24
		l.mass[a] = larger(1, room*room)
	}
	return l
}

// finest returns that level in full.
func (m *model) finest(nodes []int32) *level {
	l := m.unjoined(nodes)
	ends := 0
	for _, i := range nodes {
		ends += m.g.Degree(int(i))
	}
	// One list has room for both kinds: springs from its front, and bridges from its back.
	all := make([]spring, ends/2)
	l.springs, l.bridges = all[:0], all[len(all):]
	for _, i := range nodes {
		m.addEdges(l, i, all)
	}
	slices.Reverse(l.bridges)
	if m.grouped(nodes) {
		m.addGroups(l, nodes)
	}
	return l
}

// grouped reports whether a component's nodes have several homes.
func (m *model) grouped(nodes []int32) bool { return m.home[nodes[0]] != m.home[nodes[len(nodes)-1]] }

// addEdges adds the edges from a node to the later ones of its level.
func (m *model) addEdges(l *level, i int32, all []spring) {
	a := m.local[i]
	for p, j := range m.g.Neighbors(int(i)) {
		b := m.local[j]
		if b < a {
			continue
		}
		s := spring{a, b, m.stiffness(i, p), m.radii[i] + m.radii[j] + edgeSlack*m.spacing}
		if m.home[i] == m.home[j] {
			l.springs = append(l.springs, s)
			continue
		}
		if !m.holding.together(i, j) {
			s.stiffness *= bridgeWeakness
		}
		l.bridges = all[len(all)-len(l.bridges)-1:]
		l.bridges[0] = s
	}
}

// stiffness is that of the edge from node i to its neighbour at index p, inside a community.
func (m *model) stiffness(i int32, p int) float32 {
	j := m.g.Neighbors(int(i))[p]
	stiffness := 1 / float32(min(m.g.Degree(int(i)), m.g.Degree(int(j))))
	if weights := m.g.Weights(int(i)); weights != nil {
		stiffness *= smaller(mostByWeight, larger(1/mostByWeight, float32(math.Sqrt(weights[p]/m.usualWeight))))
	}
	return stiffness
}
