package layout

import "math/rand/v2"

const (
	// strictNodes is the size up to which a component goes on until no discs overlap.
	strictNodes   = 20_000
	overtimeTicks = 200
	reheatTicks   = 40
	// A level of any size gets leastTicks. Within territories, its nodes start near their places.
	leastTicks, leastNestedTicks = 50, 16

	// The part of a schedule after which discs collide, and the ticks over which motion starts.
	// A resumed layout has less to untangle, and is watched from its first tick.
	freshSolidFrom, freshEaseIn     = 0.5, 8
	resumedSolidFrom, resumedEaseIn = 0.2, 15
	resumedTicks                    = 150 // at most, so that a new result settles in about a second
	reheatHeat                      = 0.1 // moves a dragged node's neighbours, and little else
)

// part is a connected component. It is laid out by itself, around its own origin.
type part struct {
	nodes  []int32 // the graph's numbers for the finest level's nodes
	others int     // the number of nodes in other components
	origin vec
	// levels holds those not yet finished, finest first. The last is in motion.
	// An isolated node has none.
	levels []*level
	// detail, unless it is nil, builds the levels that the two finest only stand in for. See [model.overview].
	detail   func(territories []vec) []*level
	motion   *motion
	schedule schedule
	overlap  bool
	bounds   box // of the discs, from the origin
}

// usualSchedule gives a level more iterations where they cost little.
func (p *part) usualSchedule(depth int) schedule {
	l := p.levels[depth]
	s := schedule{ticks: leastTicks, heat: 1, momentum: usualMomentum, solidFrom: freshSolidFrom, easeIn: freshEaseIn}
	if l.nested {
		s.ticks = leastNestedTicks
	}
	s.ticks += 200 * 20_000 / (20_000 + len(l.mass) + p.others)
	if depth > 0 {
		s.ticks, s.solidFrom, s.easeIn = min(100, s.ticks*2/3), 1, 0
	}
	return s
}

// scheduleFor returns that of a level which starts from the one above, but for its stride.
func (p *part) scheduleFor(depth int) schedule {
	if l := p.levels[depth]; l.hurried() {
		return l.hurriedSchedule(p.usualSchedule(depth), depth == 0)
	}
	return p.usualSchedule(depth)
}

// enter sets the last level in motion.
func (p *part) enter(pos []vec) {
	depth := len(p.levels) - 1
	p.motion = newMotion(p.levels[depth], pos)
	p.schedule = p.scheduleFor(depth)
	p.schedule.stride = p.motion.nodeWidth()
}

func (p *part) descend() {
	if p.endsOverview() {
		p.levels, p.detail = p.detail(p.motion.pos), nil
	}
	p.levels = p.levels[:len(p.levels)-1]
	p.enter(p.levels[len(p.levels)-1].expand(p.motion.pos))
}

// resume starts the finest level from given positions, slowly enough to follow.
func (p *part) resume(l *level, pos []vec, rng *rand.Rand) {
	var sum [2]float64
	total := 0.0
	for i, at := range pos {
		mass := float64(l.mass[i])
		sum[0], sum[1], total = sum[0]+mass*float64(at.x), sum[1]+mass*float64(at.y), total+mass
	}
	p.origin = vec{float32(sum[0] / total), float32(sum[1] / total)}
	for i := range pos {
		pos[i] = pos[i].minus(p.origin)
	}
	p.levels = []*level{l}
	p.motion, p.schedule = newMotion(l, pos), p.usualSchedule(0)
	p.schedule.ticks = min(p.schedule.ticks, resumedTicks)
	p.schedule.heat = min(1, 60/float32(p.schedule.ticks))
	p.schedule.solidFrom, p.schedule.easeIn = resumedSolidFrom, resumedEaseIn
	p.schedule.stride = l.spacing * max(0.25, 5*sqrt(float32(len(pos)))/float32(p.schedule.ticks)) // enough to cross the picture
	for i := range pos {
		// Without a nudge, nodes given on one line or one spot would stay there.
		p.motion.velocity[i] = randomHeading(rng).scale(0.1)
	}
}

// reheat lets a settled part respond to a dragged node.
func (p *part) reheat() {
	if len(p.levels) == 1 && p.schedule.ticks-p.schedule.tick < reheatTicks {
		p.schedule = schedule{ticks: reheatTicks, heat: reheatHeat, momentum: usualMomentum, stride: p.motion.spacing / 3, solidFrom: -1}
	}
}

func (p *part) done() bool {
	if len(p.levels) != 1 {
		return p.levels == nil
	}
	crowded := p.overlap && len(p.nodes) <= strictNodes && p.schedule.tick < p.schedule.ticks+overtimeTicks
	return p.schedule.done() && !crowded
}

func (p *part) tick(theta float32) {
	if len(p.levels) > 1 && p.schedule.done() {
		p.descend()
	}
	p.overlap = p.motion.step(theta, p.schedule.next())
}

// work is the number of node moves still to come.
func (p *part) work() (moves float64) {
	for depth, l := range p.levels {
		ticks := p.scheduleFor(depth).ticks
		if depth == len(p.levels)-1 {
			ticks = max(0, p.schedule.ticks-p.schedule.tick)
		}
		moves += float64(ticks) * float64(len(l.mass))
	}
	return moves
}

// positions returns where the finest level's nodes are, from the origin.
func (p *part) positions() []vec {
	pos := p.motion.pos
	for depth := len(p.levels) - 2; depth >= 0; depth-- {
		pos = p.levels[depth].expand(pos)
	}
	return pos
}

// measure sets the bounds.
func (p *part) measure() {
	p.bounds = emptyBox
	for i, at := range p.motion.pos {
		p.bounds.add(at, p.motion.radius[i])
	}
}
