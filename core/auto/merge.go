package auto

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/parallel"
	"github.com/tartan-graph/tartan/internal/index"
)

const (
	// satelliteLeaning is the leaning that makes a community part of its neighbour at the best level.
	// Triangles make edges redundant, so the likelihood alone divides social graphs too finely.
	satelliteLeaning = 0.1
	// rounding is the part by which two sums of the same weights may differ.
	rounding = 1e-9
	// joinedAtOnce is the part of the possible joins that a round makes, since each changes the others' leanings.
	joinedAtOnce = 0.25
)

// leaning is the part of a community's edges that go to a larger host, less the part that chance would send there.
type leaning struct {
	guest, host int32
	part        float64
}

// mergeSatellites joins each satellite to its host, the clearest first, unless the two would have a volume of whole.
func mergeSatellites(ctx context.Context, p *partition, whole float64) *partition {
	return merge(ctx, p, 2, func(top *leiden.Network) []leaning {
		last := func(l leaning) bool { return top.Volume[l.guest]+top.Volume[l.host] > whole*(1-rounding) }
		return sortedBy(slices.DeleteFunc(leanings(top, satelliteLeaning), last), func(l leaning) float64 { return -l.part })
	})
}

// mergeDownTo joins the smallest communities to those that they lean on most, until count are left or none are linked.
func mergeDownTo(ctx context.Context, p *partition, count int) *partition {
	return merge(ctx, p, count, func(top *leiden.Network) []leaning {
		return sortedBy(leanings(top, math.Inf(-1)), func(l leaning) float64 { return top.Volume[l.guest] })
	})
}

func sortedBy(joins []leaning, key func(leaning) float64) []leaning {
	slices.SortStableFunc(joins, func(a, b leaning) int { return cmp.Compare(float32(key(a)), float32(key(b))) })
	return joins
}

// merge makes the first of the joins that are proposed, in rounds, while there are more than count communities.
func merge(ctx context.Context, p *partition, count int, propose func(top *leiden.Network) []leaning) *partition {
	// The rounds work on the communities alone, however many nodes are below them.
	round := &partition{labels: index.Identity(p.top.Nodes()), top: p.top}
	for spare := p.count() - count; spare > 0 && ctx.Err() == nil; {
		joins := propose(round.top)
		if len(joins) == 0 {
			break
		}
		target := index.Identity(round.top.Nodes())
		isHost := make([]bool, round.top.Nodes())
		for _, j := range joins[:min(spare, 1+int(joinedAtOnce*float64(len(joins))))] {
			if !isHost[j.guest] && target[j.host] == j.host {
				target[j.guest] = j.host
				isHost[j.host] = true
				spare--
			}
		}
		round = round.relabel(target)
	}
	return p.relabel(round.labels)
}

// leanings returns each community's strongest leaning above least.
func leanings(top *leiden.Network, least float64) []leaning {
	const chunk = 1024
	found := make([]leaning, top.Nodes())
	parallel.Range(len(found), chunk, func(_, lo, hi int) {
		for guest := lo; guest < hi; guest++ {
			found[guest] = strongestLeaning(top, int32(guest), least)
		}
	})
	return slices.DeleteFunc(found, func(l leaning) bool { return l.host < 0 })
}

// strongestLeaning has the host -1 if none is above least.
func strongestLeaning(top *leiden.Network, guest int32, least float64) leaning {
	best, volume := leaning{guest, -1, least}, top.Volume[guest]
	for e := top.Offsets[guest]; e < top.Offsets[guest+1]; e++ {
		host := top.Targets[e]
		part := top.Weight(e)/volume - top.Volume[host]/top.Total
		if part > best.part+slack && volume <= top.Volume[host]+slack {
			best = leaning{guest, host, part}
		}
	}
	return best
}
