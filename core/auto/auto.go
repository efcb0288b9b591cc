// Package auto finds nested levels of overlapping communities with no parameters
// to tune, in time and memory near linear in the edges.
//
// It looks for the cover that best explains the edges after paying for its own
// description. docs/methods/auto.md gives the model and the search.
package auto

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/trace"
)

// Options configure [Detect]. The zero value works.
type Options struct {
	// Resolution asks for that many times the number of communities that fits
	// best: below 1 is coarser and above 1 finer. Zero means 1.
	Resolution float64
	// K, unless zero, asks for that many communities, in place of Resolution. Both
	// count only those of the large components. A note says so where the graph
	// does not allow them.
	K    int
	Seed uint64
	trace.Hooks
}

// slack is how much a choice must gain, so that rounding decides nothing.
const slack = 1e-7

// run is one call of Detect or Refine.
type run struct {
	ctx context.Context
	g   *graph.Graph
	net *leiden.Network
	rng *rand.Rand
	components
	notes []string
	Options
	scores []float64 // the score at each step shown so far
	chance *float64  // the likelihood with no communities, once a step has needed it
}

func newRun(ctx context.Context, g *graph.Graph, opts Options) *run {
	return &run{
		ctx: ctx, g: g, Options: opts,
		net:        weigh(g, mildly),
		rng:        rand.New(rand.NewPCG(opts.Seed, math.MaxUint64)),
		components: componentsOf(g),
	}
}

// Detect finds the communities of g. The result is the level that fits best,
// and holds any coarser and finer ones. Nodes that belong nowhere stay unassigned.
//
// Where g has no more structure than a random graph with the same degrees, a note
// says so and each large component is one community, unless K asks for more.
func Detect(ctx context.Context, g *graph.Graph, opts Options) (*cover.Cover, error) {
	if opts.K < 0 {
		return nil, fmt.Errorf("auto: K is %d; give a positive number, or 0 to have it chosen", opts.K)
	}
	if !(opts.Resolution >= 0) || math.IsInf(opts.Resolution, 1) {
		return nil, fmt.Errorf("auto: the resolution is %v; give a positive number, such as 1", opts.Resolution)
	}
	r := newRun(ctx, g, opts)
	r.Report("Finding groups", 0)
	if g.Edges() == 0 {
		r.note("Found no community structure: the graph has no edges.")
		return r.finish(cover.FromSets(g.Nodes(), nil))
	}
	r.showAlone()
	return r.finish(r.request(r.search()))
}

func (r *run) note(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

func (r *run) finish(c *cover.Cover) (*cover.Cover, error) {
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	c.Notes = r.notes
	r.showResult(c)
	r.Report("Done", 1)
	return c, nil
}
