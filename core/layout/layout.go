// Package layout places a graph's nodes in the plane, so that its communities
// read as separate regions with the shared nodes between them.
//
// Nodes repel each other, edges are springs, and each community draws its
// members together. A component is first laid out as a few large nodes, then as
// its communities, and last as itself. In a large graph the communities lie in
// territories, which follow the cover's coarser levels. Past 20,000 nodes these
// are placed first, and stay where they are. Components are packed side by side. The
// same input and seed give the same positions, on any number of cores.
package layout

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
)

const (
	// defaultTheta is Barnes and Hut's opening criterion, as in d3-force. Beyond mostTheta the error shows.
	defaultTheta, mostTheta = 0.9, 1.5
)

// Options tune a layout. The zero value works.
type Options struct {
	Seed uint64
	// Theta is the Barnes-Hut opening angle, up to 1.5: lower is more exact and
	// slower. Zero means 0.9.
	Theta float64
	// Start holds x and y for each node to begin from. The nodes then move
	// gently and keep the picture. A node with NaN starts beside its neighbours.
	// A component with hundreds of nodes on one spot starts afresh.
	Start []float32
	// Radii are the nodes' drawn radii; nil means those of [Radii]. The discs
	// end up clear of each other in components of up to 20,000 nodes, and
	// nearly so in larger ones.
	Radii []float32
}

// Radii returns a radius for each node, which grows with its degree from 7 to
// at most 20. In the same units, the nodes of a community are 40 to 70 apart.
func Radii(g *graph.Graph) []float32 {
	most := 1
	for i := range g.Nodes() {
		most = max(most, g.Degree(i))
	}
	// The scale is stretched where all degrees are low or alike, so that no node looms without cause.
	mean := 2 * float32(g.Edges()) / float32(max(1, g.Nodes()))
	top := sqrt(min(max(float32(most), 16, 4*mean), 16+40*mean)) - 1
	radii := make([]float32, g.Nodes())
	for i := range radii {
		radii[i] = 7 + 13*min(1, (sqrt(float32(max(1, g.Degree(i))))-1)/top)
	}
	return radii
}

// Simulation is a layout in progress. It is not safe for concurrent use.
type Simulation struct {
	nodes   int
	theta   float32
	spacing float32
	parts   []*part // largest first
	moving  []*part
	work    float64 // at the start
	pins    []pin

	packing *packing // nil while the parts stay where they are
	glide   int      // ticks until the parts are in their packed places
	handled bool     // a node has been dragged, so the parts' places are the user's
}

// glideTicks is how long parts take to reach new places.
const glideTicks = 30

// New starts a layout of g. The cover may be nil.
func New(g *graph.Graph, c *cover.Cover, opts Options) *Simulation {
	return newSimulation(g, c, opts, vastFrom)
}

func newSimulation(g *graph.Graph, c *cover.Cover, opts Options, vastFrom int) *Simulation {
	radii := Radii(g)
	for i, r := range opts.Radii[:min(len(opts.Radii), len(radii))] {
		if r >= 0 {
			radii[i] = min(r, 1000)
		}
	}
	m, rng := newModel(g, c, radii), rand.New(rand.NewPCG(opts.Seed, 0x6c61796f7574))
	m.vastFrom = vastFrom
	s := &Simulation{nodes: g.Nodes(), theta: defaultTheta, spacing: m.spacing}
	if opts.Theta > 0 {
		s.theta = float32(min(opts.Theta, mostTheta))
	}
	start, placed := completeStart(g, opts.Start, m.spacing, rng)
	var fresh []*part
	for _, nodes := range m.components() {
		p := &part{nodes: nodes, others: s.nodes - len(nodes)}
		s.parts = append(s.parts, p)
		given := placed[nodes[0]] && !heaped(nodes, start)
		if !given {
			fresh = append(fresh, p)
		}
		switch {
		case len(nodes) == 1:
			p.origin, p.bounds = start[nodes[0]], emptyBox
			p.bounds.add(vec{}, radii[nodes[0]])
			continue
		case given:
			pos := make([]vec, len(nodes))
			for a, i := range nodes {
				pos[a] = start[i]
			}
			p.resume(m.finest(nodes), pos, rng)
		case len(fresh) <= eagerParts:
			p.beginWell(m.levels(p, rng), s.theta, rng)
		default:
			p.begin(coarsen(m.finest(nodes), nil, rng), rng)
		}
		p.measure()
		s.moving, s.work = append(s.moving, p), s.work+p.work()
	}
	s.placeFresh(fresh)
	if len(s.moving) == 0 {
		s.repack()
	}
	return s
}

