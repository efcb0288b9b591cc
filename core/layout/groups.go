package layout

const (
	mixedPull  = 0.5  // the cohesion added for a node whose edges all lead far away
	guestPull  = 0.1  // the part of cohesion left to a node in no community
	rimForce   = 0.6  // the force, in spacings, that takes a node to its group's rim and no further
	linksKept  = 6    // by each group
	linkBudget = 0.35 // the stiffness of a group's links, for each unit of its mass
	linkBoost  = 20   // the most that a weak link is stiffened
	linkGap    = 0.8  // spacings

	groupMargin   = 1.2 // widens a group's radius, so that linked groups do not touch
	closeContacts = 3   // a group can lie beside about this many others, so that part of its contact is full closeness
	leastClose    = 0.1 // below this, a contact is a passing one
)

// addHomes gives a component's level its groups and ties.
func (m *model) addHomes(l *level, nodes []int32) {
	l.home = make([]int32, len(nodes))
	var masses []float32
	for a, i := range nodes {
		if m.groupOf[m.home[i]] < 0 {
			m.groupOf[m.home[i]], masses = int32(len(masses)), append(masses, 0)
		}
		l.home[a] = m.groupOf[m.home[i]]
		masses[l.home[a]] += l.mass[a]
	}
	l.groups = l.coarser(masses)
	for a, i := range nodes {
		for _, in := range m.holding.of(i) {
			if g := m.groupOf[in.community]; g >= 0 && g != l.home[a] {
				l.ties = append(l.ties, tie{int32(a), g, cohesion * l.mass[a] * in.share})
			}
		}
	}
	for _, i := range nodes {
		m.groupOf[m.home[i]] = -1
	}
}

// addGroups gives a component's level its communities, with their forces.
func (m *model) addGroups(l *level, nodes []int32) {
	m.addHomes(l, nodes)
	contacts := l.contacts()
	l.groups.touching = contacts
	near := l.closeness(contacts)
	l.capForces(near)
	l.setLinks(contacts, near)

	// More cohesion makes up for edges that lead far away and so do not hold a node in its group.
	away := make([]float32, len(nodes))
	for _, s := range l.bridges {
		far := 1 - near.of(l.home[s.a], l.home[s.b])
		away[s.a] += far
		away[s.b] += far
	}
	l.pull = make([]float32, len(nodes))
	for a, i := range nodes {
		l.pull[a] = l.mass[a] * (cohesion + mixedPull*away[a]/float32(m.g.Degree(int(i))))
		if len(m.holding.of(i)) == 0 {
			l.pull[a] *= guestPull
		}
	}
	if tiers := m.tiers(l, nodes); len(tiers) > 0 {
		l.nest(tiers, l.groups.contactsAbove)
	}
}

// contacts sums the bridges and ties into one spring for each pair of groups,
// slack when there is a gap between the two.
func (l *level) contacts() []spring {
	sums := newSums(len(l.groups.mass))
	for range sums.passes {
		sums.addSprings(l.bridges, l.home)
		for _, t := range l.ties {
			sums.add(l.home[t.node], t.group, t.stiffness)
		}
	}
	return sums.springs(l.groups.rims())
}

// rims returns the radii of a level of groups, with half of the gap that two of them keep.
func (l *level) rims() []float32 {
	rims := make([]float32, len(l.mass))
	for g, radius := range l.radius {
		rims[g] = groupMargin*radius + linkGap*l.spacing/2
	}
	return rims
}

func (l *level) stiffnessByGroup(springs []spring) []float32 {
	total := make([]float32, len(l.groups.mass))
	for _, s := range springs {
		total[s.a] += s.stiffness
		total[s.b] += s.stiffness
	}
	return total
}

// closeness is 1 for two groups of which one has much of its contact with the
// other, so that they will lie side by side, and near 0 for a passing contact.
type closeness struct {
	total []float32 // each group's contact
	// A pair is listed under the group with less contact, which can have only a few close ones.
	start []int32
	pairs []end
}

func (l *level) closeness(contacts []spring) *closeness {
	c := &closeness{total: l.stiffnessByGroup(contacts)}
	pairs := newSums(len(c.total))
	for range pairs.passes {
		for _, s := range contacts {
			a, b := c.lesserFirst(s.a, s.b)
			if part := smaller(1, closeContacts*s.stiffness/c.total[a]); part > leastClose {
				pairs.list(a, end{b, part * part})
			}
		}
	}
	c.start, c.pairs = pairs.start, pairs.ends
	return c
}

func (c *closeness) lesserFirst(a, b int32) (int32, int32) {
	if c.total[b] < c.total[a] || c.total[b] == c.total[a] && b < a {
		return b, a
	}
	return a, b
}

// of returns the closeness of two groups. In a nil c, none are close.
func (c *closeness) of(a, b int32) float32 {
	if c == nil {
		return 0
	}
	a, b = c.lesserFirst(a, b)
	for _, other := range c.pairs[c.start[a]:c.start[a+1]] {
		if other.node == b {
			return other.value
		}
	}
	return 0
}

// capForces keeps nodes at their group's rim, but lets a shared node out into
// the gap if its other group is close. Nodes strung out towards distant groups
// would blur everything on the way.
func (l *level) capForces(near *closeness) {
	l.forceCap = make([]float32, len(l.mass))
	for _, t := range l.ties {
		share := t.stiffness / (cohesion * l.mass[t.node])
		l.forceCap[t.node] += 2 * share * near.of(l.home[t.node], t.group)
	}
	for i, freedom := range l.forceCap {
		l.forceCap[i] = l.mass[i] * (rimForce*l.spacing + smaller(1, freedom)*(l.groups.radius[l.home[i]]+l.spacing))
	}
}

// setLinks keeps each group's strongest contacts, and scales them so that every
// group is held about equally: none drifts off, and none is crushed. Close
// groups with much in common are drawn together more.
func (l *level) setLinks(contacts []spring, near *closeness) {
	strongest := make([]podium, len(l.groups.mass))
	for e, s := range contacts {
		strongest[s.a].offer(end{int32(e), s.stiffness})
		strongest[s.b].offer(end{int32(e), s.stiffness})
	}
	kept, count := make([]bool, len(contacts)), 0
	for g := range strongest {
		for _, contact := range strongest[g] {
			if contact.value > 0 && !kept[contact.node] {
				kept[contact.node] = true
				count++
			}
		}
	}
	links := make([]spring, 0, count)
	for e, s := range contacts {
		if kept[e] {
			links = append(links, s)
		}
	}
	total := l.stiffnessByGroup(links)
	for e, s := range links {
		a, b := linkBudget*l.groups.mass[s.a]/total[s.a], linkBudget*l.groups.mass[s.b]/total[s.b]
		c := near.of(s.a, s.b)
		links[e].stiffness *= smaller(smaller(larger(sqrt(a*b), c/2), linkBoost), 3*smaller(a, b))
		links[e].rest *= 1 - c/4
	}
	l.groups.springs = links
}

// podium holds the highest values that it was offered, in falling order, and the earlier of equals first.
type podium [linksKept]end

func (p *podium) offer(e end) {
	for place := len(p) - 1; place >= 0 && e.value > p[place].value; place-- {
		if place < len(p)-1 {
			p[place+1] = p[place]
		}
		p[place] = e
	}
}
