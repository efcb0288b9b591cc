package layout

import (
	"context"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/leiden"
)

const (
	// nestedFrom is the number of nodes past which a picture is read as a map, and so follows the cover's levels.
	nestedFrom = 300
	// A level whose communities have more than roomyCommunity members on average leaves room for a finer one.
	roomyCommunity = 200
	// districtsFrom is the number of groups past which they would look like confetti.
	districtsFrom = 400
	// leastGathered is how many groups a territory must have on average to be worth its gaps.
	leastGathered = 1.5

	// One tier has territoryPull. Of several, the top has outerPull and the rest share innerPull.
	territoryPull, outerPull, innerPull = 0.26, 0.15, 0.22
	// territoryRim is the part of the force towards the rim that a group may feel. More would take it out of its territory.
	territoryRim = 0.25
	// territoryGravity is the part of gravity that is left, which sets the width of the gaps.
	territoryGravity = 0.5
	territoryRest    = 1.2  // a territory is wider than its mass, for the gaps within it
	territoryLinks   = 0.45 // the part of their stiffness that is left to the links between territories
)

// homeLevel returns the level of c whose communities become the groups. On a
// map it is never above the best, so that every level stays in one piece.
func homeLevel(c *cover.Cover) *cover.Cover {
	if c.Hierarchy == nil || c.Nodes <= nestedFrom {
		return c
	}
	c = c.AtLevel(max(c.Level, c.Hierarchy.Best))
	for c.Level+1 < len(c.Levels()) && c.Nodes > roomyCommunity*len(c.Communities) {
		c = c.AtLevel(c.Level + 1)
	}
	return c
}

// A tier says which territory each group of the tier below lies in.
type tier struct {
	home  []int32
	count int
}

// tiers returns the ever larger territories in which the groups of a component's level lie.
func (m *model) tiers(l *level, nodes []int32) []tier {
	tiers := m.ancestors(l, nodes)
	if len(tiers) == 0 && len(l.groups.mass) > districtsFrom {
		return m.districts(l, nodes)
	}
	return tiers
}

// nest gathers the groups of a component's level into territories, which are then
// laid out first. Contacts gives those between the smallest, once they exist.
func (l *level) nest(tiers []tier, contacts func() []spring) {
	l.gravity *= territoryGravity
	l.nested = true
	groups := l.groups
	for at, t := range tiers {
		pull := float32(territoryPull)
		if at < len(tiers)-1 {
			pull = innerPull / float32(len(tiers)-1)
		} else if at > 0 {
			pull = outerPull
		}
		groups.gather(t, pull)
		groups.linkTerritories(contacts())
		groups = groups.groups
		contacts = groups.contactsAbove
	}
}

// ancestors returns a tier for each of the cover's coarser levels that gathers enough.
func (m *model) ancestors(l *level, nodes []int32) (tiers []tier) {
	if len(nodes) <= nestedFrom {
		return nil
	}
	within := make([]int32, len(l.groups.mass)) // each group's community, at the level in hand
	for a, i := range nodes {
		within[l.home[a]] = m.home[i]
	}
	for at := m.cover.Level; at > 0; at-- {
		parents := m.cover.Hierarchy.Levels[at].Parents
		for g, k := range within {
			if k >= 0 {
				within[g] = parents[k]
			}
		}
		if t, labels := newTier(within); t.worthwhile() {
			tiers, within = append(tiers, t), labels
		}
	}
	return tiers
}

// districts stands in for the levels that a cover lacks, with the graph's
// partition of highest modularity. That does not depend on the cover, and so survives a re-run.
func (m *model) districts(l *level, nodes []int32) []tier {
	if m.district == nil {
		m.district, _, _ = leiden.Partition(context.Background(), m.g, 1, 0) // the only error is the context's
	}
	// A group goes with the majority of its nodes, by Boyer and Moore's vote.
	choice, lead := make([]int32, len(l.groups.mass)), make([]int32, len(l.groups.mass))
	for a, i := range nodes {
		g := l.home[a]
		if lead[g] == 0 {
			choice[g] = m.district[i]
		}
		if choice[g] == m.district[i] {
			lead[g]++
		} else {
			lead[g]--
		}
	}
	if t, _ := newTier(choice); t.worthwhile() {
		return []tier{t}
	}
	return nil
}

// newTier joins the groups that have the same label, and returns each territory's. A negative label joins none.
func newTier(labels []int32) (t tier, own []int32) {
	number := slices.Repeat([]int32{-1}, int(slices.Max(labels))+2) // by label, from -1
	t.home = make([]int32, len(labels))
	for g, label := range labels {
		if number[label+1] < 0 || label < 0 {
			number[label+1] = int32(len(own))
			own = append(own, label)
		}
		t.home[g] = number[label+1]
	}
	t.count = len(own)
	return t, own
}

func (t tier) worthwhile() bool {
	return t.count > 1 && float32(len(t.home)) >= leastGathered*float32(t.count)
}

// gather gives a level of groups its own groups.
func (l *level) gather(t tier, pull float32) {
	masses := make([]float32, t.count)
	l.pull = make([]float32, len(l.mass))
	for g, mass := range l.mass {
		masses[t.home[g]] += mass
		l.pull[g] = pull * mass
	}
	l.groups, l.home = l.coarser(masses), t.home
	links := l.springs
	l.springs, l.bridges = links[:0], make([]spring, 0, len(links)/2)
	for _, s := range links {
		if t.home[s.a] == t.home[s.b] {
			l.springs = append(l.springs, s)
		} else {
			l.bridges = append(l.bridges, s)
		}
	}
	l.capForces(nil)
	for g := range l.forceCap {
		l.forceCap[g] *= territoryRim
	}
}

// contactsAbove sums the contacts of a level of groups into those between its territories.
func (l *level) contactsAbove() []spring { return mergeSprings(l.touching, l.home, l.groups.rims()) }

// linkTerritories gives the territories of a level of groups their springs.
func (l *level) linkTerritories(contacts []spring) {
	l.groups.touching, l.touching = contacts, nil
	l.setLinks(l.groups.sharpened(), nil)
	for e := range l.groups.springs {
		l.groups.springs[e].stiffness *= territoryLinks
	}
}

// sharpened returns the contacts between territories, each weighted by how near it is to
// the strongest of one of its ends. Every territory touches most others, and only its closest kin should place it.
func (l *level) sharpened() []spring {
	contacts := slices.Clone(l.touching)
	strongest := make([]float32, len(l.mass))
	for _, s := range contacts {
		strongest[s.a] = larger(strongest[s.a], s.stiffness)
		strongest[s.b] = larger(strongest[s.b], s.stiffness)
	}
	for e, s := range contacts {
		contacts[e].stiffness *= s.stiffness / smaller(strongest[s.a], strongest[s.b])
		contacts[e].rest *= territoryRest
	}
	return contacts
}
