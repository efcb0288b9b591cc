package auto

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/affiliation"
)

const (
	// effort is about how many edges a stage of the search may read. A small
	// graph gets several starts and rounds, and a large one a single pass.
	effort    = 400_000
	maxRounds = 6
	// maxSweeps ends the polishing of a model whose nodes never come to rest.
	maxSweeps = 8
	// insideSweeps is enough to tell whether a community has parts.
	insideSweeps = 4
	// ample is how many times its price a cover must explain to be beyond doubt.
	ample = 2
	// plainly is the ratio by which one weighing must outscore another to spare a search with that one.
	plainly = 1.25
)

// fitted is a model with what the search has learnt of its communities.
type fitted struct {
	*affiliation.Model
	above     *grouping  // the level above, which is the model's background, or nil
	solid     []bool     // by community, if not nil: a look inside found no parts
	divisions []division // by community, once there has been such a look
}

// search returns the cover that fits best, among its levels.
func (r *run) search() *cover.Cover {
	fine := r.firstPartition()
	coarse, verdict := r.againstChance(fine)
	if !verdict.structured() {
		return r.unstructured(verdict)
	}
	first, teams := r.start(r.starts(fine, coarse))
	f := r.grow(&fitted{Model: first}, teams)
	if groups := teams.apply(f.Model); groups != nil {
		return r.nestTeams(groups, f)
	}
	r.noteChance(verdict)
	if coarse != nil && !teams.prevail {
		r.noteRivals(f.Model)
	}
	return r.nest(outlineOf(f, withoutPairs(f.Members())))
}

// firstPartition finds the partition to start from, and settles how the edges are weighed. Unless mild weights
// plainly say more of their own partition, one is also sought with them sharpened, in case they alone hold the structure.
func (r *run) firstPartition() *partition {
	p := searchPartition(r.ctx, r.net, r.Seed, func(done float64) { r.Report("Finding groups", 0.4*done) })
	if !r.g.Weighted() {
		return p
	}
	sharp := weigh(r.g, sharply)
	if p.worth() > ample && p.Score() > plainly*p.scoreOn(sharp) {
		return p
	}
	sharper := searchPartition(r.ctx, sharp, r.Seed, nil)
	if sharper.scoreOn(r.net) >= max(sharper.Score(), 0)+1 {
		return p
	}
	r.net = sharp
	return sharper
}

// unstructured makes a community of each large component, unless those are plainly unions of cliques.
// Triangles around a hub are such a graph, and all its shuffled copies are just like it.
func (r *run) unstructured(v verdict) *cover.Cover {
	whole := affiliation.FromLabels(r.net, r.largeLabels(), len(r.large))
	if groups := findTeams(whole, leastTolerance).apply(whole); r.countLarge(groups) > whole.Count() {
		return r.nestTeams(groups, &fitted{Model: whole})
	}
	r.noteChance(v)
	return whole.Cover()
}

// nestTeams is nest for the groups that teams make of a model. A node that was left out of
// them, as a hanger-on is, may join one, and otherwise belongs to the levels above the nearest.
func (r *run) nestTeams(groups [][]cover.Member, before *fitted) *cover.Cover {
	earlier := before.Labels()
	solid := slices.Repeat([]bool{true}, len(groups))
	clear(solid[:before.Slots()])
	copy(solid, before.solid)

	m := modelOf(r.net, groups).Trusted()
	m.Invite(r.ctx)
	r.showTeams(m)
	o := outlineOf(&fitted{Model: m, solid: solid}, withoutPairs(m.Members()))
	for i, c := range r.net.Spread(m.Labels()) {
		if len(m.Rows[i]) == 0 && earlier[i] >= 0 && c >= 0 && len(o.members[c]) > 0 {
			o.upper[c] = append(o.upper[c], cover.Member{Node: int32(i), Share: 1})
		}
	}
	return r.nest(o)
}

func (r *run) rounds() int { return min(max(effort/len(r.net.Targets), 1), maxRounds) }

// firstSweeps is how many a new model gets before it has a level above it.
func (r *run) firstSweeps() int { return min(1+r.rounds(), 3) }

// thorough reports whether the graph is small enough for the moves that need several rounds.
func (r *run) thorough() bool { return r.rounds() > 1 }

// settle groups the communities, unless that has been done, and polishes them against the background of their groups.
func (r *run) settle(f *fitted) *fitted {
	if f.above != nil {
		return f
	}
	f.above = r.group(linksOf(f.Model), 1)
	if !r.thorough() && !f.above.pays() {
		return f
	}
	f.SetParents(f.above.labels, f.above.top.Nodes())
	unsure := make([]bool, len(f.Rows))
	for i, row := range f.Rows {
		unsure[i] = r.thorough() || len(row) != 1
	}
	r.polish(f.Model, maxSweeps, unsure)
	return f
}

func (r *run) polish(m *affiliation.Model, sweeps int, unsettled []bool) {
	m.Polish(r.ctx, affiliation.Sweeps{Most: sweeps, Rand: r.rng, Unsettled: unsettled})
}
