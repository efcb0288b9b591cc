// Package scene turns a graph, its positions and its colours into a list of
// shapes in pixels. The GPU, the SVG writer and the tests all draw that list.
package scene

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/layout"
	"github.com/tartan-graph/tartan/core/twomode"
	"github.com/tartan-graph/tartan/internal/index"
	"github.com/tartan-graph/tartan/web/internal/atlas"
)

// Scene is a graph at some positions, with what is cached to draw it quickly.
type Scene struct {
	graph     *graph.Graph
	radii     []float32
	from, to  []int32
	widths    []float32 // of each edge, relative to a typical one; nil without weights
	byDegree  []int32   // nodes, the best connected first
	positions []float32
	modes     *twomode.Modes // nil unless there are two kinds of node

	grid      *grid     // of the positions; nil until it is needed
	shapes    []*shapes // of the last few covers at the positions
	whole     *Box      // around all the nodes; nil until it is needed
	rehearsed *Scene    // or nil
	outcode   []uint8   // scratch: the sides of the stage that each node lies beyond
	screen    []float32 // scratch: each node's pixel
	spots     []spot    // scratch: one community's members
}

// New prepares to draw g. Nothing shows until Move gives it positions.
func New(g *graph.Graph) *Scene {
	s := &Scene{graph: g, radii: layout.Radii(g), byDegree: byDegree(g), modes: twomode.Of(g)}
	var weights []float64
	s.from, s.to, weights = g.EdgeList()
	if len(weights) > 0 {
		sample := make([]float64, 0, 1024)
		for e := 0; e < len(weights); e += 1 + len(weights)/1000 {
			sample = append(sample, weights[e])
		}
		slices.Sort(sample)
		s.widths = make([]float32, len(weights))
		for e, w := range weights {
			s.widths[e] = min(max(sqrt(float32(w/sample[len(sample)/2])), 0.6), 3.2)
		}
	}
	return s
}

// byDegree is a counting sort, since it runs on the page's thread.
func byDegree(g *graph.Graph) []int32 {
	n := g.Nodes()
	order, _ := index.Sort(index.Identity(n), n, func(i int32) int32 { return int32(n - 1 - g.Degree(int(i))) })
	return order
}

// Graph returns the graph that the scene draws.
func (s *Scene) Graph() *graph.Graph { return s.graph }

// Ranking returns the nodes, the best connected first.
func (s *Scene) Ranking() []int32 { return s.byDegree }

// Positions returns x and y of each node, or nil before the first Move.
func (s *Scene) Positions() []float32 { return s.positions }

// Move puts the nodes at new positions, which the scene keeps but never changes.
func (s *Scene) Move(positions []float32) {
	s.positions = positions
	s.grid, s.shapes, s.whole = nil, nil, nil
	if r := s.rehearsed; r != nil && len(positions) > 0 && &r.positions[0] == &positions[0] {
		s.grid, s.shapes = r.grid, r.shapes
	}
	s.rehearsed = nil
}

// Rehearse finds the shapes of a cover's territories at some positions, and keeps them for the next Move, if that is to those.
func (s *Scene) Rehearse(c *cover.Cover, positions []float32) {
	r, root := *s, atlas.Root(c)
	r.Move(positions)
	top := r.shapesOf(&Look{Cover: c.AtLevel(root)})
	for k := range int32(min(len(top.radii), mostTraced)) {
		r.territory(top, k)
	}
	r.shapesOf(&Look{Cover: c.AtLevel(root + 1)})
	s.rehearsed = &r
}

// Large reports whether a frame costs too much to be built for each step of a pan.
func (s *Scene) Large() bool { return s.graph.Nodes()+s.graph.Edges() > 9000 }

// Bounds returns the box around some nodes at the given positions, or around all if nodes is nil.
func (s *Scene) Bounds(positions []float32, nodes []int32) Box {
	b := noBox
	if positions == nil {
		return b
	}
	if nodes == nil {
		for i, radius := range s.radii {
			b.add(positions[2*i], positions[2*i+1], radius)
		}
	}
	for _, i := range nodes {
		b.add(positions[2*i], positions[2*i+1], s.radii[i])
	}
	return b
}

// Core returns the box around some nodes at the given positions. In a large graph it leaves
// out those that lie far from the rest, since they would shrink the others to a knot.
func (s *Scene) Core(positions []float32, nodes []int32) Box {
	const spread = 2.5 // times the middle node's distance
	if len(s.radii) <= SmallGraph || len(nodes) == 0 {
		return s.Bounds(positions, nodes)
	}
	median := func(of func(i int32) float32) float32 {
		values := make([]float32, len(nodes))
		for p, i := range nodes {
			values[p] = of(i)
		}
		slices.Sort(values)
		return values[len(values)/2]
	}
	x, y := median(func(i int32) float32 { return positions[2*i] }), median(func(i int32) float32 { return positions[2*i+1] })
	distance := func(i int32) float32 { return hypot(positions[2*i]-x, positions[2*i+1]-y) }
	reach := spread*median(distance) + reachSlack
	return s.Bounds(positions, slices.DeleteFunc(slices.Clone(nodes), func(i int32) bool { return distance(i) > reach }))
}

// Sheet returns the camera that shows the whole graph on a picture of that
// size. A height of 0 follows the graph's shape.
func (s *Scene) Sheet(width, height float32) Camera {
	box := s.Bounds(s.positions, nil)
	if height == 0 {
		height = float32(int(width * min(max((box.Bottom-box.Top+100)/(box.Right-box.Left+100), 0.4), 1)))
	}
	return Camera{Width: width, Height: height}.Fit(box)
}

// Locate returns the pixel and the drawn radius of node i.
func (s *Scene) Locate(i int32, camera Camera) (x, y, radius float32) {
	x, y = camera.ToScreen(s.positions[2*i], s.positions[2*i+1])
	return x, y, s.radius(i, camera.nodeScale())
}

// radius keeps far-away nodes visible, and hubs larger than the rest.
func (s *Scene) radius(i int32, scale float32) float32 {
	const leastScale = 0.17
	if scale < leastScale {
		scale = leastScale
	}
	return s.radii[i] * scale
}

// Labels returns the text to show for each node: the named attribute where the
// node has it, and else its name. No name means the attribute "label".
func Labels(g *graph.Graph, attribute string) []string {
	if attribute == "" {
		attribute = "label"
	}
	values := g.Attribute(attribute)
	if values == nil {
		return g.Names()
	}
	labels := slices.Clone(values)
	for i, text := range labels {
		if text == "" {
			labels[i] = g.Name(i)
		}
	}
	return labels
}
