package auto

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/affiliation"
	"github.com/tartan-graph/tartan/core/internal/leiden"
)

const (
	// sameTeam is the part of its members that a team must have in an earlier one to be part of it.
	sameTeam = 0.6
	// A community is given up once seedTrials of its members, of more than cheapDegree neighbours, have failed to start a team.
	seedTrials  = 3
	cheapDegree = 5
	// With several cores, the teams of the next nodes are found ahead, up to that many arcs' worth.
	// More would find many that are not needed, as a node's team takes in the next nodes.
	aheadArcs = 1 << 14
)

// seed goes through the nodes from the lowest degree up, and lets each that has no team start one.
func (t *teams) seed() {
	nearest := t.net.Spread(slices.Clone(t.main))
	failures := make([]int, len(t.taken))
	mayStart := func(i int32) bool {
		home := nearest[i]
		hopeful := home >= 0 && (t.taken[home] || failures[home] < seedTrials)
		return hopeful && len(t.rows[i]) == 0 && len(t.net.Neighbors(i)) >= leastMembers-1
	}
	var ahead []attempt
	order := byDegree(t.net)
	for len(order) > 0 {
		var batch []int32
		batch, ahead = t.lookAhead(order, mayStart, ahead[:0])
		order = order[len(batch):]
		next := 0
		for _, i := range batch {
			var known *attempt
			if next < len(ahead) && ahead[next].node == i {
				known = &ahead[next]
				next++
			}
			if !mayStart(i) {
				continue
			}
			if known == nil {
				known = &attempt{node: i}
				t.try(&t.probes[0], known)
			}
			if known.team != nil {
				t.add(known.team, nearest[i])
			} else if len(t.net.Neighbors(i)) > cheapDegree {
				failures[nearest[i]]++
			}
		}
	}
}

// attempt is a node with the team that it would start, or nil.
type attempt struct {
	node int32
	team []int32
}

// lookAhead takes a batch from the start of order, and makes the attempts of those of its nodes that may start a team now.
// An attempt depends on the network alone, so it does not matter to the result when it is made.
func (t *teams) lookAhead(order []int32, mayStart func(int32) bool, ahead []attempt) ([]int32, []attempt) {
	if len(t.probes) == 1 {
		return order, nil
	}
	end := 0
	for arcs := 0; end < len(order) && arcs < aheadArcs; end++ {
		if i := order[end]; mayStart(i) {
			ahead = append(ahead, attempt{node: i})
			arcs += len(t.net.Neighbors(i))
		}
	}
	leiden.Spread(len(ahead), func(worker, lo, hi int) {
		for k := lo; k < hi; k++ {
			t.try(&t.probes[worker], &ahead[k])
		}
	})
	return order[:end], ahead
}

// try makes a team of a node and the neighbours that it shares a triangle with,
// unless those are less than half of them, or too many of their pairs are missing.
func (t *teams) try(p *probe, a *attempt) {
	around := p.centre(a.node)
	p.sink = t.net.Touch(around)
	team := append(p.team[:0], a.node)
	links := 0.0
	for _, j := range around {
		if common := p.common(j); common > 0 {
			team = append(team, j)
			links += 1 + float64(common)/2
		}
	}
	p.team = team
	if len(team) >= leastMembers && 2*len(team) > len(around) && links*(1+t.tolerance) >= pairsOf(len(team)) {
		a.team = slices.Clone(team)
	}
}

// add makes a team of its own, or part of an earlier one that has most of its members.
func (t *teams) add(team []int32, home int32) {
	k := t.mostlyIn(team)
	if k < 0 {
		k = int32(len(t.members))
		t.members = append(t.members, make([]cover.Member, 0, len(team)))
		t.home = append(t.home, home)
		t.taken[home] = true
	}
	for _, i := range team {
		if !affiliation.Holds(t.rows[i], k) {
			t.rows[i] = affiliation.With(t.rows[i], k)
			t.members[k] = append(t.members[k], cover.Member{Node: i, Share: 1})
		}
	}
}

// mostlyIn returns an earlier team that has more than sameTeam of these nodes, or -1.
func (t *teams) mostlyIn(nodes []int32) int32 {
	needed := int(sameTeam*float64(len(nodes))+slack) + 1
	// Such a team has one of any nodes past the number that it may lack, so the hubs' long rows need not be read.
	slices.SortStableFunc(nodes, func(a, b int32) int { return len(t.rows[a]) - len(t.rows[b]) })
	for _, i := range nodes[:len(nodes)-needed+1] {
		for _, in := range t.rows[i] {
			has := 0
			for _, j := range nodes {
				if affiliation.Holds(t.rows[j], in.Community) {
					has++
				}
			}
			if has >= needed {
				return in.Community
			}
		}
	}
	return -1
}

// byDegree returns the nodes from the lowest degree up.
func byDegree(net *leiden.Network) []int32 {
	starts := make([]int32, net.Nodes()+1)
	for i := range int32(net.Nodes()) {
		starts[len(net.Neighbors(i))+1]++
	}
	for degree := range net.Nodes() {
		starts[degree+1] += starts[degree]
	}
	order := make([]int32, net.Nodes())
	for i := range int32(net.Nodes()) {
		degree := len(net.Neighbors(i))
		order[starts[degree]] = i
		starts[degree]++
	}
	return order
}
