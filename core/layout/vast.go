package layout

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/internal/index"
)

// A vast component is read as a map while it is laid out, so its motion need not be easy to follow, only short.
const (
	vastFrom = 20_000 // nodes

	// Its groups are the next level above their nodes if they have at most this many each.
	directChildren = 6

	// A level gets its least ticks, and as many more as make spareMoves, up to mostHurried.
	leastFineTicks, leastCoarseTicks = 11, 14
	spareMoves, mostHurried          = 600_000, 100
	// hurriedHeat is as much of the forces as can act without overshooting.
	hurriedHeat = 1.4
	// hurriedRough widens theta at first, while the nodes are far from their places and an error costs nothing.
	hurriedRough = 0.4
	// In so few ticks the nodes would not stop swinging at the usual momentum.
	hurriedMomentum = 0.4

	// anchorPull holds a territory in place against the slow drift of the whole, and lets it yield to a neighbour.
	anchorPull = 0.4

	// A bridge of more than farBridge node widths hardly turns in farTicks, so its force is kept for that long.
	farBridge, farTicks = 6, 8
)

// hurried reports whether a level takes the short schedule. Without groups its nodes have far to go, and need the long one.
func (l *level) hurried() bool { return l.vast && l.groups != nil && len(l.mass) > eagerNodes }

// hurriedSchedule replaces the usual schedule of a hurried level.
func (l *level) hurriedSchedule(s schedule, finest bool) schedule {
	s.ticks, s.heat, s.hurried = leastCoarseTicks, hurriedHeat, true
	if finest {
		s.ticks, s.momentum, s.easeIn = leastFineTicks, hurriedMomentum, 0
	}
	s.ticks = min(s.ticks+spareMoves/len(l.mass), mostHurried)
	return s
}

// ranksByAncestry numbers c's communities so that those of one territory follow each
// other, as they will on the map. Community k has the entry k+1, after that of none.
func ranksByAncestry(c *cover.Cover) []int32 {
	rank := index.Identity(len(c.Levels()[0].Communities) + 1)
	for _, level := range c.Levels()[1 : c.Level+1] {
		order, _ := index.Sort(index.Identity(len(level.Parents)), len(rank), func(k int32) int32 { return rank[level.Parents[k]+1] })
		rank = make([]int32, len(order)+1)
		for place, k := range order {
			rank[k+1] = int32(place + 1)
		}
	}
	return rank
}

// anchor holds the largest groups where they now are, so that the first picture stays true.
func (m *motion) anchor() {
	m.attraction.add(m.pos, m.force) // finds the centres
	for a := m.attraction; a.groups != nil; a = a.between {
		if a.groups.groups == nil {
			a.groups.anchors = slices.Clone(a.centres)
		}
	}
}

// room returns how many times wider than its discRadius a parent's children will lie. That is 1
// inside a community. In a vast component, the looser hold of a territory is allowed for from the start.
func (l *level) room() float32 {
	if !l.vast || !l.nested || l.pull == nil {
		return 1
	}
	hold := l.gravity
	for at := l; at.groups != nil; at = at.groups {
		hold += total(at.pull) / total(at.mass)
	}
	return larger(1, 2*sqrt(repulsion/hold))
}

// bridging sums the forces of a hurried level's bridges. Most are long, and their ends far apart in memory too.
type bridging struct {
	reach float32
	near  []spring
	far   []vec // the force of the rest, by node
	ticks int
}

func newBridging(l *level) *bridging {
	return &bridging{reach: farBridge * l.nodeWidth(), far: make([]vec, len(l.mass))}
}

// set gives each node the force of its bridges.
func (b *bridging) set(bridges []spring, pos, force []vec) {
	if b.ticks%farTicks == 0 {
		b.sort(bridges, pos)
	}
	b.ticks++
	copy(force, b.far)
	pullSprings(b.near, pos, force)
}

func (b *bridging) sort(bridges []spring, pos []vec) {
	near, far := b.near[:0], b.far
	clear(far)
	for _, s := range bridges {
		d := pos[s.b].minus(pos[s.a])
		length := d.norm()
		if length < b.reach+s.rest {
			near = append(near, s)
			continue
		}
		f := d.scale(s.stiffness - s.stiffness*s.rest/length)
		far[s.a], far[s.b] = far[s.a].plus(f), far[s.b].minus(f)
	}
	b.near = near
}