// placeFresh packs the parts that came without positions, to the right of any others.
func (s *Simulation) placeFresh(fresh []*part) {
	if len(fresh) == 0 {
		return
	}
	k := newPacking(fresh, s.spacing)
	if len(fresh) == len(s.parts) {
		s.packing = k
	} else {
		old, next := emptyBox, fresh
		for _, p := range s.parts {
			if len(next) > 0 && next[0] == p {
				next = next[1:]
				continue
			}
			old.add(p.origin.plus(p.bounds.lo), 0)
			old.add(p.origin.plus(p.bounds.hi), 0)
		}
		fresh[0].origin = vec{old.hi.x + s.spacing - fresh[0].bounds.lo.x, old.centre().y}
	}
	k.arrange(func(p *part, origin vec) { p.origin = origin })
}

// Tick runs one iteration. It does nothing once the layout is done.
func (s *Simulation) Tick() {
	if s.Done() {
		return
	}
	for _, p := range s.moving {
		p.tick(s.theta)
	}
	s.holdPins()
	if len(s.parts) > 1 && !s.handled {
		for _, p := range s.moving {
			p.measure()
		}
	}
	s.moving = slices.DeleteFunc(s.moving, (*part).done)
	if len(s.parts) > 1 && !s.handled {
		s.repack()
	}
}

// repack moves the parts with their changing sizes. Parts whose places were
// given keep them, unless they come to overlap.
func (s *Simulation) repack() {
	if s.packing == nil {
		if len(s.moving) == 0 && anyOverlap(s.parts) {
			s.packing, s.glide = newPacking(s.parts, s.spacing), glideTicks
		}
		return
	}
	step := min(1, 3/float32(s.glide+2))
	s.glide = max(0, s.glide-1)
	s.packing.arrange(func(p *part, origin vec) { p.origin = p.origin.plus(origin.minus(p.origin).scale(step)) })
}

// Done reports whether the nodes have come to rest.
func (s *Simulation) Done() bool { return len(s.moving) == 0 && s.glide == 0 }

// Progress returns the finished part of the work, which is 1 only when done.
func (s *Simulation) Progress() float64 {
	if s.Done() {
		return 1
	}
	left := 0.0
	for _, p := range s.moving {
		left += p.work()
	}
	return min(0.999, max(0, 1-left/max(1, s.work)))
}

// Positions returns a new slice with x and y for each node. They make a fair
// picture at any time, also before the first tick.
func (s *Simulation) Positions() []float32 {
	out := make([]float32, 2*s.nodes)
	set := func(node int, at vec) { out[2*node], out[2*node+1] = at.x, at.y }
	for _, p := range s.parts {
		if p.levels == nil {
			set(int(p.nodes[0]), p.origin)
			continue
		}
		for a, at := range p.positions() {
			set(int(p.nodes[a]), at.plus(p.origin))
		}
	}
	for _, held := range s.pins {
		set(held.node, held.at)
	}
	return out
}

// Run lays out g to the end, and returns x and y for each node. The cover may
// be nil. The only error is the context's.
func Run(ctx context.Context, g *graph.Graph, c *cover.Cover, opts Options) ([]float32, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s := New(g, c, opts)
	for !s.Done() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.Tick()
	}
	return s.Positions(), nil
}
