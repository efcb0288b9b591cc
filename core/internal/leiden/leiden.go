// Package leiden finds disjoint communities of high modularity or fit score, by
// the algorithm of Traag, Waltman and van Eck, "From Louvain to Leiden" (2019).
package leiden

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/internal/index"
)

// Partition labels each node with a community from 0 to count-1, numbered by
// first node. Resolution 1 is plain modularity, and higher gives smaller
// communities. An isolated node is a community of its own. The only error is the context's.
func Partition(ctx context.Context, g *graph.Graph, resolution float64, seed uint64) (labels []int32, count int, err error) {
	offsets, targets, weights := g.CSR()
	var scaled []float32
	if len(weights) > 0 {
		most := slices.Max(weights)
		for _, w := range weights {
			scaled = append(scaled, float32(max(1e3*(w/most), 1e-20)))
		}
	}
	net := NewNetwork(offsets, targets, scaled)
	search := Search{Quality: Quality{Resolution: resolution}, Rand: rand.New(rand.NewPCG(seed, 0))}
	labels = index.Identity(g.Nodes())
	for range 2 {
		count = search.Improve(ctx, net, labels).Nodes()
	}
	if err := ctx.Err(); err != nil {
		return nil, 0, err
	}
	return labels, count, nil
}

// Search holds the settings of a search.
type Search struct {
	Quality
	Rand *rand.Rand
	// Quick collapses whole communities and not their parts, as Louvain does.
	Quick bool
	// Progress, if set, gets the finished part of a pass.
	Progress func(done float64)
}

// Improve makes one pass of moving, refining and collapsing, which changes the
// labels in place. It returns the network of the communities. Once ctx is done it
// returns early, with a valid partition.
func (s Search) Improve(ctx context.Context, net *Network, labels []int32) *Network {
	at, current := index.Identity(len(labels)), slices.Clone(labels)
	for left := 1.0; ; left /= 4 {
		order := Order(len(current), s.Rand)
		newLevel(net, current, s.Quality).move(ctx, order, func(done float64) {
			if s.Progress != nil {
				s.Progress(1 - left + 0.75*left*done)
			}
		})
		count := Renumber(current)
		if count == len(current) {
			copy(labels, at)
			return net
		}
		parts := current
		if !s.Quick && ctx.Err() == nil {
			fine := index.Identity(len(current))
			newLevel(net, fine, s.Quality).refine(order, current)
			// Parts that hardly shrink the network would make for many levels.
			if k := Renumber(fine); k < len(current)-len(current)/16 {
				parts, count = fine, k
			}
		}
		next := make([]int32, count)
		for i, part := range parts {
			next[part] = current[i]
		}
		for i := range at {
			at[i] = parts[at[i]]
		}
		net, current = net.Collapse(parts, count), next
	}
}
