package cover

import (
	"cmp"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/parallel"
)

// jobMembers is about how many members of communities one job takes.
const jobMembers = 1 << 14

// New makes a cover of n nodes from groups whose members carry any positive
// strengths. It scales each node's strengths to sum to 1, drops empty groups,
// and sorts what is left. A node listed twice in a group gets the sum.
// The second result maps each group to its community, or to -1.
func New(n int, groups [][]Member) (*Cover, []int32) {
	clean := make([][]Member, len(groups))
	starts := parallel.Cut(groups, jobMembers)
	parallel.For(len(starts)-1, func(_, job int) {
		lo, hi := starts[job], starts[job+1]
		copies := slices.Concat(groups[lo:hi]...)
		for k := lo; k < hi; k++ {
			clean[k] = slices.Clip(tidy(copies[:len(groups[k])]))
			copies = copies[len(groups[k]):]
		}
	})
	normalise(n, clean)
	order := largestFirst(clean)
	c := &Cover{Nodes: n, Communities: make([][]Member, len(order))}
	index := slices.Repeat([]int32{-1}, len(groups))
	for rank, k := range order {
		c.Communities[rank] = clean[k.group]
		index[k.group] = int32(rank)
	}
	return c, index
}

func byNode(a, b Member) int { return cmp.Compare(a.Node, b.Node) }

// tidy sorts group in place, and returns its positive, unrepeated members.
func tidy(group []Member) []Member {
	for p := 1; p < len(group); p++ {
		if group[p].Node < group[p-1].Node {
			slices.SortStableFunc(group, byNode)
			break
		}
	}
	out := group[:0]
	for _, m := range group {
		switch {
		case !(m.Share > 0):
		case len(out) > 0 && out[len(out)-1].Node == m.Node:
			out[len(out)-1].Share += m.Share
		default:
			out = append(out, m)
		}
	}
	return out
}

// sortKey spares most comparisons of two groups a look at their members.
type sortKey struct{ size, first, group int32 }

// largestFirst orders the groups that have members by their size, and then by those members.
func largestFirst(groups [][]Member) []sortKey {
	keys := make([]sortKey, 0, len(groups))
	for k, members := range groups {
		if len(members) > 0 {
			keys = append(keys, sortKey{int32(len(members)), members[0].Node, int32(k)})
		}
	}
	slices.SortFunc(keys, func(a, b sortKey) int {
		if a.size != b.size {
			return int(b.size - a.size)
		}
		if a.first != b.first {
			return int(a.first - b.first)
		}
		return cmp.Or(slices.CompareFunc(groups[a.group], groups[b.group], byNode), int(a.group-b.group))
	})
	return keys
}

// normalise scales the shares of each of n nodes to sum to 1.
func normalise(n int, groups [][]Member) {
	total := make([]float64, n)
	for _, members := range groups {
		for _, m := range members {
			total[m.Node] += m.Share
		}
	}
	for _, members := range groups {
		for p := range members {
			members[p].Share /= total[members[p].Node]
		}
	}
}

// FromSets makes a cover in which each node is shared equally among its sets.
func FromSets(n int, sets [][]int32) *Cover {
	groups := make([][]Member, len(sets))
	for k, set := range sets {
		for _, i := range slices.Compact(slices.Sorted(slices.Values(set))) {
			groups[k] = append(groups[k], Member{i, 1})
		}
	}
	c, _ := New(n, groups)
	return c
}

// FromLabels makes a cover from a partition. A negative label leaves its node unassigned.
func FromLabels(labels []int32) *Cover {
	var groups [][]Member
	for i, k := range labels {
		if k < 0 {
			continue
		}
		for len(groups) <= int(k) {
			groups = append(groups, nil)
		}
		groups[k] = append(groups[k], Member{int32(i), 1})
	}
	c, _ := New(len(labels), groups)
	return c
}
