package auto

import (
	"math/rand/v2"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/levels"
	"github.com/tartan-graph/tartan/core/internal/parallel"
)

const (
	// The top level of a graph of overviewNodes or more is its overview. It has from leastTerritories
	// to mostTerritories communities, and none holds a part of widestTerritory of the nodes.
	overviewNodes    = 5000
	leastTerritories = 5
	mostTerritories  = 60
	widestTerritory  = 1.0 / 3
	// maxResolution ends the tries for an overview, each of which doubles the resolution.
	maxResolution = 8
	// maxDepth ends the search for finer levels, where a community sheds one small part at a time.
	maxDepth = 4
	// leastStep is the least ratio between the counts of two levels that are both worth keeping.
	leastStep = 1.5
)

// outline is all that the levels need of a model, which can then be let go. Its lists go by the model's communities.
type outline struct {
	members [][]cover.Member
	upper   [][]cover.Member // the members as the levels above have them, which may be more
	solid   []bool           // as in fitted
	above   *grouping        // or else the links to find it from
	links   *leiden.Network
}

func outlineOf(f *fitted, members [][]cover.Member) *outline {
	o := &outline{members: members, upper: slices.Clone(members), solid: f.solid, above: f.above}
	if o.above == nil {
		o.links = linksOf(f.Model)
	}
	return o
}

// nest makes a cover of an outline, and gives it its levels. Memory is at its peak here, so it lets go of each part once used.
func (r *run) nest(o *outline) *cover.Cover {
	r.Report("Finding the levels", 0.92)
	var best *cover.Cover
	var coarser, finer []*cover.Cover
	parallel.Do(func() { coarser = r.coarser(o) }, func() {
		var index []int32
		best, index = cover.New(r.net.Nodes(), o.members)
		o.members = nil
		divisible := slices.Repeat([]bool{true}, len(best.Communities))
		for c, solid := range o.solid {
			if index[c] >= 0 {
				divisible[index[c]] = !solid
			}
		}
		finer = r.finer(best, divisible)
	})
	slices.Reverse(coarser)
	return best.Nest(coarser, finer)
}

// withoutPairs empties the groups that are too small to be communities, unless there are no others.
func withoutPairs(groups [][]cover.Member) [][]cover.Member {
	if !slices.ContainsFunc(groups, func(members []cover.Member) bool { return len(members) >= leastMembers }) {
		return groups
	}
	for c, members := range groups {
		if len(members) < leastMembers {
			groups[c] = nil
		}
	}
	return groups
}

// coarser returns the levels above the outline, from the nearest up.
func (r *run) coarser(o *outline) []*cover.Cover {
	g, groups := o.above, o.upper
	if g == nil {
		g = r.group(o.links, 1)
	}
	o.above = nil
	o.upper = nil
	o.links = nil
	var above ladder
	for _, members := range groups {
		above.from += min(len(members), 1)
	}
	for ; r.ctx.Err() == nil; g = r.group(g.top, 1) {
		before := r.countLarge(groups)
		crowded := before > mostTerritories
		if before == 0 || !crowded && !g.pays() {
			break
		}
		level, joined := r.join(groups, g)
		for resolution := 2.0; crowded && !r.isOverview(level) && resolution <= maxResolution; resolution *= 2 {
			smaller := r.group(g.links, resolution)
			if other, otherJoined := r.join(groups, smaller); r.isOverview(other) {
				g = smaller
				level = other
				joined = otherJoined
			}
		}
		count := r.countLarge(level.Communities)
		if count < 2 || count == before || !crowded && !r.isOverview(level) {
			break
		}
		above.add(level.Communities)
		groups = joined
	}
	var covers []*cover.Cover
	for _, communities := range above.levels {
		covers = append(covers, &cover.Cover{Nodes: r.net.Nodes(), Communities: communities})
	}
	return covers
}

// join merges groups by a grouping. It returns them as a cover, and in the grouping's own order.
func (r *run) join(groups [][]cover.Member, g *grouping) (*cover.Cover, [][]cover.Member) {
	level, index := levels.Merge(&cover.Cover{Nodes: r.net.Nodes(), Communities: groups}, g.labels)
	joined := make([][]cover.Member, len(index))
	for group, k := range index {
		if k >= 0 {
			joined[group] = level.Communities[k]
		}
	}
	return level, joined
}

// isOverview reports whether a level is not too coarse to be the top.
func (r *run) isOverview(level *cover.Cover) bool {
	return level.Nodes < overviewNodes ||
		r.countLarge(level.Communities) >= leastTerritories && float64(len(level.Communities[0])) < widestTerritory*float64(level.Nodes)
}

// isBlob reports whether a community of that size leaves no room for an overview above it.
func (r *run) isBlob(size int) bool {
	return r.net.Nodes() >= overviewNodes && float64(2*size) > widestTerritory*float64(r.net.Nodes())
}

// finer returns the levels below best, each with the parts of the communities above. One that has none is its own part.
func (r *run) finer(best *cover.Cover, divisible []bool) []*cover.Cover {
	below := ladder{from: len(best.Communities)}
	groups := best.Communities
	for depth := range uint64(maxDepth) {
		divided := make([][][]cover.Member, len(groups))
		eachInside(r.ctx, r.net, groups, func(k int) bool { return divisible[k] }, func(k int, inside *leiden.Network) {
			rng := rand.New(rand.NewPCG(r.Seed+depth, uint64(k)))
			if p := r.partsOf(inside, rng); p != nil && r.borneOut(p, rng) {
				divided[k] = lift(withoutPairs(p.Members()), groups[k])
			}
		})
		before := len(groups)
		groups, divisible = replaceByParts(groups, divided)
		if len(groups) == before {
			break
		}
		below.add(groups)
	}
	var covers []*cover.Cover
	for _, groups := range below.levels {
		level, _ := cover.New(best.Nodes, groups)
		covers = append(covers, level)
	}
	return covers
}

// replaceByParts puts in the place of each group its parts, if it has several, and says which groups are new.
func replaceByParts(groups [][]cover.Member, parts [][][]cover.Member) (finer [][]cover.Member, fresh []bool) {
	count := 0
	for _, into := range parts {
		count += max(len(into), 1)
	}
	finer = make([][]cover.Member, 0, count)
	fresh = make([]bool, 0, count)
	for k, into := range parts {
		if len(into) < 2 {
			into = groups[k : k+1]
		}
		finer = append(finer, into...)
		for range into {
			fresh = append(fresh, len(into) > 1)
		}
	}
	return finer, fresh
}

// ladder collects levels ever further from one. A level replaces the last where either is too near its neighbour.
type ladder struct {
	from   int // the number of communities in that one
	levels [][][]cover.Member
}

func (l *ladder) add(level [][]cover.Member) {
	near := func(a, b int) bool { return float64(max(a, b)) < leastStep*float64(min(a, b)) }
	last := len(l.levels) - 1
	if last >= 0 && (near(len(l.levels[last]), len(level)) || near(len(l.levels[last]), l.from)) {
		l.levels[last] = level
		return
	}
	l.levels = append(l.levels, level)
}
