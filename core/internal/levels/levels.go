// Package levels helps a method to fill a hierarchy.
package levels

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/internal/index"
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
	// Two counting sorts, by node and then by group, leave each group in order, which spares cover.New a slower one.
	ends := make([]int32, c.Nodes+1)
	sizes := make([]int, slices.Max(group)+1)
	for k, members := range c.Communities {
		sizes[group[k]] += len(members)
		for _, m := range members {
			ends[m.Node+1]++
		}
	}
	index.Accumulate(ends)
	type membership struct {
		node, group int32
		share       float64
	}
	byNode := make([]membership, ends[c.Nodes])
	for k, members := range c.Communities {
		for _, m := range members {
			byNode[ends[m.Node]] = membership{m.Node, group[k], m.Share}
			ends[m.Node]++
		}
	}
	groups := make([][]cover.Member, len(sizes))
	for g, size := range sizes {
		groups[g] = make([]cover.Member, 0, size)
	}
	for _, in := range byNode {
		groups[in.group] = append(groups[in.group], cover.Member{Node: in.node, Share: in.share})
	}
	return cover.New(c.Nodes, groups)
}
