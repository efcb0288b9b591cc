// Package levels helps a method to fill a hierarchy.
package levels

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/parallel"
)

// Ratio is about how many communities of one level make one of the level above.
// Closer levels look alike, and cost memory for little.
const Ratio = 3

// Ladder returns, in rising order, after how many of a method's splits in two
// to put a level above the one that has them all.
func Ladder(splits int) []int {
	var rungs []int
	for rung := splits / Ratio; rung > 0; rung /= Ratio {
		rungs = append(rungs, rung)
	}
	slices.Reverse(rungs)
	return rungs
}

// Merge returns the cover in which community k of c has become part of group[k].
// A node's shares add up. The second result maps each group to its community, or to -1.
func Merge(c *cover.Cover, group []int32) (*cover.Cover, []int32) {
	if len(group) == 0 {
		return cover.New(c.Nodes, nil)
	}
	parts := make([][][]cover.Member, slices.Max(group)+1)
	for k, members := range c.Communities {
		parts[group[k]] = append(parts[group[k]], members)
	}
	groups := make([][]cover.Member, len(parts))
	unions := make([]union, parallel.Workers(len(parts)))
	parallel.For(len(parts), func(worker, g int) { groups[g] = unions[worker].of(parts[g], c.Nodes) })
	return cover.New(c.Nodes, groups)
}

// union adds up communities, and keeps its arrays for the next.
type union struct {
	shares []float64 // by node
	nodes  []int32
	_      parallel.Line
}

// of returns the members of some communities of n nodes, once each and in order.
func (u *union) of(communities [][]cover.Member, n int) []cover.Member {
	if u.shares == nil {
		u.shares = make([]float64, n)
	}
	shares, nodes := u.shares, u.nodes[:0]
	for _, members := range communities {
		for _, m := range members {
			if shares[m.Node] == 0 {
				nodes = append(nodes, m.Node)
			}
			shares[m.Node] += m.Share
		}
	}
	slices.Sort(nodes)
	members := make([]cover.Member, len(nodes))
	for p, i := range nodes {
		members[p] = cover.Member{Node: i, Share: shares[i]}
		shares[i] = 0
	}
	u.nodes = nodes
	return members
}
