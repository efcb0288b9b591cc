package layout

const (
	// leastKept is the part of its cap that a force keeps, however far beyond the cap it was.
	leastKept = 0.35
)

// The forces are in units where a leaf's one edge has stiffness 1.
//
// Repulsion that falls as 1/distance, against a pull that grows with distance,
// spreads nodes evenly at a density in proportion to the pull's stiffness,
// however many they are. So gravity sets the density of the whole picture,
// cohesion the higher one inside a community, and their ratio the gaps.
const (
	repulsion = 0.24 // times the squared spacing
	gravity   = 0.27
	landscape = 1.25 // gravity is this much stronger vertically, and weaker across
	cohesion  = 0.33
)

// spring pulls two nodes, or two groups, together while it is longer than rest.
type spring struct {
	a, b            int32
	stiffness, rest float32
}

// tie draws a node from its own group towards another of its communities.
type tie struct {
	node, group int32
	stiffness   float32
}

func pullSprings(springs []spring, pos, force []vec) {
	for i := range springs {
		s := &springs[i]
		d := pos[s.b].minus(pos[s.a])
		if d2 := d.norm2(); d2 > s.rest*s.rest {
			f := d.scale(s.stiffness - s.stiffness*s.rest/sqrt(d2))
			force[s.a], force[s.b] = force[s.a].plus(f), force[s.b].minus(f)
		}
	}
}

// spread sets the forces to repulsion and the given part of gravity. If firmness
// is above 0 it also parts colliding nodes, and reports whether any overlapped.
func (m *motion) spread(theta, firmness, weight float32) (overlap bool) {
	t := m.tree
	t.update(m.pos, theta, firmness > 0)
	t.repel()
	if firmness > 0 {
		overlap = t.collide(firmness)
	}
	strength, across, down := repulsion*m.spacing*m.spacing, weight*m.gravity/landscape, weight*m.gravity*landscape
	for i := range t.points[:t.nodes] {
		p := &t.points[i]
		m.pos[p.node] = p.at
		m.force[p.node] = p.field.scale(strength).minus(vec{p.at.x * across, p.at.y * down}).scale(p.mass)
	}
	return overlap
}

// attraction computes the forces that hold a level together.
type attraction struct {
	*level
	weight         []float32 // each node's part in its group's centre
	outward        []vec     // by node
	centres, drift []vec     // by group
	between        *attraction
	bridging       *bridging // nil unless the level is hurried
}

func newAttraction(l *level) *attraction {
	a := &attraction{level: l}
	if l.groups == nil {
		return a
	}
	n, groups := len(l.mass), len(l.groups.mass)
	a.weight, a.outward, a.centres, a.drift = make([]float32, n), make([]vec, n), make([]vec, groups), make([]vec, groups)
	pulls := make([]float32, groups)
	for i, g := range l.home {
		pulls[g] += l.pull[i]
	}
	for i, g := range l.home {
		a.weight[i] = l.pull[i] / pulls[g]
	}
	a.between = newAttraction(l.groups)
	if l.hurried() {
		a.bridging = newBridging(l)
	}
	return a
}

// add adds the forces of springs and communities.
//
// Each group is pulled to its centre, and moves as a whole, as a node of the
// level of groups. Bridges and ties only decide where in or beside its group a
// node goes: their force is limited, and its sum over the group is taken out.
// That keeps communities apart however many edges run between them.
func (a *attraction) add(pos, force []vec) {
	pullSprings(a.springs, pos, force)
	for i, at := range a.anchors {
		force[i] = force[i].plus(at.minus(pos[i]).scale(anchorPull * a.mass[i]))
	}
	if a.groups == nil {
		return
	}
	centres, drift, outward := a.centres, a.drift, a.outward
	clear(centres)
	clear(drift)
	for i, g := range a.home {
		centres[g] = centres[g].plus(pos[i].scale(a.weight[i]))
	}
	a.between.add(centres, drift)
	if a.bridging != nil {
		a.bridging.set(a.bridges, pos, outward)
	} else {
		clear(outward)
		pullSprings(a.bridges, pos, outward)
	}
	for _, t := range a.ties {
		outward[t.node] = outward[t.node].plus(centres[t.group].minus(centres[a.home[t.node]]).scale(t.stiffness))
	}
	for i, g := range a.home {
		f := outward[i]
		if f2, limit := f.norm2(), a.forceCap[i]; f2 > limit*limit {
			// What is drawn far away cannot get between, and looks best close to home.
			over := limit / sqrt(f2)
			f = f.scale(over * larger(over, leastKept))
		}
		drift[g] = drift[g].minus(f)
		force[i] = force[i].plus(f).plus(centres[g].minus(pos[i]).scale(a.pull[i]))
	}
	for i, g := range a.home {
		force[i] = force[i].plus(drift[g].scale(a.mass[i] / a.groups.mass[g]))
	}
}
