package digest

import (
	"slices"

	"github.com/tartan-graph/tartan/internal/index"
)

// Overlap is the nodes that are in exactly these communities.
type Overlap struct {
	Communities []int32
	Nodes       []int32
}

// Link joins two communities that share members or edges.
type Link struct {
	A, B   int32
	Shared int32 // members
	Edges  int32
}

const (
	mostOverlaps      = 200
	linksPerCommunity = 8
	// The page draws only the strongest links, and the rest would be most of a large message.
	mostLinks = 20_000
)

func overlaps(r rows, shared []int32, communities int) []Overlap {
	// Nodes with the same communities come to stand together.
	nodes, _ := index.Sort(shared, communities, func(i int32) int32 { return r.of(i)[0] })
	slices.SortStableFunc(nodes, func(a, b int32) int { return slices.Compare(r.of(a), r.of(b)) })
	var list []Overlap
	for len(nodes) > 0 {
		count := 1
		for count < len(nodes) && slices.Equal(r.of(nodes[0]), r.of(nodes[count])) {
			count++
		}
		list, nodes = append(list, Overlap{r.of(nodes[0]), nodes[:count:count]}), nodes[count:]
	}
	list, _ = index.Sort(list, len(shared), func(o Overlap) int32 { return int32(len(shared) - len(o.Nodes)) })
	return slices.Clone(list[:min(len(list), mostOverlaps)])
}

// stronger orders the links of one community.
func stronger(a, b *Link) bool {
	if a.Shared != b.Shared {
		return a.Shared > b.Shared
	}
	return a.Edges > b.Edges || a.Edges == b.Edges && a.A < b.A
}

// appendStrongest appends the strongest of one community's links.
func appendStrongest(all, own []Link) []Link {
	first := len(all)
	for _, link := range own {
		if len(all) < first+linksPerCommunity {
			all = append(all, link)
		} else if !stronger(&link, &all[len(all)-1]) {
			continue
		}
		at := len(all) - 1
		for ; at > first && stronger(&link, &all[at-1]); at-- {
			all[at] = all[at-1]
		}
		all[at] = link
	}
	return all
}

// strongest returns the first mostLinks of what strongestFirst would, and does not sort those that share too little.
func strongest(links []Link, communities int) []Link {
	var sharing [8]int // how many share 0, 1, … or more members
	for _, link := range links {
		sharing[min(int(link.Shared), len(sharing)-1)]++
	}
	least, count := len(sharing), 0
	for least > 0 && count < mostLinks {
		least--
		count += sharing[least]
	}
	chosen := make([]Link, 0, count)
	for _, link := range links {
		if int(link.Shared) >= least {
			chosen = append(chosen, link)
		}
	}
	return strongestFirst(chosen, communities)[:min(count, mostLinks)]
}

// strongestFirst orders links, which come in order of B, by their shared members, then their edges, and then A.
func strongestFirst(links []Link, communities int) []Link {
	var shared, edges int32
	for _, link := range links {
		shared, edges = max(shared, link.Shared), max(edges, link.Edges)
	}
	links, _ = index.Sort(links, communities, func(l Link) int32 { return l.A })
	links, _ = index.Sort(links, int(edges)+1, func(l Link) int32 { return edges - l.Edges })
	links, _ = index.Sort(links, int(shared)+1, func(l Link) int32 { return shared - l.Shared })
	return links
}
