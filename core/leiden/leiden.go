// Package leiden finds a partition of high modularity, after Traag, Waltman and van
// Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019).
// No node is shared: it is the result to set beside the overlapping ones.
package leiden

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	search "github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/network"
	"github.com/tartan-graph/tartan/core/internal/words"
	"github.com/tartan-graph/tartan/core/trace"
	"github.com/tartan-graph/tartan/internal/index"
)

const (
	// A search makes passes until one gains less modularity than leastGain.
	leastGain  = 1e-5
	mostPasses = 8
	// A small graph is searched from several starts, with about startEdges edges in all.
	mostStarts = 8
	startEdges = 200_000
	// To reach a count, the resolution is changed by widening until the count is
	// passed, and then bisected, in mostTries searches at most.
	widening  = 4
	mostTries = 14
)

// Options configure [Detect]. The zero value works.
type Options struct {
	// Resolution weighs the edges that chance would put inside a community: higher
	// gives smaller communities. Zero means 1, which is plain modularity.
	Resolution float64
	// K, unless zero, changes the resolution to come as near to that many communities as it can.
	K     int
	Seed  uint64
	Hooks trace.Hooks
}

// partition is the outcome of a search.
type partition struct {
	labels     []int32
	count      int // of the communities that have an edge
	resolution float64
	modularity []float64 // at the start, and after each pass
	earlier    [][]int32 // the labels after each pass, if steps are watched
}

func (p *partition) final() float64 { return p.modularity[len(p.modularity)-1] }

type run struct {
	Options
	ctx  context.Context
	net  *search.Network
	rng  *rand.Rand
	done float64
}

// Detect returns a partition of g. Isolated nodes stay unassigned.
func Detect(ctx context.Context, g *graph.Graph, opts Options) (*cover.Cover, error) {
	if opts.K < 0 || !(opts.Resolution >= 0) || math.IsInf(opts.Resolution, 1) {
		return nil, fmt.Errorf("k is %d and resolution is %v; give positive numbers, or leave them out", opts.K, opts.Resolution)
	}
	if g.Edges() == 0 {
		return cover.FromSets(g.Nodes(), nil), ctx.Err()
	}
	r := &run{Options: opts, ctx: ctx, net: newNetwork(g), rng: rand.New(rand.NewPCG(opts.Seed, 0))}
	best := r.bestOfStarts(cmp.Or(opts.Resolution, 1))
	if opts.K > 0 {
		best = r.approach(best, len(network.Components(g)))
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	c := coverOf(g, best.labels)
	if opts.K > 0 {
		c.Notes = []string{fmt.Sprintf("A resolution of %.3g gives %s.", best.resolution, words.Count(best.count, "community"))}
		if best.count != opts.K {
			c.Notes = append(c.Notes, fmt.Sprintf("No resolution that was tried gives %d.", opts.K))
		}
	}
	if opts.Hooks.Step != nil {
		show(g, best, c, opts.Hooks.Step)
	}
	opts.Hooks.Report("Done", 1)
	return c, nil
}

func newNetwork(g *graph.Graph) *search.Network {
	const lightest = 1e-20 // relative to the heaviest; a float32 holds sums of these
	net := network.New(g)
	var weights []float32
	for _, w := range net.Weights {
		weights = append(weights, float32(max(w, lightest)))
	}
	return search.NewNetwork(net.Offsets, net.Targets, weights)
}

func coverOf(g *graph.Graph, labels []int32) *cover.Cover {
	labels = slices.Clone(labels)
	for i := range labels {
		if g.Degree(i) == 0 {
			labels[i] = -1
		}
	}
	return cover.FromLabels(labels)
}

// approach looks for the resolution that gives K communities, or the fewest that there can be.
func (r *run) approach(best *partition, fewest int) *partition {
	want := max(r.K, fewest)
	miss := func(p *partition) int { return max(p.count-want, want-p.count) }
	var low, high float64 // resolutions that gave too few and too many, or 0
	last := best
	for try := 1; try < mostTries && miss(best) > 0 && r.ctx.Err() == nil; try++ {
		if last.count < want {
			low = last.resolution
		} else {
			high = last.resolution
		}
		switch {
		case high == 0:
			last = r.bestOfStarts(low * widening)
		case low == 0:
			last = r.bestOfStarts(high / widening)
		default:
			last = r.bestOfStarts(math.Sqrt(low * high))
		}
		if miss(last) < miss(best) {
			best = last
		}
	}
	return best
}

func (r *run) bestOfStarts(resolution float64) *partition {
	best := r.search(resolution)
	for range min(mostStarts, 2*startEdges/len(r.net.Targets)) - 1 {
		if p := r.search(resolution); p.final() > best.final() {
			best = p
		}
	}
	return best
}

func (r *run) search(resolution float64) *partition {
	// The number of passes is not known, so each takes this part of the progress that is left.
	const passShare = 0.25
	s := search.Search{Quality: search.Quality{Resolution: resolution}, Rand: r.rng, Progress: func(done float64) {
		r.Hooks.Report("Moving nodes", r.done+(1-r.done)*passShare*done)
	}}
	p := &partition{labels: index.Identity(r.net.Nodes()), resolution: resolution, modularity: []float64{modularity(r.net, resolution)}}
	for range mostPasses {
		before := p.final()
		communities := s.Improve(r.ctx, r.net, p.labels)
		r.done += (1 - r.done) * passShare
		r.Hooks.Report("Moving nodes", r.done)
		p.modularity = append(p.modularity, modularity(communities, resolution))
		p.count = 0
		for _, volume := range communities.Volume {
			if volume > 0 {
				p.count++
			}
		}
		if r.Hooks.Step != nil {
			p.earlier = append(p.earlier, slices.Clone(p.labels))
		}
		if p.final() < before+leastGain || r.ctx.Err() != nil {
			break
		}
	}
	return p
}

// modularity is that of the partition whose communities are the nodes of net.
func modularity(net *search.Network, resolution float64) (sum float64) {
	for c, volume := range net.Volume {
		part := volume / net.Total
		sum += 2*net.Inner[c]/net.Total - resolution*part*part
	}
	return sum
}
