package auto

import (
	"context"
	"fmt"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/internal/affiliation"
	"github.com/tartan-graph/tartan/core/trace"
)

// Refine polishes any cover of g with the sweeps of [Detect], and leaves c as it
// is. Nodes move, gain and lose memberships; an unassigned node joins a community
// only if its edges say so; communities that explain nothing dissolve, and no new
// ones are made. The result keeps the notes of c, but no tree, levels or edge communities.
func Refine(ctx context.Context, g *graph.Graph, c *cover.Cover, seed uint64, hooks trace.Hooks) (*cover.Cover, error) {
	if c.Nodes != g.Nodes() {
		return nil, fmt.Errorf("auto: the cover has %d nodes and the graph %d; give a cover of this graph", c.Nodes, g.Nodes())
	}
	r := newRun(ctx, g, Options{Seed: seed, Hooks: hooks})
	r.notes = slices.Clone(c.Notes)
	r.Report("Refining", 0)
	if g.Edges() == 0 {
		return r.finish(cover.FromSets(g.Nodes(), nil))
	}
	m := modelOf(r.net, c.Communities).Trusted()
	before := r.saving(m)
	r.scores = []float64{before}
	var told story
	m.Polish(ctx, affiliation.Sweeps{Most: maxSweeps, Rand: r.rng, Swept: r.sweepsInto(&told, m)})
	r.tell(told)
	r.note("Refining took the score from %s to %s, and left %s.", nats(before), nats(r.saving(m)), communities(m.Count()))
	return r.finish(m.Cover())
}
