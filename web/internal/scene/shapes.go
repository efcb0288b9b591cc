package scene

import (
	"math"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
)

const (
	// memberRadius is that of the room that one whole member takes, in layout units.
	memberRadius = 25
	// A community reaches reachFactor times its radius from its centre, and reachSlack units more.
	reachFactor, reachSlack = 1.7, 70
	// centringRounds is how often a centre moves towards its nearest members, which frees it from the far ones.
	centringRounds = 3
	leastMeasured  = 20 // members, for a community's width to be measured
	mostShapes     = 8  // covers whose shapes are kept

	// A territory is traced on a grid of cellsPerRadius, but no finer than leastCell units, and blurred territoryBlurs times.
	cellsPerRadius, leastCell, territoryBlurs = 10, 18, 4
	// It ends where its members are fewer than leastOwn of all nodes, or leastDense of their usual density.
	leastOwn, leastDense = 0.42, 0.27
)

// shapes caches where the communities of one cover lie.
type shapes struct {
	communities [][]cover.Member
	centres     []float32 // x and y of each community
	radii       []float32 // of a disc that holds most of it
	outlines    map[int32][][]float32
	territories map[int32][][]float32
}

func (s *Scene) shapesOf(look *Look) *shapes {
	communities := look.Cover.Communities
	for _, known := range s.shapes {
		if len(known.communities) == len(communities) && (len(communities) == 0 || &known.communities[0] == &communities[0]) {
			return known
		}
	}
	fresh := &shapes{communities: communities, outlines: map[int32][][]float32{}, territories: map[int32][][]float32{}}
	for _, members := range communities {
		x, y, radius := s.disc(members)
		fresh.centres = append(fresh.centres, x, y)
		fresh.radii = append(fresh.radii, radius)
	}
	s.shapes = slices.Insert(s.shapes[:min(len(s.shapes), mostShapes-1)], 0, fresh)
	return fresh
}

// spot is where a member is, and its say in where its community is.
type spot struct{ x, y, weight float32 }

// disc returns where most of a community lies.
func (s *Scene) disc(members []cover.Member) (x, y, radius float32) {
	var shares float32
	spots := s.spots[:0] // side by side, they are quicker to visit again
	for _, m := range members {
		shares += float32(m.Share)
		spots = append(spots, spot{s.positions[2*m.Node], s.positions[2*m.Node+1], float32(m.Share * m.Share)})
	}
	s.spots = spots
	radius = memberRadius * sqrt(shares+1)
	rounds, nearness := centringRounds, float32(0)
	if len(s.radii) <= SmallGraph {
		rounds = 0
	}
	for range 1 + rounds {
		var sumX, sumY, total float32
		for _, at := range spots {
			dx, dy := at.x-x, at.y-y
			far := 1 + nearness*(dx*dx+dy*dy)
			w := (at.weight + 1e-9) / (far * far)
			sumX, sumY, total = sumX+w*dx, sumY+w*dy, total+w
		}
		if total > 0 {
			x, y = x+sumX/total, y+sumY/total
		}
		nearness = 1 / (4 * radius * radius)
	}
	if len(members) >= leastMeasured {
		radius *= spread(spots, x, y, radius)
	}
	return x, y, radius
}

// spread returns how many times wider than radius a community lies, for the gaps
// between its own parts. Half of a disc's area is within 1/√2 of its radius.
func spread(spots []spot, x, y, radius float32) float32 {
	const steps, mostSpread = 32, 1.9
	var weights [steps + 1]float32
	var total float32
	for _, at := range spots {
		step := steps
		if spread := math.Sqrt2 * hypot(at.x-x, at.y-y) / radius; spread < mostSpread {
			step = int(spread / mostSpread * steps)
		}
		weights[step] += at.weight
		total += at.weight
	}
	step := 0
	for within := weights[0]; 2*within < total && step < steps; within += weights[step] {
		step++
	}
	if step == steps {
		return 1 // it is scattered, and has no width to measure
	}
	return max(1, mostSpread*float32(step)/steps)
}

func (s *shapes) reachOf(k int) float32 { return reachFactor*s.radii[k] + reachSlack }

// reach returns the box that holds the region of community k in a large graph.
func (s *shapes) reach(k int) Box { return around(s.centres[2*k], s.centres[2*k+1], s.reachOf(k)) }

// locate returns the pixel and the radius of community k.
func (s *shapes) locate(k int32, camera Camera) (x, y, radius float32) {
	x, y = camera.ToScreen(s.centres[2*k], s.centres[2*k+1])
	return x, y, s.radii[k] * camera.Zoom
}

// rim returns how far community k reaches in a direction, in layout units.
func (s *shapes) rim(k int32, dx, dy float32) float32 {
	loops := s.territories[k]
	if len(loops) == 0 {
		return s.radii[k]
	}
	var reach, straightest float32
	for p := loops[0]; len(p) >= 2; p = p[2:] {
		x, y := p[0]-s.centres[2*k], p[1]-s.centres[2*k+1]
		if cos := (x*dx + y*dy) / (hypot(x, y) + 1e-6); cos > straightest {
			reach, straightest = hypot(x, y), cos
		}
	}
	return reach
}

// territory traces the ground on which the members of community k are many, and not outnumbered by strangers.
func (s *Scene) territory(shapes *shapes, k int32) [][]float32 {
	if loops, cached := shapes.territories[k]; cached {
		return loops
	}
	at, members, box := s.positions, s.near(shapes, int(k)), shapes.reach(int(k))
	cell := max(leastCell, shapes.radii[k]/cellsPerRadius)
	own, all := newFieldOf(box, 0, cell, 0), newFieldOf(box, 0, cell, 0)
	for _, i := range members {
		own.count(at[2*i], at[2*i+1])
	}
	for from, to := range s.rowsNear(box) {
		for p := s.grid.positions[2*from : 2*to]; len(p) >= 2; p = p[2:] {
			all.count(p[0], p[1])
		}
	}
	for range territoryBlurs {
		own.blur()
		all.blur()
	}
	var usual float32
	for _, i := range members {
		if p := own.index(at[2*i], at[2*i+1]); p >= 0 {
			usual += own.depth[p] / float32(len(members))
		}
	}
	for p := range own.depth {
		own.depth[p] -= max(leastOwn*all.depth[p], leastDense*usual)
	}
	shapes.territories[k] = mainland(own.loops())
	return shapes.territories[k]
}

// Area returns the box around most of a community, for a camera to fit.
func (s *Scene) Area(look *Look, k int32) Box {
	shapes := s.shapesOf(look)
	return around(shapes.centres[2*k], shapes.centres[2*k+1], shapes.reachOf(int(k))*0.85)
}

// circle returns the control points of a loop that is all but a circle.
func circle(x, y, radius float32) []float32 {
	long := radius
	short := 0.4142 * radius // the tangent of a sixteenth of a turn
	return []float32{
		x + long, y - short, x + long, y + short, x + short, y + long, x - short, y + long,
		x - long, y + short, x - long, y - short, x - short, y - long, x + short, y - long,
	}
}
