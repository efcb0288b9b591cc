package auto

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/affiliation"
	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/parallel"
)

const (
	// Teams may get leastTolerance pairs wrong for each edge. Where communities have more than
	// cohesive pairs for each edge of the graph they are mere chains of teams, and each further
	// pair adds toleranceSlope, up to mostTolerance. So no change of a few edges flips the whole result.
	leastTolerance = 0.02
	cohesive       = 5
	toleranceSlope = 0.15
	mostTolerance  = 0.4
)

// teams are near-cliques that stand in for the communities that are plainly unions
// of them, as co-authors are. No partition is near such a cover, since it would
// have to cut the many edges of everyone who is in several.
type teams struct {
	net       *leiden.Network
	main      []int32 // each node's main community
	tolerance float64

	members [][]cover.Member
	home    []int32 // each team's community: that of its first node, or the nearest one
	joined  lists   // each node's teams
	taken   []bool  // by community: its teams stand in for it
	prevail bool    // they do so for most of the nodes
}

// toleranceFor returns how inexact teams may be, beside the communities of m.
func toleranceFor(m *affiliation.Model) float64 {
	pairs := 0.0
	for c := range int32(m.Slots()) {
		pairs += pairsOf(m.Size(c))
	}
	sparseness := pairs / float64(len(m.Net.Targets)/2)
	return min(leastTolerance+toleranceSlope*max(0, sparseness-cohesive), mostTolerance)
}

func pairsOf(size int) float64 { return float64(size) * float64(size-1) / 2 }

// findTeams covers the graph with teams, and sets them against the communities of m.
func findTeams(m *affiliation.Model, tolerance float64) *teams {
	t := &teams{net: m.Net, main: m.Labels(), tolerance: tolerance, taken: make([]bool, m.Slots())}
	t.seed()
	t.judge()
	t.takeCovered()
	spared := slices.DeleteFunc(t.main, func(c int32) bool { return !t.spares(int(c)) })
	t.prevail = 2*len(spared) < len(t.main)
	t.main = nil
	t.joined = lists{}
	return t
}

// spares reports whether community c stays, as one that is newer than the teams does.
func (t *teams) spares(c int) bool { return c < 0 || c >= len(t.taken) || !t.taken[c] }

// apply returns the communities of m, emptied where teams stand in for them, and then those teams.
// It returns nil if that changes nothing.
func (t *teams) apply(m *affiliation.Model) [][]cover.Member {
	if !slices.Contains(t.taken, true) {
		return nil
	}
	groups := m.Members()
	for c := range groups {
		if !t.spares(c) {
			groups[c] = nil
		}
	}
	groups = slices.Grow(groups, len(t.members))
	changed := false
	for k, team := range t.members {
		home := t.home[k]
		if !t.taken[home] {
			continue
		}
		groups = append(groups, team)
		stranger := func(member cover.Member) bool { return !affiliation.Holds(m.Rows[member.Node], home) }
		changed = changed || len(team) != m.Size(home) || slices.ContainsFunc(team, stranger)
	}
	if !changed {
		return nil
	}
	return groups
}

// judge leaves taken only the communities whose teams get few pairs wrong: missing inside a team, or linked outside all.
func (t *teams) judge() {
	const chunk = 1024
	missing := make([]float32, len(t.members))
	parallel.Range(len(missing), chunk, func(_, lo, hi int) {
		for k := lo; k < hi; k++ {
			missing[k] = t.missing(t.members[k])
		}
	})
	astray := make([]float32, len(t.main))
	jobs := parallel.Chunks(len(astray), chunk)
	referees := make([]referee, parallel.Workers(jobs))
	for w := range referees {
		referees[w] = t.newReferee()
	}
	parallel.For(jobs, func(worker, job int) {
		for i := job * chunk; i < min(len(astray), (job+1)*chunk); i++ {
			if c := t.main[i]; c >= 0 && t.taken[c] {
				astray[i] = referees[worker].astray(int32(i))
			}
		}
	})
	room := make([]float64, len(t.taken))
	for k, pairs := range missing {
		room[t.home[k]] -= float64(pairs)
	}
	for i, c := range t.main {
		if c >= 0 {
			room[c] += (t.tolerance*float64(len(t.net.Neighbors(int32(i)))) - float64(astray[i])) / 2
		}
	}
	for c := range t.taken {
		t.taken[c] = t.taken[c] && room[c] >= 0
	}
}

// takeCovered also takes each community whose nodes have all their edges in teams that are taken,
// though none started there. The nodes that many cliques share make such a community.
func (t *teams) takeCovered() {
	covered := slices.Repeat([]bool{true}, len(t.taken))
	rejected := func(team int32) bool { return !t.taken[t.home[team]] }
	referee := t.newReferee()
	for i, c := range t.main {
		if c >= 0 && covered[c] && !t.taken[c] {
			covered[c] = !slices.ContainsFunc(t.joined.of(int32(i)), rejected) && referee.astray(int32(i)) == 0
		}
	}
	for _, c := range t.main {
		if c >= 0 && covered[c] {
			t.taken[c] = true
		}
	}
}

// missing returns the number of a team's pairs less the effective number of its edges, which uneven weights lower.
func (t *teams) missing(team []cover.Member) float32 {
	var sum, squares float64
	for k, a := range team {
		around := t.net.Neighbors(a.Node)
		for _, b := range team[k+1:] {
			if at, linked := slices.BinarySearch(around, b.Node); linked {
				weight := t.net.Weight(t.net.Offsets[a.Node] + int32(at))
				sum += weight
				squares += weight * weight
			}
		}
	}
	return float32(pairsOf(len(team)) - sum*sum/squares)
}

// referee looks for the edges that the teams leave out.
type referee struct{ neighbors, teams *probe }

func (t *teams) newReferee() referee {
	return referee{neighborProbe(t.net), newProbe(t.joined, len(t.members))}
}

// astray counts the edges of node i that are in no team. A lone edge between two teams is no fault of theirs.
func (r referee) astray(i int32) (count float32) {
	if len(r.teams.centre(i)) == 0 {
		return float32(len(r.neighbors.of(i)))
	}
	for _, j := range r.neighbors.centre(i) {
		if len(r.teams.of(j)) == 0 || !r.teams.meets(j) && r.neighbors.meets(j) {
			count++
		}
	}
	return count
}
