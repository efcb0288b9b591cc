// Package digest works out what a legend and its charts say about a cover.
package digest

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
)

// Digest describes a cover. Its lists by community follow the cover's order.
type Digest struct {
	Central     [][2]int32 // the two most central members; the second may be -1
	Conductance []float64
	Traits      Traits
	Links       []Link    // the strongest between communities, those first
	Bridges     []int32   // shared nodes, those that bridge most first
	Overlaps    []Overlap // largest first
	Shared      int       // nodes in more than one community
	Unassigned  int

	links []Link // all, in order of B, for Colors. They are not sent to the page.
}

// New describes c.
func New(g *graph.Graph, c *cover.Cover) Digest {
	r := newRows(c)
	d := survey(g, c, r)
	shared := r.shared()
	d.Bridges, d.Overlaps = bridges(g, c, shared), overlaps(r, shared, len(c.Communities))
	return d
}

// Brief describes c without its Bridges and Overlaps.
func Brief(g *graph.Graph, c *cover.Cover) Digest { return survey(g, c, newRows(c)) }

// Name returns the name given to community k, or else calls it after
// an attribute's value that all but defines it, or after its most central members.
func (d *Digest) Name(k int, given, labels []string) string {
	if k < len(given) && given[k] != "" {
		return given[k]
	}
	if name := NameFrom(d.Traits.Of(k)); name != "" {
		return name
	}
	first, second := d.Central[k][0], d.Central[k][1]
	if second < 0 {
		return labels[first]
	}
	return labels[first] + " & " + labels[second]
}

// bridges ranks shared nodes by degree times the chance that two of their
// edges, drawn by share, lie in different communities.
func bridges(g *graph.Graph, c *cover.Cover, shared []int32) []int32 {
	rank := slices.Repeat([]float64{1}, c.Nodes)
	for _, members := range c.Communities {
		for _, m := range members {
			rank[m.Node] -= m.Share * m.Share
		}
	}
	for _, i := range shared {
		rank[i] *= float64(g.Degree(int(i)))
	}
	nodes := slices.Clone(shared)
	slices.SortFunc(nodes, func(a, b int32) int {
		switch {
		case rank[a] > rank[b]:
			return -1
		case rank[a] < rank[b]:
			return 1
		}
		return int(a - b)
	})
	return nodes
}

// Main returns the community that has most of a node, or -1.
func Main(row []cover.Membership) int32 {
	best := cover.Membership{Community: -1}
	for _, m := range row {
		if m.Share > best.Share {
			best = m
		}
	}
	return best.Community
}
