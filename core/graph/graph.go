// Package graph holds the undirected simple graph that every method reads.
//
// Nodes are numbered in a canonical order of their names, and edges in the
// order of their ends, so the order of a file's lines never reaches a result.
package graph

import (
	"errors"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/disjoint"
)

// Graph is an immutable undirected simple graph in compressed sparse row form.
// The slices that its methods return are shared with it: read them only.
type Graph struct {
	names   []string
	offsets []int32
	targets []int32
	weights []float64 // nil when unweighted
	attrs   map[string][]string
}

// FromCSR wraps the arrays that [Graph.CSR] and [Graph.Names] returned, without
// copying them. It checks their shape and order, but trusts that each edge is
// listed from both ends. Use a [Builder] for any other data.
func FromCSR(names []string, offsets, targets []int32, weights []float64) (*Graph, error) {
	n := len(names)
	if len(offsets) != n+1 || offsets[0] != 0 || int(offsets[n]) != len(targets) || !slices.IsSorted(offsets) ||
		(weights != nil && len(weights) != len(targets)) {
		return nil, errors.New("graph: the arrays' sizes do not match; build the graph with a Builder")
	}
	for i := range n {
		if i > 0 && compareNames(names[i-1], names[i]) >= 0 {
			return nil, errors.New("graph: names are not in canonical order; build the graph with a Builder")
		}
		last := int32(-1)
		for _, j := range targets[offsets[i]:offsets[i+1]] {
			if j <= last || int(j) >= n || int(j) == i {
				return nil, errors.New("graph: a row is unsorted or out of range; build the graph with a Builder")
			}
			last = j
		}
	}
	return &Graph{names: names, offsets: offsets, targets: targets, weights: weights}, nil
}

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.names) }

// Edges returns the number of edges.
func (g *Graph) Edges() int { return len(g.targets) / 2 }

// Weighted reports whether the edges carry weights.
func (g *Graph) Weighted() bool { return g.weights != nil }

// Name returns the name of node i.
func (g *Graph) Name(i int) string { return g.names[i] }

// Names returns every node's name, in node order.
func (g *Graph) Names() []string { return g.names }

// Index returns the node with the given name.
func (g *Graph) Index(name string) (int, bool) {
	return slices.BinarySearchFunc(g.names, name, compareNames)
}

// Degree returns the number of neighbours of node i.
func (g *Graph) Degree(i int) int { return int(g.offsets[i+1] - g.offsets[i]) }

// Neighbors returns the neighbours of node i in rising order.
func (g *Graph) Neighbors(i int) []int32 { return g.targets[g.offsets[i]:g.offsets[i+1]] }

// Weights returns the weights that go with Neighbors(i), or nil in an unweighted graph.
func (g *Graph) Weights(i int) []float64 {
	if g.weights == nil {
		return nil
	}
	return g.weights[g.offsets[i]:g.offsets[i+1]]
}

// Strength returns the total weight of node i's edges: its degree in an unweighted graph.
func (g *Graph) Strength(i int) float64 {
	if g.weights == nil {
		return float64(g.Degree(i))
	}
	sum := 0.0
	for _, w := range g.Weights(i) {
		sum += w
	}
	return sum
}

// CSR returns the adjacency arrays: node i's neighbours are
// targets[offsets[i]:offsets[i+1]]. Weights is nil in an unweighted graph.
func (g *Graph) CSR() (offsets, targets []int32, weights []float64) {
	return g.offsets, g.targets, g.weights
}

// EdgeList returns fresh arrays of the edges, with from[e] < to[e], sorted by
// from and then to. That position e is an edge's number everywhere in Tartan.
// Weights is nil in an unweighted graph.
func (g *Graph) EdgeList() (from, to []int32, weights []float64) {
	m := g.Edges()
	from, to = make([]int32, 0, m), make([]int32, 0, m)
	if g.weights != nil {
		weights = make([]float64, 0, m)
	}
	for i := range int32(len(g.names)) {
		for p := g.offsets[i]; p < g.offsets[i+1]; p++ {
			if j := g.targets[p]; j > i {
				from, to = append(from, i), append(to, j)
				if weights != nil {
					weights = append(weights, g.weights[p])
				}
			}
		}
	}
	return from, to, weights
}

// Components labels each node with its connected component. Components are
// numbered by their first node, and an isolated node is a component.
func (g *Graph) Components() (labels []int32, count int) {
	// A few edges of each node join most of the largest component, whose other edges then need
	// not be read: Sutton, Ben-Nun and Barak, "Optimizing parallel graph connectivity computation" (2018).
	const sampled = 2
	sets := disjoint.New(g.Nodes())
	for i := range g.Nodes() {
		around := g.Neighbors(i)
		for _, j := range around[:min(len(around), sampled)] {
			sets.Join(int32(i), j)
		}
	}
	labels = make([]int32, g.Nodes())
	sizes := make([]int32, g.Nodes())
	var largest int32
	for i := range labels {
		root := sets.Root(int32(i))
		labels[i] = root
		sizes[root]++
		if sizes[root] > sizes[largest] {
			largest = root
		}
	}
	for i, root := range labels {
		if root == largest {
			continue
		}
		for _, j := range g.Neighbors(i) {
			sets.Join(int32(i), j)
		}
	}
	for i := range labels {
		if root := sets.Root(int32(i)); int(root) < i {
			labels[i] = labels[root]
			continue
		}
		labels[i] = int32(count)
		count++
	}
	return labels, count
}
