package specdiv

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/network"
	"github.com/tartan-graph/tartan/core/internal/parallel"
	"github.com/tartan-graph/tartan/internal/index"
)

// leaf is a community that may still be split.
type leaf struct {
	*incidence
	items []int32 // the whole graph's number for each
	cut   *bisection
}

// divide runs Algorithm 1 up to its last local search, from a partition into
// components. It returns the best partition that it passed through.
func (r *run) divide(ctx context.Context, labels []int32) ([]int32, error) {
	count := labelCount(labels)
	groups := network.Groups(labels, count)
	var fresh, open []*leaf
	for k, part := range r.items.parts(groups) {
		fresh = append(fresh, &leaf{incidence: part, items: groups[k]})
	}
	parent := index.Identity(count) // the label that each label was split from
	history, best := []float64{r.items.modularity(labels)}, 0
	work := 0
	for r.K == 0 || len(parent) < r.K {
		fresh = slices.DeleteFunc(fresh, func(l *leaf) bool { return len(l.items) <= r.MinSize })
		// The end is not known in advance, but is some levels of the whole graph away.
		before := work
		for _, l := range fresh {
			work += len(l.items)
		}
		report := func(done float64) {
			levels := (float64(before) + done*float64(work-before)) / float64(max(1, len(labels)))
			r.Hooks.Report("Splitting", 0.85*levels/(levels+3))
		}
		if err := r.bisectAll(ctx, fresh, report); err != nil {
			return nil, err
		}
		fresh = slices.DeleteFunc(fresh, func(l *leaf) bool { return l.cut == nil || !r.Strict && l.cut.gain <= 1e-12 })
		open = append(open, fresh...)
		if len(open) == 0 {
			break
		}
		next := r.pick(open)
		l := open[next]
		open = slices.Delete(open, next, next+1)

		sides := network.Groups(l.cut.sides, 2)
		fresh = nil
		for s, part := range l.parts(sides) {
			for p, a := range sides[s] {
				sides[s][p] = l.items[a]
			}
			fresh = append(fresh, &leaf{incidence: part, items: sides[s]})
		}
		parent = append(parent, labels[l.items[0]])
		// The larger side keeps the label, and so its colour in the steps.
		for _, a := range slices.MinFunc(sides, func(a, b []int32) int { return cmp.Compare(len(a), len(b)) }) {
			labels[a] = int32(len(parent) - 1)
		}
		history = append(history, history[len(history)-1]+l.cut.gain)
		if history[len(history)-1] > history[best]+1e-12 {
			best = len(history) - 1
		}
		r.showSplit(l, labels, history)
	}
	r.splits = splits{parent: parent[:count+best], roots: count}
	for a, label := range labels {
		labels[a] = splits{parent, count}.ancestor(label, best)
	}
	r.showDivided(labels, history, best)
	return labels, nil
}

// bisectAll works out each leaf's split, on every core.
func (r *run) bisectAll(ctx context.Context, leaves []*leaf, progress func(float64)) error {
	errs := make([]error, len(leaves))
	parallel.For(len(leaves), func(worker, job int) {
		l, report := leaves[job], func(float64) {}
		if worker == 0 {
			report = func(done float64) { progress((float64(job) + done) / float64(len(leaves))) }
		}
		rng := rand.New(rand.NewPCG(r.Seed, uint64(l.items[0])<<32|uint64(len(l.items))))
		errs[job] = ctx.Err()
		if errs[job] == nil {
			l.cut, errs[job] = bisect(ctx, l.incidence, r.few(len(l.items)), rng, report)
		}
	})
	progress(1)
	return cmp.Or(errs...)
}

// pick returns the leaf to split next.
func (r *run) pick(open []*leaf) int {
	if r.Strict {
		return r.rng.IntN(len(open))
	}
	best := 0
	for k, l := range open {
		if l.cut.gain > open[best].cut.gain {
			best = k
		}
	}
	return best
}
