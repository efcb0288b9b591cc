// Package graclus partitions a graph for a low normalised cut, by the multilevel
// weighted kernel k-means of Dhillon, Guan and Kulis, "Weighted graph cuts
// without eigenvectors" (2007), applied top down, two clusters at a time.
//
// With the degrees D as weights and the kernel σD⁻¹ + D⁻¹AD⁻¹, the k-means
// objective is, up to a constant, minus the sum over the clusters of
// links(C, C)/degree(C). That sum is called the association here.
package graclus

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/network"
	"github.com/tartan-graph/tartan/core/internal/parallel"
	"github.com/tartan-graph/tartan/internal/index"
)

// cluster is a set of nodes that is still to be cut into parts.
type cluster struct {
	level
	nodes []int32
	parts int
	first int32 // the first of its labels
}

// Partition labels each node with one of k clusters, none of them empty. It needs
// 1 ≤ k ≤ the number of nodes, and an edge at every node.
func Partition(ctx context.Context, net *network.Network, k int, seed uint64, progress func(done float64)) ([]int32, error) {
	whole := level{Network: net, volume: net.Degree, loops: make([]float64, net.Nodes())}
	labels := make([]int32, net.Nodes())
	open := []cluster{{level: whole, nodes: index.Identity(net.Nodes()), parts: k}}
	for depth := 1.0; len(open) > 0; depth++ {
		halves := make([][]cluster, len(open))
		parallel.For(len(open), func(_, job int) {
			c := open[job]
			if c.parts > 1 && ctx.Err() == nil {
				halves[job] = c.halve(ctx, rand.New(rand.NewPCG(seed, uint64(c.first)<<32|uint64(c.parts))))
				return
			}
			for _, i := range c.nodes {
				labels[i] = c.first
			}
		})
		open = slices.Concat(halves...)
		progress(depth / (depth + math.Log2(float64(k))/2))
	}
	whole.refine(ctx, labels, k, 0)
	return labels, ctx.Err()
}

// halve bisects c, and shares its parts between the halves by volume.
func (c cluster) halve(ctx context.Context, rng *rand.Rand) []cluster {
	total := sum(c.volume)
	// A floor under each half bounds the depth: the lowest normalised cut of a
	// real graph tends to shave off one small piece after another.
	const leastPart = 0.15
	floor := total * max(leastPart, 0.5/float64(c.parts))
	sides := network.Groups(c.bisect(ctx, floor, rng), 2)
	halves := make([]cluster, 2)
	for s, piece := range c.Split(sides...) {
		h := &halves[s]
		h.Network, h.loops = piece, make([]float64, piece.Nodes())
		h.nodes, h.volume = make([]int32, piece.Nodes()), make([]float64, piece.Nodes())
		for p, i := range sides[s] {
			h.nodes[p], h.volume[p] = c.nodes[i], c.volume[i]
		}
	}
	parts := int(math.Round(float64(c.parts) * sum(halves[0].volume) / total))
	parts = max(1, c.parts-len(sides[1]), min(parts, c.parts-1, len(sides[0])))
	halves[0].parts, halves[0].first = parts, c.first
	halves[1].parts, halves[1].first = c.parts-parts, c.first+int32(parts)
	return halves
}

// Centres returns, for each cluster, the members that are nearest to its centroid
// in the kernel's space. The kernel has σ = 1, which makes it positive semidefinite.
func Centres(net *network.Network, labels []int32, k int) [][]int32 {
	centres := make([][]int32, k)
	for c, members := range network.Groups(labels, k) {
		volume, nearest := net.Volume(members), math.Inf(1)
		for _, v := range members {
			links := 0.0
			for p := net.Offsets[v]; p < net.Offsets[v+1]; p++ {
				if labels[net.Targets[p]] == int32(c) {
					links += net.Weight(p)
				}
			}
			// The distance, less the terms that are the same for all members.
			switch distance := (1 - 2*links/volume) / net.Degree[v]; {
			case distance < nearest:
				centres[c], nearest = append(centres[c][:0], v), distance
			case distance == nearest:
				centres[c] = append(centres[c], v)
			}
		}
	}
	return centres
}

func sum(values []float64) float64 {
	total := 0.0
	for _, v := range values {
		total += v
	}
	return total
}
