package auto

import (
	"slices"

	"github.com/tartan-graph/tartan/core/internal/affiliation"
	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/parallel"
	"github.com/tartan-graph/tartan/internal/index"
)

// grouping is a partition of communities, by the links between them.
type grouping struct {
	*partition
	links *leiden.Network
}

// pays reports whether the communities are related beyond doubt.
func (g *grouping) pays() bool { return g.worth() > ample }

// group finds the level above some communities, as a partition of the network of their links.
// It takes many communities a small step up. A resolution above 1 asks for smaller groups.
func (r *run) group(links *leiden.Network, resolution float64) *grouping {
	// What lies inside a community is explained already.
	links = leiden.NewNetwork(links.Offsets, links.Targets, links.Weights)
	if links.Total == 0 {
		return &grouping{alone(links), links}
	}
	if resolution == 1 {
		g := &grouping{climb(r.ctx, links, leiden.Search{Rand: r.rng, Quick: true}, 1, nil), links}
		if g.pays() || g.count() > mostTerritories {
			return g
		}
	}
	return &grouping{modularAt(r.ctx, links, resolution, r.rng), links}
}

type link struct {
	a, b   int32
	weight float32
}

// linksOf returns the network of a model's communities. An edge that none of them explains
// links the main communities of its ends, and a shared node links its main community to its others.
// An unassigned node counts as part of the nearest community, so that it parts none from the rest.
func linksOf(m *affiliation.Model) *leiden.Network {
	const chunkNodes = 1 << 14
	net := m.Net
	main := net.Spread(m.Labels())
	chunks := make([][]link, parallel.Chunks(len(main), chunkNodes))
	parallel.Range(len(main), chunkNodes, func(chunk, lo, hi int) {
		var links []link
		add := func(a, b int32, weight float64) {
			if a != b && a >= 0 && b >= 0 {
				links = append(links, link{a, b, float32(weight)})
			}
		}
		for i := int32(lo); i < int32(hi); i++ {
			for _, in := range m.Rows[i] {
				add(main[i], in.Community, 1)
			}
			for p := net.Offsets[i]; p < net.Offsets[i+1]; p++ {
				if j := net.Targets[p]; j > i && main[i] != main[j] && !m.Together(i, j) {
					add(main[i], main[j], net.Weight(p))
				}
			}
		}
		chunks[chunk] = links
	})
	return networkOf(chunks, m.Slots())
}

// networkOf adds up the links between each two of count nodes.
func networkOf(chunks [][]link, count int) *leiden.Network {
	offsets := make([]int32, count+1)
	for _, links := range chunks {
		for _, l := range links {
			offsets[l.a+1]++
			offsets[l.b+1]++
		}
	}
	index.Accumulate(offsets)
	next := slices.Clone(offsets)
	targets := make([]int32, offsets[count])
	weights := make([]float32, offsets[count])
	put := func(from, to int32, weight float32) {
		targets[next[from]] = to
		weights[next[from]] = weight
		next[from]++
	}
	for _, links := range chunks {
		for _, l := range links {
			put(l.a, l.b, l.weight)
			put(l.b, l.a, l.weight)
		}
	}
	return leiden.NewNetwork(offsets, targets, weights).Collapse(index.Identity(count), count)
}
