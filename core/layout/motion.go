package layout

const (
	// Collisions firm up from the first to the last, slowly enough for nodes to slip past each other.
	firstFirmness, lastFirmness = 0.1, 0.8
)

// usualMomentum is the part of its velocity that a node keeps from one iteration to the next.
const usualMomentum = 0.8

// motion is a level in the course of being laid out.
type motion struct {
	*level
	pos, velocity, force []vec
	agility              []float32 // the inverse of all the stiffness that acts on a node
	attraction           *attraction
	tree                 *tree
}

func newMotion(l *level, pos []vec) *motion {
	n := len(pos)
	m := &motion{
		level: l, pos: pos, velocity: make([]vec, n), force: make([]vec, n), agility: make([]float32, n),
		attraction: newAttraction(l), tree: newTree(l.mass, l.radius),
	}
	for i := range m.agility {
		m.agility[i] = l.mass[i]
	}
	for _, springs := range [][]spring{l.springs, l.bridges} {
		for _, s := range springs {
			m.agility[s.a] += s.stiffness
			m.agility[s.b] += s.stiffness
		}
	}
	for i, pull := range l.pull {
		m.agility[i] += pull
	}
	for i, stiffness := range m.agility {
		m.agility[i] = 1 / stiffness
	}
	return m
}

// climate is what one iteration runs under.
type climate struct {
	heat     float32 // the part of the forces that acts
	stride   float32 // the longest move
	firmness float32 // of collisions
	lift     float32 // the part of gravity that is taken away
	momentum float32
	rough    float32 // the part by which theta is widened
}

// step is one iteration. It reports whether any discs overlapped.
func (m *motion) step(theta float32, c climate) (overlap bool) {
	overlap = m.spread(theta*(1+c.rough), c.firmness, 1-c.lift)
	m.attraction.add(m.pos, m.force)
	for i, v := range m.velocity {
		v = v.scale(c.momentum).plus(m.force[i].scale(c.heat * m.agility[i]))
		if v2 := v.norm2(); v2 > c.stride*c.stride {
			v = v.scale(c.stride / sqrt(v2))
		}
		m.velocity[i], m.pos[i] = v, m.pos[i].plus(v)
	}
	return overlap
}

// schedule cools a level to a stop.
type schedule struct {
	tick, ticks int
	heat        float32 // at the start
	stride      float32
	solidFrom   float32 // the part of the way at which discs begin to collide
	lift        float32 // at the start, and gone by halfway
	easeIn      int     // ticks over which the stride builds up
	momentum    float32
	hurried     bool // the heat falls in equal steps, with no long quiet end
}

func (s *schedule) done() bool { return s.tick >= s.ticks }

// next returns the climate of the coming iteration. Past the end, only collisions act.
func (s *schedule) next() climate {
	s.tick++
	gone := min(1, float32(s.tick)/float32(s.ticks))
	left := 1 - gone
	c := climate{heat: s.heat * left * left, stride: s.stride * left * min(1, float32(s.tick)/float32(s.easeIn+1))}
	c.momentum = s.momentum
	if s.hurried {
		c.heat, c.rough = s.heat*left, hurriedRough*left
	}
	c.lift = s.lift * min(1, max(0, 2-4*gone))
	if gone > s.solidFrom {
		c.firmness = min(lastFirmness, firstFirmness+2*(gone-s.solidFrom))
	}
	return c
}
