package auto

import "github.com/tartan-graph/tartan/core/internal/affiliation"

// blurred is the part of the nodes that a cover may share without paying its price.
const blurred = 0.25

// opening is the first cover that comes of a partition.
type opening struct {
	*affiliation.Model
	story story
	teams *teams // nil unless they were found to prevail on the way
}

// starts lists the partitions to start from. Where a coarse one is needed, luck matters, and a small graph gets several.
func (r *run) starts(fine, coarse *partition) []*partition {
	if coarse == nil {
		return []*partition{fine}
	}
	starts := []*partition{fine, coarse}
	for range (r.rounds() - 1) / 2 {
		another, _ := modular(r.ctx, r.net, r.rng)
		starts = append(starts, another)
	}
	return starts
}

// start turns each partition into an overlapping cover, and returns the best that still divides the graph, with its teams.
func (r *run) start(partitions []*partition) (*affiliation.Model, *teams) {
	r.Report("Sharing nodes", 0.45)
	whole := r.heaviest(r.net)
	var best *opening
	for _, p := range partitions {
		o := r.overlap(p, mergeSatellites(r.ctx, p, whole))
		if best == nil || !r.divides(best.Model) || r.divides(o.Model) && o.Score() > best.Score()+slack {
			best = o
		}
	}
	r.tell(best.story)
	r.Report("Looking for teams", 0.55)
	if best.teams != nil {
		return best.Model, best.teams
	}
	return best.Model, findTeams(best.Model, toleranceFor(best.Model))
}

// overlap lets the nodes of a partition, with its satellites merged, choose their communities. If the
// structure is so faint that this dissolves it, or blurs it to no profit, they choose again with care.
func (r *run) overlap(p, merged *partition) *opening {
	polished := func(m *affiliation.Model) *opening {
		o := &opening{Model: m, story: r.startStory(p, merged)}
		sweeps := affiliation.Sweeps{Most: r.firstSweeps(), Rand: r.rng, Swept: r.sweepsInto(&o.story, m)}
		if !r.thorough() {
			sweeps.Enough = o.yieldsToTeams
		}
		m.Polish(r.ctx, sweeps)
		return o
	}
	m := merged.model(r.net)
	divided := r.divides(m)
	o := polished(m)
	if divided && !r.divides(m) || m.Shared() > blurred && r.saving(m) < 0 {
		return polished(merged.model(r.net).Estimated().Held())
	}
	return o
}

// yieldsToTeams reports whether teams will replace most of the communities, which further
// sweeps would then polish in vain. Until the teams have all their tolerance, it is too soon to tell.
func (o *opening) yieldsToTeams() bool {
	if toleranceFor(o.Model) < mostTolerance {
		return false
	}
	if t := findTeams(o.Model, mostTolerance); t.prevail {
		o.teams = t
	}
	return o.teams != nil
}
