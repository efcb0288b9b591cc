package leiden

import (
	"fmt"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/internal/words"
	"github.com/tartan-graph/tartan/core/trace"
	"github.com/tartan-graph/tartan/internal/index"
)

func show(g *graph.Graph, p *partition, result *cover.Cover, step func(trace.Step)) {
	chart := func(pass int) *trace.Chart {
		c := &trace.Chart{XLabel: "Pass", YLabel: "Modularity", Y: p.modularity, Marked: []int{pass}}
		for x := range p.modularity {
			c.X = append(c.X, float64(x))
		}
		return c
	}
	step(trace.Step{Title: "Every node alone", Cover: coverOf(g, index.Identity(g.Nodes())), Chart: chart(0), Text: fmt.Sprintf(
		"Modularity is the share of the edges that lie inside communities, less the share that chance would put there. "+
			"With each node in a community of its own it is %.3f.", p.modularity[0])})
	for pass, labels := range p.earlier {
		if pass > 0 && slices.Equal(labels, p.earlier[pass-1]) {
			continue
		}
		c := coverOf(g, labels)
		how := "Another pass starts from that partition, and can move whole parts of a community."
		if pass == 0 {
			how = "Each node moves to the neighbouring community that raises modularity most. " +
				"The well-connected parts of each community then become single nodes, and move in their turn."
		}
		step(trace.Step{Title: fmt.Sprintf("Pass %d", pass+1), Cover: c, Chart: chart(pass + 1), Text: fmt.Sprintf(
			"%s That gives %s, with a modularity of %.3f.", how, words.Count(len(c.Communities), "community"), p.modularity[pass+1])})
	}
	if torn := tornNodes(g, p.labels); len(torn) > 0 {
		step(trace.Step{Title: "What a partition hides", Cover: result, Marked: torn, Text: fmt.Sprintf(
			"Every node must take one side. That includes %s, ringed, with at least half as many edges to some other community as to its own.",
			words.Count(len(torn), "node"))})
	}
	step(trace.Step{Title: "The result", Cover: result, Text: "Further passes gain nothing that counts. " + words.Outcome(result)})
}

// tornNodes returns the nodes with two or more edges to another community, and
// at least half as many as to their own.
func tornNodes(g *graph.Graph, labels []int32) (torn []int32) {
	edgesTo := make([]int, len(labels))
	for i, own := range labels {
		most := 0
		for _, j := range g.Neighbors(i) {
			edgesTo[labels[j]]++
			if labels[j] != own {
				most = max(most, edgesTo[labels[j]])
			}
		}
		if most >= 2 && 2*most >= edgesTo[own] {
			torn = append(torn, int32(i))
		}
		for _, j := range g.Neighbors(i) {
			edgesTo[labels[j]] = 0
		}
	}
	return torn
}
