package auto

import (
	"context"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/parallel"
	"github.com/tartan-graph/tartan/internal/index"
)

// eachInside calls do, in parallel, with the network of each wanted group that has
// an edge. Node k of the network is member k. The network is good only during the call.
func eachInside(ctx context.Context, net *leiden.Network, groups [][]cover.Member, wanted func(group int) bool, do func(group int, inside *leiden.Network)) {
	spaces := make([]inducer, parallel.Workers(len(groups)))
	parallel.For(len(groups), func(worker, group int) {
		if len(groups[group]) == 0 || !wanted(group) || ctx.Err() != nil {
			return
		}
		if inside := spaces[worker].induce(net, groups[group]); inside.Total > 0 {
			do(group, inside)
		}
	})
}

// inducer cuts subgraphs out of a network, and reuses its arrays for each.
type inducer struct {
	inside           bitSet
	local            []int32 // the place of each node that is inside
	nodes            []int32
	offsets, targets []int32
	weights          []float32
	sink             int32 // for [leiden.Network.Touch]
	_                parallel.Line
}

func (s *inducer) induce(net *leiden.Network, members []cover.Member) *leiden.Network {
	if s.local == nil {
		s.inside = newBitSet(net.Nodes())
		s.local = make([]int32, net.Nodes())
	}
	s.nodes = s.nodes[:0]
	for k, m := range members {
		s.nodes = append(s.nodes, m.Node)
		s.local[m.Node] = int32(k)
	}
	s.inside.add(s.nodes)
	s.sink = net.Touch(s.nodes)
	offsets, targets, weights := append(s.offsets[:0], 0), s.targets[:0], s.weights[:0]
	for _, i := range s.nodes {
		for p, j := range net.Neighbors(i) {
			if s.inside.count(j) == 0 {
				continue
			}
			targets = append(targets, s.local[j])
			if net.Weights != nil {
				weights = append(weights, net.Weights[int(net.Offsets[i])+p])
			}
		}
		offsets = append(offsets, int32(len(targets)))
	}
	s.inside.empty(s.nodes)
	s.offsets = offsets
	s.targets = targets
	s.weights = weights
	return leiden.NewNetwork(offsets, targets, weights)
}

// keepEdges returns the network with the same nodes and only some of the edges. Keep must treat both ends alike.
func keepEdges(net *leiden.Network, keep func(i, j int32) bool) *leiden.Network {
	offsets := make([]int32, net.Nodes()+1)
	var targets []int32
	var weights []float32
	eachArc(net, func(i, j, p int32) {
		if !keep(i, j) {
			return
		}
		offsets[i+1]++
		targets = append(targets, j)
		if net.Weights != nil {
			weights = append(weights, net.Weights[p])
		}
	})
	index.Accumulate(offsets)
	return leiden.NewNetwork(offsets, targets, weights)
}

// eachArc visits each edge from both its ends, with its position in the network's arrays.
func eachArc(net *leiden.Network, visit func(i, j, p int32)) {
	for i := range int32(net.Nodes()) {
		for p := net.Offsets[i]; p < net.Offsets[i+1]; p++ {
			visit(i, net.Targets[p], p)
		}
	}
}
