// Package subgraph cuts a graph into pieces that can be worked on alone.
package subgraph

import (
	"cmp"
	"slices"

	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/internal/index"
)

// Piece is a set of a graph's edges, as a graph of its own. It keeps the
// graph's order of nodes, and so of edges.
type Piece struct {
	Nodes, Edges     []int32 // their numbers in the whole graph
	Offsets, Targets []int32
	Weights          []float64 // nil when unweighted
}

// Whole returns all of g, sharing its arrays.
func Whole(g *graph.Graph) *Piece {
	p := &Piece{Nodes: index.Identity(g.Nodes()), Edges: index.Identity(g.Edges())}
	p.Offsets, p.Targets, p.Weights = g.CSR()
	return p
}

// Neighbors returns the neighbours of node i in the piece.
func (p *Piece) Neighbors(i int32) []int32 { return p.Targets[p.Offsets[i]:p.Offsets[i+1]] }

// Weight returns the weight of the entry at a position of Targets.
func (p *Piece) Weight(at int32) float64 {
	if p.Weights == nil {
		return 1
	}
	return p.Weights[at]
}

// Strength returns the weight of node i's edges in the piece.
func (p *Piece) Strength(i int) float64 {
	if p.Weights == nil {
		return float64(p.Offsets[i+1] - p.Offsets[i])
	}
	sum := 0.0
	for _, w := range p.Weights[p.Offsets[i]:p.Offsets[i+1]] {
		sum += w
	}
	return sum
}

// label numbers the connected components that have edges, and gives other nodes -1.
func (p *Piece) label() (labels []int32, components int) {
	// A forest in which each node points to a lower one, or to itself at a root.
	labels = index.Identity(len(p.Nodes))
	root := func(i int32) int32 {
		for labels[i] != i {
			labels[i] = labels[labels[i]]
			i = labels[i]
		}
		return i
	}
	join := func(i int32, others []int32) {
		for _, j := range others {
			a, b := root(i), root(j)
			labels[max(a, b)] = min(a, b)
		}
	}
	// Two edges a node nearly always make the giant component, whose nodes then need
	// no more: any other edge is met from its other end.
	var hub int32
	for i := range int32(len(labels)) {
		row := p.Neighbors(i)
		join(i, row[:min(2, len(row))])
		if len(row) > len(p.Neighbors(hub)) {
			hub = i
		}
	}
	for i := range int32(len(labels)) {
		if root(i) != root(hub) {
			join(i, p.Neighbors(i))
		}
	}
	for i, lower := range labels {
		switch {
		case p.Offsets[i] == p.Offsets[i+1]:
			labels[i] = -1
		case int(lower) == i:
			labels[i] = int32(components)
			components++
		default:
			labels[i] = labels[lower]
		}
	}
	return labels, components
}

// Components returns p's connected pieces, most edges first, without its idle nodes.
func (p *Piece) Components() []*Piece {
	labels, components := p.label()
	if components == 1 && !slices.Contains(labels, -1) {
		return []*Piece{p}
	}
	nodes, arcs, local := make([]int32, components), make([]int32, components), make([]int32, len(labels))
	for i, c := range labels {
		if c >= 0 {
			local[i] = nodes[c]
			nodes[c]++
			arcs[c] += p.Offsets[i+1] - p.Offsets[i]
		}
	}
	parts := make([]*Piece, components)
	for c := range parts {
		parts[c] = &Piece{
			Nodes: make([]int32, 0, nodes[c]), Offsets: make([]int32, 1, nodes[c]+1),
			Edges: make([]int32, 0, arcs[c]/2), Targets: make([]int32, 0, arcs[c]),
		}
		if p.Weights != nil {
			parts[c].Weights = make([]float64, 0, arcs[c])
		}
	}
	edges := p.Edges
	for i, c := range labels {
		if c < 0 {
			continue
		}
		q, row := parts[c], p.Neighbors(int32(i))
		out, higher := q.Targets[len(q.Targets):][:len(row)], 0
		for k, j := range row {
			out[k] = local[j]
			if int(j) > i {
				higher++
			}
		}
		q.Targets = q.Targets[:len(q.Targets)+len(row)]
		q.Edges, edges = append(q.Edges, edges[:higher]...), edges[higher:]
		if p.Weights != nil {
			q.Weights = append(q.Weights, p.Weights[p.Offsets[i]:p.Offsets[i+1]]...)
		}
		q.Nodes, q.Offsets = append(q.Nodes, p.Nodes[i]), append(q.Offsets, int32(len(q.Targets)))
	}
	slices.SortStableFunc(parts, func(a, b *Piece) int { return cmp.Compare(len(b.Edges), len(a.Edges)) })
	return parts
}

// EachEdge visits each edge with its number in the whole graph, its lower end,
// and the position of its higher end in Targets.
func (p *Piece) EachEdge(visit func(edge, from, at int32)) {
	e := 0
	for i := range int32(len(p.Nodes)) {
		for at := p.Offsets[i]; at < p.Offsets[i+1]; at++ {
			if p.Targets[at] > i {
				visit(p.Edges[e], i, at)
				e++
			}
		}
	}
}
