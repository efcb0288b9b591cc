package auto

import (
	"context"
	"math/rand/v2"

	"github.com/tartan-graph/tartan/core/internal/affiliation"
	"github.com/tartan-graph/tartan/core/internal/fit"
	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/parallel"
	"github.com/tartan-graph/tartan/internal/index"
)

const (
	// firstBackground is the part of the edges assumed to lie between communities, before there is a partition.
	firstBackground = 0.3
	// A search keeps that part within bounds, at which it can still tell communities apart.
	leastBackground, mostBackground = 0.01, 0.9
	// Where the effort allows, a search makes several starts of several passes.
	maxStarts, maxPasses = 8, 3
)

// partition is a set of disjoint communities, from which a cover can start.
type partition struct {
	labels []int32
	top    *leiden.Network // a node for each label
	fit.Terms
}

func newPartition(labels []int32, top *leiden.Network) *partition {
	return &partition{labels, top, fit.Partition(top.Inner, top.Volume, top.Size)}
}

// alone is the partition in which each node is a community.
func alone(net *leiden.Network) *partition {
	return &partition{index.Identity(net.Nodes()), net, fit.Terms{Background: firstBackground}}
}

// relabel returns the partition in which community c has become target[c].
func (p *partition) relabel(target []int32) *partition {
	count := leiden.Renumber(target)
	labels := make([]int32, len(p.labels))
	for i, c := range p.labels {
		labels[i] = target[c]
	}
	return newPartition(labels, p.top.Collapse(target, count))
}

// scoreOn returns the score of p on the same edges with other weights.
func (p *partition) scoreOn(net *leiden.Network) float64 {
	return newPartition(p.labels, net.Collapse(p.labels, p.top.Nodes())).Score()
}

// count returns the number of communities, which isolated nodes are not.
func (p *partition) count() int {
	count := 0
	for _, v := range p.top.Volume {
		if v > 0 {
			count++
		}
	}
	return count
}

// worth is what p explains, in multiples of its price. That of a random graph's is below 1.
func (p *partition) worth() float64 { return p.Gain / (p.First + 1) }

func (p *partition) model(net *leiden.Network) *affiliation.Model {
	return affiliation.FromLabels(net, p.labels, p.top.Nodes())
}

// searchPartition returns the partition of the best fit that several starts find.
func searchPartition(ctx context.Context, net *leiden.Network, seed uint64, progress func(float64)) *partition {
	budget := 2 * effort / len(net.Targets)
	passes := min(max(budget, 1), maxPasses)
	found := make([]*partition, min(max(budget/passes, 1), maxStarts))
	if len(found) > 1 {
		progress = nil
	}
	parallel.For(len(found), func(_, start int) {
		s := leiden.Search{Rand: rand.New(rand.NewPCG(seed, uint64(start))), Quick: budget == 0}
		found[start] = climb(ctx, net, s, passes, progress)
	})
	best := found[0]
	for _, p := range found {
		if p.Score() > best.Score()+slack {
			best = p
		}
	}
	return best
}

// climb joins nodes into communities in several passes, and estimates the background anew after each.
func climb(ctx context.Context, net *leiden.Network, s leiden.Search, passes int, progress func(float64)) *partition {
	p := alone(net)
	for pass := range passes {
		background := min(max(p.Background, leastBackground), mostBackground)
		s.Quality = leiden.Quality{Odds: (1 - background) / background, Discount: fit.Discount}
		if progress != nil {
			s.Progress = func(done float64) { progress((float64(pass) + done) / float64(passes)) }
		}
		p = newPartition(p.labels, s.Improve(ctx, net, p.labels))
	}
	return p
}

// modular returns a partition of high modularity, and that modularity. Modularity
// puts no price on a description, so it divides whatever can be divided.
func modular(ctx context.Context, net *leiden.Network, rng *rand.Rand) (*partition, float64) {
	p := modularAt(ctx, net, 1, rng)
	return p, modularity(p.top)
}

func modularAt(ctx context.Context, net *leiden.Network, resolution float64, rng *rand.Rand) *partition {
	small := len(net.Targets) <= 2*effort/maxStarts
	s := leiden.Search{Quality: leiden.Quality{Resolution: resolution}, Rand: rng, Quick: !small}
	labels := index.Identity(net.Nodes())
	top := s.Improve(ctx, net, labels)
	if small {
		top = s.Improve(ctx, net, labels)
	}
	return newPartition(labels, top)
}

// modularity is that of the partition whose communities are the nodes of top.
func modularity(top *leiden.Network) (q float64) {
	for c, v := range top.Volume {
		q += 2*top.Inner[c]/top.Total - (v/top.Total)*(v/top.Total)
	}
	return q
}
