package auto

import (
	"math/rand/v2"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/leiden"
)

const (
	// sufficient is what parts must be worth to change the best level.
	sufficient = 1.2
	// crossing is the part of a shared node's edges that its other communities may send across the parts of one.
	crossing = 0.25
	// leastLeap is the part by which the score must rise if all communities are divided at once.
	leastLeap = 0.1
	// Borders are sharp if the part of the nodes that is shared is under straddling times the part of the edges that crosses.
	straddling = 0.05
)

// grow divides communities and founds new ones, which no sweep can do. A small graph gets rounds of that while they help.
func (r *run) grow(f *fitted, t *teams) *fitted {
	r.Report("Looking inside communities", 0.6)
	if !r.thorough() {
		if t.prevail { // what is left is little, and the levels will look inside it
			r.lookInside(f, func(c int) bool { return t.spares(c) && r.isBlob(f.Size(int32(c))) })
			return r.divide(f, onlyDistinct)
		}
		return r.settle(r.divideDistinct(f, t))
	}
	r.settle(f)
	r.showSettled(f.Model)
	for round := range r.rounds() {
		r.Report("Looking inside communities", 0.6+0.3*float64(round)/float64(r.rounds()))
		before := f
		f = r.found(r.settle(r.divideDistinct(f, t)), t)
		if r.gains(f, before, 0) {
			continue
		}
		stalled := f
		f = r.leap(f, t)
		if f == stalled || !r.gains(f, before, 0) {
			break
		}
	}
	return f
}

// gains reports whether f saves more than before does, by that part of what that one saves or costs, whichever is more.
func (r *run) gains(f, before *fitted, part float64) bool {
	if f == before {
		return false
	}
	saved := r.saving(before.Model)
	return r.saving(f.Model) > saved+part*max(saved, before.Price())+slack
}

// distinctIn returns the test of whether parts should replace their whole in f, where others only make a finer level.
// Either no more edges run between them than between its communities, or no node is in doubt between them.
func (r *run) distinctIn(f *fitted) func(*parts) bool {
	background := f.Background() + crossing*f.Shared()
	return func(p *parts) bool {
		distinct := p.Background() < background || p.Shared() < straddling*p.Background()
		return p.worth > sufficient && distinct || p.worth > 1 && r.isBlob(len(p.Rows))
	}
}

// division is the parts of one community.
type division struct {
	parts    [][]cover.Member
	distinct bool
}

func onlyDistinct(d division) bool { return d.distinct }

// lookInside finds the parts of each wanted community, unless that has been done.
// Communities that overlap much look like one to a partition.
func (r *run) lookInside(f *fitted, wanted func(c int) bool) {
	if f.divisions != nil {
		return
	}
	members := f.Members()
	distinct := r.distinctIn(f)
	f.divisions = make([]division, len(members))
	f.solid = make([]bool, len(members))
	eachInside(r.ctx, r.net, members, wanted, func(c int, inside *leiden.Network) {
		p := r.partsOf(inside, rand.New(rand.NewPCG(r.Seed, uint64(c))))
		f.solid[c] = p == nil || p.worth < 1 && !r.thorough()
		if p != nil {
			f.divisions[c] = division{lift(p.Members(), members[c]), distinct(p)}
		}
	})
}

// divide replaces each community by the parts that were found in it, if they pass a test.
func (r *run) divide(f *fitted, passes func(division) bool) *fitted {
	if !slices.ContainsFunc(f.divisions, passes) {
		return f
	}
	members := f.Members()
	unsettled := make([]bool, len(f.Rows))
	for c, d := range f.divisions {
		if !passes(d) {
			continue
		}
		for _, m := range members[c] {
			unsettled[m.Node] = true
		}
		members[c] = nil
		members = append(members, d.parts...)
	}
	m := modelOf(r.net, members)
	r.polish(m, r.firstSweeps(), unsettled)
	return &fitted{Model: m, solid: f.solid}
}

// divideDistinct is divide for the parts that are distinct.
func (r *run) divideDistinct(f *fitted, t *teams) *fitted {
	r.lookInside(f, t.spares)
	divided := r.divide(f, onlyDistinct)
	if divided != f {
		r.showDivided(divided.Model)
	}
	return divided
}

// leap divides every community that has any parts, and keeps that only if it explains far more, with
// fewer edges left over. Where overlaps are dense, one community's parts are crossed by those of another.
func (r *run) leap(f *fitted, t *teams) *fitted {
	r.lookInside(f, t.spares)
	all := r.settle(r.divide(f, func(d division) bool { return d.parts != nil }))
	if !r.gains(all, f, leastLeap) || all.Background() >= f.Background() {
		return f
	}
	r.showLeap(all.Model)
	return all
}

// found looks for new communities among the edges that none explains, and keeps them if they raise the score.
func (r *run) found(f *fitted, t *teams) *fitted {
	main := f.Labels()
	open := func(i int32) bool { return t.spares(int(main[i])) }
	p := r.partsOf(keepEdges(r.net, func(i, j int32) bool { return open(i) && open(j) && !f.Together(i, j) }), r.rng)
	if p == nil || p.worth < sufficient {
		return f
	}
	more := &fitted{Model: modelOf(r.net, append(f.Members(), p.Members()...))}
	r.polish(more.Model, r.firstSweeps(), nil)
	if !r.gains(r.settle(more), f, 0) {
		return f
	}
	r.showFound(more.Model)
	return more
}
