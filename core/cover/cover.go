// Package cover holds the one result type: overlapping communities in which
// each member has a share.
package cover

import (
	"errors"
	"fmt"
	"math"
)

// Member is a node's part in one community.
type Member struct {
	Node  int32
	Share float64
}

// Membership is the same fact seen from the node.
type Membership struct {
	Community int32
	Share     float64
}

// Cover is a set of communities over the nodes 0 to Nodes-1 of a graph. The
// shares of an assigned node sum to 1; a node in no community is unassigned.
type Cover struct {
	// Nodes is the number of nodes in the graph.
	Nodes int
	// Communities are sorted largest first, and their members by node.
	Communities [][]Member
	// EdgeCommunity gives each edge's community, or -1, in the order of
	// Graph.EdgeList. It is nil unless the method partitions the edges.
	EdgeCommunity []int32
	// Strengths are the method's memberships before any threshold, on the
	// method's own scale and in its own order. Where nil, the shares serve.
	Strengths [][]Member
	// Tree is the record of splits that the best level was cut from, or nil.
	Tree *Tree
	// Notes say what the method decided or noticed, a sentence each.
	Notes []string
	// Hierarchy holds this cover among its coarser and finer levels, or is nil if it has none.
	Hierarchy *Hierarchy
	// Level is this cover's index among those levels.
	Level int
}

// counts returns each node's number of communities, and their sum.
func (c *Cover) counts() (counts []int32, total int) {
	counts = make([]int32, c.Nodes)
	for _, members := range c.Communities {
		total += len(members)
		for _, m := range members {
			counts[m.Node]++
		}
	}
	return counts, total
}

// ByNode returns each node's memberships, in community order.
func (c *Cover) ByNode() [][]Membership {
	starts, memberships := c.byNodeFlat()
	rows := make([][]Membership, c.Nodes)
	for i := range rows {
		rows[i] = memberships[starts[i]:starts[i+1]:starts[i+1]]
	}
	return rows
}

// byNodeFlat is ByNode in half the memory: node i has memberships[starts[i]:starts[i+1]].
func (c *Cover) byNodeFlat() (starts []int32, memberships []Membership) {
	counts, total := c.counts()
	starts = make([]int32, c.Nodes+1)
	for i, count := range counts {
		starts[i+1] = starts[i] + count
	}
	memberships = make([]Membership, total)
	for k, members := range c.Communities {
		for _, m := range members {
			memberships[starts[m.Node+1]-counts[m.Node]] = Membership{int32(k), m.Share}
			counts[m.Node]--
		}
	}
	return starts, memberships
}

// Unassigned returns the nodes that are in no community.
func (c *Cover) Unassigned() []int32 {
	return c.nodesWhere(func(count int32) bool { return count == 0 })
}

// Shared returns the nodes that are in more than one community.
func (c *Cover) Shared() []int32 { return c.nodesWhere(func(count int32) bool { return count > 1 }) }

func (c *Cover) nodesWhere(wanted func(count int32) bool) (nodes []int32) {
	counts, _ := c.counts()
	for i, count := range counts {
		if wanted(count) {
			nodes = append(nodes, int32(i))
		}
	}
	return nodes
}

// Validate reports the first way in which c breaks the rules of a cover.
func (c *Cover) Validate() error {
	if err := c.validateCommunities(); err != nil {
		return err
	}
	return c.validateHierarchy()
}

func (c *Cover) validateCommunities() error {
	total := make([]float64, c.Nodes)
	for k, members := range c.Communities {
		if len(members) == 0 {
			return fmt.Errorf("community %d is empty", k+1)
		}
		if k > 0 && len(members) > len(c.Communities[k-1]) {
			return errors.New("the communities are not sorted largest first")
		}
		last := int32(-1)
		for _, m := range members {
			if m.Node <= last || int(m.Node) >= c.Nodes {
				return fmt.Errorf("community %d has members out of order or out of range", k+1)
			}
			if !(m.Share > 0) {
				return fmt.Errorf("community %d has a share of %v", k+1, m.Share)
			}
			last = m.Node
			total[m.Node] += m.Share
		}
	}
	for i, sum := range total {
		if sum != 0 && math.Abs(sum-1) > 1e-6 {
			return fmt.Errorf("the shares of node %d sum to %v, not 1", i, sum)
		}
	}
	for _, k := range c.EdgeCommunity {
		if k < -1 || int(k) >= len(c.Communities) {
			return fmt.Errorf("an edge is in community %d, which does not exist", k+1)
		}
	}
	return nil
}
