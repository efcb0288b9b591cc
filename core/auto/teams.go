package auto

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/affiliation"
	"github.com/tartan-graph/tartan/core/internal/leiden"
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
