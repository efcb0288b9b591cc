package layout

import (
	"math/rand/v2"
	"slices"
)

// scale is what all the levels of a component have in common.
type scale struct {
	spacing float32 // the usual distance between neighbouring nodes of the finest level
	gravity float32
	nested  bool // the groups lie in territories
	vast    bool // it has more than vastFrom nodes
}

// level is a connected graph to lay out: a component, or a coarser likeness of
// one in which a node stands for several.
type level struct {
	*scale
	mass, radius []float32
	springs      []spring // the edges, except for bridges

	// A group is the nodes that are at home in one community, with their guests.
	// These are nil where there are no groups to show.
	groups   *level    // has a node for each group
	home     []int32   // each node's group
	pull     []float32 // the stiffness towards its centre
	forceCap []float32 // the most force that bridges and ties exert on a node
	bridges  []spring  // the edges between groups
	ties     []tie

	// In a level of groups, every contact between two, of which springs keeps only the strongest.
	touching []spring
	// In a level of groups, where each was first drawn, or nil.
	anchors []vec

	// These are nil in the coarsest level.
	parent []int32
	offset []vec // from the parent, before the level is laid out
}

// discRadius is the radius that a mass fills inside a community.
func (l *level) discRadius(mass float32) float32 { return l.spacing / 2 * sqrt(mass) }

// nodeWidth is the diameter of a node of mean mass.
func (l *level) nodeWidth() float32 { return 2 * l.discRadius(total(l.mass)/float32(len(l.mass))) }

// coarsen returns l and ever coarser levels, up to last unless that is nil. Nodes
// merge within their groups first, so that one level has a node for each community.
func coarsen(l, last *level, rng *rand.Rand) []*level {
	levels := []*level{l}
	for l != last && (len(l.mass) > coarsest || l.groups != nil) {
		coarse := l.groups
		if l.vast && coarse != nil && len(l.mass) <= directChildren*len(coarse.mass) {
			l.parent = l.home
		} else {
			coarse = l.merged(l.match(rng))
		}
		l.scatter(coarse, rng)
		l = coarse
		levels = append(levels, l)
	}
	return levels
}

const coarsest = 8

// match gives each node one of count parents. Nodes pair up along the springs
// that are stiffest for their masses, and those left over join a neighbour's pair.
func (l *level) match(rng *rand.Rand) (count int32) {
	n := len(l.mass)
	l.parent = slices.Repeat([]int32{-1}, n)
	joined := newSums(n)
	for range joined.passes {
		for _, s := range l.springs {
			joined.list(s.a, end{s.b, s.stiffness})
			joined.list(s.b, end{s.a, s.stiffness})
		}
	}
	best := func(i int32, free bool) int32 {
		choice, most := int32(-1), float32(0)
		for _, e := range joined.ends[joined.start[i]:joined.start[i+1]] {
			if j := e.node; (l.parent[j] < 0) == free && e.value/l.mass[j] > most {
				choice, most = j, e.value/l.mass[j]
			}
		}
		return choice
	}
	// Shuffling in blocks varies the result and still keeps memory in order.
	const block = 256
	order := make([]int32, n)
	for i := range order {
		j := i - rng.IntN(i%block+1)
		order[i], order[j] = order[j], int32(i)
	}
	for _, i := range order {
		if l.parent[i] < 0 {
			if j := best(i, true); j >= 0 {
				l.parent[i], l.parent[j] = count, count
				count++
			}
		}
	}
	loose := map[int32]int32{} // a parent for each group's nodes without springs
	for _, i := range order {
		if l.parent[i] >= 0 {
			continue
		}
		if j := best(i, false); j >= 0 {
			l.parent[i] = l.parent[j]
			continue
		}
		g := int32(0)
		if l.groups != nil {
			g = l.home[i]
		}
		if _, ok := loose[g]; !ok {
			loose[g] = count
			count++
		}
		l.parent[i] = loose[g]
	}
	return count
}

// coarser returns a level, as yet without springs, whose nodes have the given masses.
func (l *level) coarser(masses []float32) *level {
	c := &level{scale: l.scale, mass: masses, radius: make([]float32, len(masses))}
	for i, mass := range masses {
		c.radius[i] = c.discRadius(mass)
	}
	return c
}

// merged returns the level of l's parents.
func (l *level) merged(count int32) *level {
	// A level that is little finer than that of the groups is not worth its time.
	if l.groups != nil && 2*int(count) <= 3*len(l.groups.mass) {
		l.parent = l.home
		return l.groups
	}
	sum := func(values []float32) []float32 {
		sums := make([]float32, count)
		for i, v := range values {
			sums[l.parent[i]] += v
		}
		return sums
	}
	c := l.coarser(sum(l.mass))
	c.springs = mergeSprings(l.springs, l.parent, c.radius)
	if l.groups != nil {
		c.groups, c.pull, c.forceCap = l.groups, sum(l.pull), sum(l.forceCap)
		c.bridges = mergeSprings(l.bridges, l.parent, c.radius)
		c.home = make([]int32, count)
		for i, g := range l.home {
			c.home[l.parent[i]] = g
		}
		for _, t := range l.ties {
			c.ties = append(c.ties, tie{l.parent[t.node], t.group, t.stiffness})
		}
	}
	return c
}

// scatter sets the offsets: each parent's children fill its disc like a
// sunflower's seeds, with room left for their own children.
func (l *level) scatter(coarse *level, rng *rand.Rand) {
	type family struct {
		heading, centre vec
		filled, squares float32
	}
	families := make([]family, len(coarse.mass))
	for p := range families {
		families[p].heading = randomHeading(rng)
	}
	room := l.room()
	l.offset = make([]vec, len(l.mass))
	for i, p := range l.parent {
		f, part := &families[p], l.mass[i]/coarse.mass[p]
		l.offset[i] = f.heading.scale(room * coarse.radius[p] * sqrt(f.filled+part/2))
		f.heading, f.centre = f.heading.times(goldenTurn), f.centre.plus(l.offset[i].scale(part))
		f.filled, f.squares = f.filled+part, f.squares+part*part
	}
	for i, p := range l.parent {
		l.offset[i] = l.offset[i].minus(families[p].centre).scale(sqrt(larger(0, 1-families[p].squares)))
	}
}

func total(values []float32) (sum float32) {
	for _, v := range values {
		sum += v
	}
	return sum
}

func randomHeading(rng *rand.Rand) vec {
	for {
		if v := (vec{2*rng.Float32() - 1, 2*rng.Float32() - 1}); v.norm2() <= 1 && v.norm2() > 0.01 {
			return v.scale(1 / v.norm())
		}
	}
}

// expand places l's nodes around their parents.
func (l *level) expand(parents []vec) []vec {
	pos := make([]vec, len(l.mass))
	for i, p := range l.parent {
		pos[i] = parents[p].plus(l.offset[i])
	}
	return pos
}
