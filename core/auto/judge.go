package auto

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/parallel"
)

// judgedAtOnce is how many teams or nodes one job takes.
const judgedAtOnce = 1024

// judge leaves taken only the communities whose teams get few pairs wrong: missing inside a team, or linked outside all.
func (t *teams) judge() {
	missing := make([]float32, len(t.members))
	parallel.Range(len(missing), judgedAtOnce, func(_, lo, hi int) {
		for k := lo; k < hi; k++ {
			missing[k] = t.missing(t.members[k])
		}
	})
	room := make([]float64, len(t.taken))
	for k, pairs := range missing {
		room[t.home[k]] -= float64(pairs)
	}
	ends := make([]int, len(t.taken))
	judged := newBitSet(len(t.main))
	for i, c := range t.main {
		if c >= 0 && t.taken[c] {
			ends[c] += len(t.net.Neighbors(int32(i)))
			judged.put(int32(i))
		}
	}
	for c, astray := range t.astrayEnds(judged) {
		t.taken[c] = t.taken[c] && room[c]+(t.tolerance*float64(ends[c])-float64(astray))/2 >= -slack
	}
}

// astrayEnds counts, by main community, the edges of the judged nodes that are astray. An edge between two of them is looked at once.
func (t *teams) astrayEnds(judged bitSet) []int32 {
	jobs := parallel.Chunks(len(t.main), judgedAtOnce)
	referees := make([]referee, parallel.Workers(jobs))
	counts := make([][]int32, len(referees))
	for w := range referees {
		referees[w] = t.newReferee()
		counts[w] = parallel.Scratch[int32](len(t.taken))
	}
	parallel.For(jobs, func(worker, job int) {
		r, astray := referees[worker], counts[worker]
		for i := int32(job * judgedAtOnce); int(i) < min(len(t.main), (job+1)*judgedAtOnce); i++ {
			if judged.count(i) == 0 {
				continue
			}
			for _, j := range r.centre(i) {
				both := judged.count(j) > 0
				if both && j > i || !r.isAstray(j) {
					continue
				}
				astray[t.main[i]]++
				if both {
					astray[t.main[j]]++
				}
			}
		}
	})
	for _, more := range counts[1:] {
		for c, count := range more {
			counts[0][c] += count
		}
	}
	return counts[0]
}

// takeCovered also takes each community whose nodes have all their edges in teams that are taken,
// though none started there. The nodes that many cliques share make such a community.
func (t *teams) takeCovered() {
	covered := slices.Repeat([]bool{true}, len(t.taken))
	rejected := func(team int32) bool { return !t.taken[t.home[team]] }
	referee := t.newReferee()
	for i, c := range t.main {
		if c >= 0 && covered[c] && !t.taken[c] {
			covered[c] = !slices.ContainsFunc(t.joined.of(int32(i)), rejected) && !slices.ContainsFunc(referee.centre(int32(i)), referee.isAstray)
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

// centre makes i the node whose edges are looked at, and returns its neighbours.
func (r referee) centre(i int32) []int32 {
	r.teams.centre(i)
	return r.neighbors.centre(i)
}

// isAstray reports whether the edge to node j is in no team. A lone edge between two teams is no fault of theirs.
func (r referee) isAstray(j int32) bool {
	return len(r.teams.own) == 0 || len(r.teams.of(j)) == 0 || !r.teams.meets(j) && r.neighbors.meets(j)
}
