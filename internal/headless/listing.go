package headless

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/twomode"
)

// Listing is a graph that a program holds in memory. Unlike a file it leaves
// nothing to guess, so every name stays as it is.
type Listing struct {
	Nodes []string `json:"nodes"`
	// Ends has each edge's source and target, as places in Nodes.
	Ends []int32 `json:"ends"`
	// Weights has one for each edge, or is empty.
	Weights []float64 `json:"weights"`
	// Attributes have a value for each node.
	Attributes map[string][]string `json:"attributes"`
	// TwoMode marks the sources and the targets as two kinds of node, if no node is both.
	TwoMode bool `json:"twoMode"`
}

// Graph builds the graph by the same rules as a file's, and says what those left out.
func (l *Listing) Graph() (g *graph.Graph, notes []string, err error) {
	if err := l.check(); err != nil {
		return nil, nil, err
	}
	var b graph.Builder
	for i, name := range l.Nodes {
		if int(b.Node(name)) != i {
			return nil, nil, fmt.Errorf("two nodes are called %q; give each its own name", name)
		}
	}
	for e := range len(l.Ends) / 2 {
		u, v := l.Ends[2*e], l.Ends[2*e+1]
		if len(l.Weights) == 0 {
			b.Edge(u, v)
		} else {
			b.WeightedEdge(u, v, l.Weights[e])
		}
	}
	for name, values := range l.Attributes {
		setAttribute(&b, name, values)
	}
	if l.TwoMode {
		setAttribute(&b, twomode.Attribute, l.sides())
	}
	g, report := b.Build()
	switch {
	case g.Edges() > 0:
		return g, leftOut(report), nil
	case report.NonPositive > 0:
		return nil, nil, errors.New("the graph has no edges of positive weight; set the weight to none to keep the others")
	}
	return nil, nil, errors.New("the graph has no edges; give it at least one between two different nodes")
}

func (l *Listing) check() error {
	fits := len(l.Ends)%2 == 0 && (len(l.Weights) == 0 || 2*len(l.Weights) == len(l.Ends))
	fits = fits && !slices.ContainsFunc(l.Ends, func(end int32) bool { return end < 0 || int(end) >= len(l.Nodes) })
	for _, values := range l.Attributes {
		fits = fits && len(values) == len(l.Nodes)
	}
	if !fits {
		return errors.New("the graph's nodes, edges, weights and attributes do not fit together; install the package again")
	}
	return nil
}

func setAttribute(b *graph.Builder, name string, values []string) {
	for i, value := range values {
		b.SetAttribute(int32(i), name, value)
	}
}

// sides returns each node's two-mode attribute, or nil if some node is both a source and a target.
func (l *Listing) sides() []string {
	sides := make([]string, len(l.Nodes))
	for i, node := range l.Ends {
		side := twomode.Value(i%2 == 1, "")
		if sides[node] != "" && sides[node] != side {
			return nil
		}
		sides[node] = side
	}
	return sides
}

func leftOut(report graph.Report) (notes []string) {
	if report.SelfLoops > 0 {
		notes = append(notes, fmt.Sprintf("Self-loops left out: %d.", report.SelfLoops))
	}
	if report.NonPositive > 0 {
		notes = append(notes, fmt.Sprintf("Edges of zero or negative weight left out: %d.", report.NonPositive))
	}
	return notes
}
