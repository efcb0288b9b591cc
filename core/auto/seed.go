package auto

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/parallel"
	"github.com/tartan-graph/tartan/internal/index"
)

const (
	// sameTeam is the part of its members that a team must have in an earlier one to be part of it.
	sameTeam = 0.6
	// A community is given up once seedTrials of its members, of more than cheapDegree neighbours, have failed to start a team.
	seedTrials  = 3
	cheapDegree = 5
	// With several cores, the teams of the next nodes are found ahead, up to that many arcs' worth.
	// More would find many that are not needed, as a node's team takes in the next nodes.
	aheadArcs                 = 1 << 14
	aheadGrain parallel.Grain = 4
	// roomPlaces is how many memberships are allocated at once.
	roomPlaces = 1 << 14
)

// seeder makes the teams.
type seeder struct {
	*teams
	nearest  []int32   // each node's main community, or the nearest one
	failures []int     // by community
	placed   bitSet    // the nodes that have a team
	rows     [][]int32 // each node's teams, in order
	room     []int32   // for the rows to come
	scouts   []scout   // one for each worker
}

// scout works out the team that a node would start.
type scout struct {
	*probe
	found []int32 // holds the teams of one batch
	sink  int32   // for [leiden.Network.Touch]
	_     parallel.Line
}

// attempt is a node with the team that it would start, or nil.
type attempt struct {
	node int32
	team []int32
}

// seed goes through the nodes from the lowest degree up, and lets each that has no team start one.
func (t *teams) seed() {
	n := t.net.Nodes()
	s := seeder{
		teams: t, nearest: t.net.Spread(slices.Clone(t.main)), failures: make([]int, len(t.taken)),
		placed: newBitSet(n), rows: make([][]int32, n), scouts: make([]scout, aheadGrain.Workers(n)),
	}
	for w := range s.scouts {
		s.scouts[w].probe = neighborProbe(t.net)
	}
	for order := byDegree(t.net, leastMembers-1); len(order) > 0; {
		count, ahead := s.lookAhead(order)
		s.start(order[:count], ahead)
		order = order[count:]
	}
	t.joined.starts = make([]int32, n+1)
	for i, row := range s.rows {
		t.joined.starts[i+1] = t.joined.starts[i] + int32(len(row))
	}
	t.joined.items = slices.Concat(s.rows...)
}

func (s *seeder) mayStart(i int32) bool {
	if s.placed.count(i) > 0 {
		return false
	}
	home := s.nearest[i]
	return home >= 0 && (s.taken[home] || s.failures[home] < seedTrials)
}

// lookAhead makes, on every core, the attempts of those of the first count nodes of order that may start a team now.
// An attempt depends on the network alone, so it does not matter to the result when it is made.
func (s *seeder) lookAhead(order []int32) (count int, ahead []attempt) {
	if len(s.scouts) == 1 {
		return len(order), nil
	}
	for arcs := 0; count < len(order) && arcs < aheadArcs; count++ {
		if i := order[count]; s.mayStart(i) {
			ahead = append(ahead, attempt{node: i})
			arcs += len(s.net.Neighbors(i))
		}
	}
	for w := range s.scouts {
		s.scouts[w].found = s.scouts[w].found[:0]
	}
	aheadGrain.Spread(len(ahead), func(worker, lo, hi int) {
		for k := lo; k < hi; k++ {
			ahead[k].team = s.teamOf(&s.scouts[worker], ahead[k].node)
		}
	})
	return count, ahead
}

// start lets each of some nodes start a team, given the attempts that were made ahead.
func (s *seeder) start(nodes []int32, ahead []attempt) {
	for _, i := range nodes {
		var team []int32
		known := len(ahead) > 0 && ahead[0].node == i
		if known {
			team = ahead[0].team
			ahead = ahead[1:]
		}
		if !s.mayStart(i) {
			continue
		}
		if !known {
			team = s.teamOf(&s.scouts[0], i)
		}
		if team != nil {
			s.add(team, s.nearest[i])
		} else if len(s.net.Neighbors(i)) > cheapDegree {
			s.failures[s.nearest[i]]++
		}
	}
}

// teamOf returns node i with the neighbours that it shares a triangle with. It returns
// nil if those are less than half of them, or too many of their pairs are missing.
func (s *seeder) teamOf(by *scout, i int32) []int32 {
	around := by.centre(i)
	by.sink = s.net.Touch(around)
	by.found = slices.Grow(by.found, len(around)+1)
	team := append(by.found[len(by.found):], i)
	links := 0.0
	for _, j := range around {
		if common := by.common(j); common > 0 {
			team = append(team, j)
			links += 1 + float64(common)/2
		}
	}
	if len(team) < leastMembers || 2*len(team) <= len(around) || links*(1+s.tolerance) < pairsOf(len(team)) {
		return nil
	}
	by.found = by.found[:len(by.found)+len(team)]
	return team
}

// add makes a team of its own, or part of an earlier one that has most of its members.
func (s *seeder) add(team []int32, home int32) {
	k := s.mostlyIn(team)
	if k < 0 {
		k = int32(len(s.members))
		s.members = append(s.members, make([]cover.Member, 0, len(team)))
		s.home = append(s.home, home)
		s.taken[home] = true
	}
	s.placed.add(team)
	for _, i := range team {
		if s.join(i, k) {
			s.members[k] = append(s.members[k], cover.Member{Node: i, Share: 1})
		}
	}
}

// join puts team k in the row of node i, and reports whether it was not there.
func (s *seeder) join(i, k int32) bool {
	row := s.rows[i]
	if row == nil { // one allocation serves many rows, with a place for each two neighbours
		places := len(s.net.Neighbors(i))/2 + 1
		if len(s.room) < places {
			s.room = make([]int32, max(places, min(len(s.rows), roomPlaces)))
		}
		row = s.room[:0:places]
		s.room = s.room[places:]
	}
	if len(row) == 0 || row[len(row)-1] < k {
		s.rows[i] = append(row, k)
		return true
	}
	at, found := slices.BinarySearch(row, k)
	if !found {
		s.rows[i] = slices.Insert(row, at, k)
	}
	return !found
}

// mostlyIn returns an earlier team that has more than sameTeam of these nodes, or -1.
func (s *seeder) mostlyIn(nodes []int32) int32 {
	needed := int(sameTeam*float64(len(nodes))+slack) + 1
	placed := 0
	for _, i := range nodes {
		placed += s.placed.count(i)
	}
	if placed < needed {
		return -1
	}
	// Such a team has one of any nodes past the number that it may lack, so the hubs' long rows need not be read.
	slices.SortStableFunc(nodes, func(a, b int32) int { return len(s.rows[a]) - len(s.rows[b]) })
	for _, i := range nodes[:len(nodes)-needed+1] {
		for _, k := range s.rows[i] {
			if s.has(k, nodes, needed) {
				return k
			}
		}
	}
	return -1
}

// has reports whether team k has that many of some nodes.
func (s *seeder) has(k int32, nodes []int32, needed int) bool {
	spare := len(nodes) - needed
	for _, i := range nodes {
		if _, found := slices.BinarySearch(s.rows[i], k); found {
			continue
		}
		if spare == 0 {
			return false
		}
		spare--
	}
	return true
}

// byDegree returns the nodes from the least degree up.
func byDegree(net *leiden.Network, least int) []int32 {
	degrees := make([]int32, net.Nodes())
	for i := range degrees {
		degrees[i] = int32(len(net.Neighbors(int32(i))))
	}
	order, starts := index.Group(degrees, net.Nodes())
	return order[starts[min(least, net.Nodes())]:]
}
