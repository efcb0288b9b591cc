package layout

import (
	"math/rand/v2"
	"slices"

	"github.com/tartan-graph/tartan/internal/index"
)

const (
	// It takes leastOverview territories to fix the shapes on a map. Up to mostOverview are laid out before the first picture.
	leastOverview, mostOverview = 150, 8000
	// standIns counts the finest levels of an overview, which are never set in motion.
	standIns = 2
)

// levels returns those of a part, finest first. A vast one gets an overview if it can, and the rest later.
func (m *model) levels(p *part, rng *rand.Rand) []*level {
	levels := m.overview(p.nodes, rng)
	if levels == nil {
		return coarsen(m.finest(p.nodes), nil, rng)
	}
	p.detail = func(territories []vec) []*level {
		l := m.finest(p.nodes)
		l.groups.groups.anchors = territories // so that the map stays as it was first drawn
		return coarsen(l, l.groups.groups, rng)
	}
	return levels
}

// endsOverview reports whether the level in motion is the last that has been built in full.
func (p *part) endsOverview() bool { return p.detail != nil && len(p.levels) == standIns+1 }

// overview returns the levels of a vast component as far as its map needs them, which takes
// one pass over the edges: the smallest territories and all above, in full, and under those the
// groups and the nodes, without springs. It returns nil if there are too few territories.
func (m *model) overview(nodes []int32, rng *rand.Rand) []*level {
	if len(nodes) <= m.vastFrom || !m.grouped(nodes) {
		return nil
	}
	l := m.unjoined(nodes)
	m.addHomes(l, nodes)
	tiers := m.tiers(l, nodes)
	if len(tiers) == 0 || tiers[0].count < leastOverview {
		return nil
	}
	groups := l.groups
	l.nest(tiers, func() []spring { return m.territoryContacts(l, nodes) })
	l.parent, groups.parent = l.home, groups.home
	l.scatter(groups, rng)
	groups.scatter(groups.groups, rng)
	return append([]*level{l, groups}, coarsen(groups.groups, nil, rng)...)
}

// territoryContacts sums the edges and the ties between the smallest territories of a component's level.
// It takes every such edge for a weak bridge, since to tell would double its time, and the ties stand for the rest.
func (m *model) territoryContacts(l *level, nodes []int32) []spring {
	territories := l.groups.groups
	within := slices.Repeat([]int32{-1}, m.g.Nodes())
	for a, i := range nodes {
		within[i] = l.groups.home[l.home[a]]
	}
	between := make([]spring, 0, 2*len(nodes))
	leaving := func(i int32) {
		for p, j := range m.g.Neighbors(int(i)) {
			if j > i && within[j] != within[i] {
				between = append(between, spring{a: within[i], b: within[j], stiffness: bridgeWeakness * m.stiffness(i, p)})
			}
		}
	}
	for i, territory := range within {
		if territory >= 0 {
			leaving(int32(i))
		}
	}
	for _, t := range l.ties {
		between = append(between, spring{a: l.groups.home[l.home[t.node]], b: l.groups.home[t.group], stiffness: t.stiffness})
	}
	return mergeSprings(between, index.Identity(len(territories.mass)), territories.rims())
}
