package digest

import (
	"cmp"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/web/internal/palette"
)

// leastAlike is the Jaccard index below which two communities have nothing to do with each other.
const leastAlike = 0.1

// Pair is a community of one cover and a like one of another.
type Pair struct {
	Own, Other int32
	Alike      float64 // Jaccard's index
}

// Pairs lists the communities of c and other that are at all alike, the most alike first.
func Pairs(c, other *cover.Cover) []Pair {
	var pairs []Pair
	var touched []int32
	rows, shared := other.ByNode(), make([]int, len(other.Communities))
	for k, members := range c.Communities {
		for _, m := range members {
			for _, o := range rows[m.Node] {
				if shared[o.Community] == 0 {
					touched = append(touched, o.Community)
				}
				shared[o.Community]++
			}
		}
		for _, o := range touched {
			if alike := float64(shared[o]) / float64(len(members)+len(other.Communities[o])-shared[o]); alike >= leastAlike {
				pairs = append(pairs, Pair{int32(k), o, alike})
			}
			shared[o] = 0
		}
		touched = touched[:0]
	}
	slices.SortFunc(pairs, func(a, b Pair) int {
		return cmp.Or(cmp.Compare(b.Alike, a.Alike), int(a.Own-b.Own), int(a.Other-b.Other))
	})
	return pairs
}

// Match pairs the communities of c with those of other, one to one and the most
// alike first. It gives -1 where there is no counterpart.
func Match(c, other *cover.Cover) []int32 {
	match, taken := slices.Repeat([]int32{-1}, len(c.Communities)), make([]bool, len(other.Communities))
	for _, p := range Pairs(c, other) {
		if match[p.Own] < 0 && !taken[p.Other] {
			match[p.Own], taken[p.Other] = p.Other, true
		}
	}
	return match
}

// Differing returns the nodes whose communities in c are not the counterparts of those in other.
func Differing(c, other *cover.Cover) []int32 {
	match, theirs := Match(c, other), other.ByNode()
	var nodes []int32
	for i, row := range c.ByNode() {
		same := len(row) == len(theirs[i])
		for _, m := range row {
			same = same && slices.ContainsFunc(theirs[i], func(o cover.Membership) bool { return o.Community == match[m.Community] })
		}
		if !same {
			nodes = append(nodes, int32(i))
		}
	}
	return nodes
}

// Carry gives each community the value of its counterpart, or else missing.
func Carry[T any](match []int32, values []T, missing T) []T {
	out := slices.Repeat([]T{missing}, len(match))
	for k, other := range match {
		if other >= 0 && int(other) < len(values) {
			out[k] = values[other]
		}
	}
	return out
}

// Colors returns a colour for each community: its entry in given, which may be
// nil or hold palette.None, or else one unlike its neighbours'.
func (d *Digest) Colors(given []palette.Color) []palette.Color {
	colors := slices.Repeat([]palette.Color{palette.None}, len(d.Central))
	copy(colors, given)
	neighbors := make([][]int32, len(colors))
	for _, l := range strongestFirst(d.links, len(colors)) {
		neighbors[l.B] = append(neighbors[l.B], l.A)
		if len(neighbors[l.A]) < linksPerCommunity {
			neighbors[l.A] = append(neighbors[l.A], l.B)
		}
	}
	palette.Assign(colors, neighbors)
	return colors
}
