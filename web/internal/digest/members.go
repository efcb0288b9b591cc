package digest

import (
	"cmp"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
)

// centrality is a member's weight to other members, times its share, so that
// a hub which is in every community leads only those it is mostly in.
func centrality(g *graph.Graph, m cover.Member, isMember func(node int32) bool) float64 {
	sum, weights := 0.0, g.Weights(int(m.Node))
	for p, j := range g.Neighbors(int(m.Node)) {
		switch {
		case !isMember(j):
		case weights == nil:
			sum++
		default:
			sum += weights[p]
		}
	}
	return sum * m.Share
}

// Ranked returns a community's members, the most central first. It touches only them and their edges.
func Ranked(g *graph.Graph, members []cover.Member) []int32 {
	nodes := make([]int32, len(members))
	for p, m := range members {
		nodes[p] = m.Node
	}
	isMember := func(node int32) bool {
		_, found := slices.BinarySearch(nodes, node)
		return found
	}
	weights, order := make([]float64, len(members)), make([]int32, len(members))
	for p, m := range members {
		weights[p], order[p] = centrality(g, m, isMember), int32(p)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(weights[b], weights[a]), cmp.Compare(a, b)) })
	for rank, p := range order {
		order[rank] = nodes[p]
	}
	return order
}
