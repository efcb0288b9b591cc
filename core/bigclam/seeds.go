package bigclam

import (
	"cmp"
	"context"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/network"
	"github.com/tartan-graph/tartan/internal/index"
)

// seedOrder returns the nodes whose neighbourhoods start the communities, the
// best first: by rising conductance, with those beside an earlier seed put off to the end.
func seedOrder(ctx context.Context, net *network.Network) []int32 {
	conductance := net.EgonetConductances(ctx, func(float64) {})
	nodes := slices.DeleteFunc(index.Identity(net.Nodes()), func(i int32) bool { return net.Degree[i] == 0 })
	slices.SortFunc(nodes, func(i, j int32) int { return cmp.Or(cmp.Compare(conductance[i], conductance[j]), cmp.Compare(i, j)) })
	var seeds, later []int32
	beside := make([]bool, net.Nodes())
	for _, i := range nodes {
		if beside[i] {
			later = append(later, i)
			continue
		}
		seeds = append(seeds, i)
		for _, j := range net.Neighbors(i) {
			beside[j] = true
		}
	}
	return append(seeds, later...)
}
