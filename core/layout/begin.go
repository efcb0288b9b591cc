package layout

import (
	"math/rand/v2"
	"slices"
)

const (
	// eagerParts is how many of the largest components get a head start before the first picture.
	eagerParts = 20
	// eagerNodes is the size up to which their coarse levels are then laid out.
	eagerNodes = 2000
	// trialNodes is the size up to which levels are laid out several times, to keep the best.
	trialNodes = 150
	trials     = 8

	// untangleLift is the part of gravity that is taken away while branches swing free.
	untangleLift = 0.9
)

// begin starts the coarsest level from random places.
func (p *part) begin(levels []*level, rng *rand.Rand) {
	top := levels[len(levels)-1]
	pos, filled := make([]vec, len(top.mass)), float32(0)
	for _, i := range rng.Perm(len(pos)) {
		filled += top.mass[i]
		pos[i] = randomHeading(rng).scale(top.discRadius(filled))
	}
	p.levels = levels
	p.enter(pos)
}

// beginWell is begin with a head start: the best of several trials on the
// smallest levels, and then all the coarse levels that are quick.
func (p *part) beginWell(levels []*level, theta float32, rng *rand.Rand) {
	depth := len(levels) - 1
	for depth > 0 && len(levels[depth-1].mass) <= trialNodes {
		depth--
	}
	var best []vec
	var least float32
	for range min(trials, 1+len(p.nodes)/4) {
		p.begin(levels, rng)
		for len(p.levels)-1 > depth {
			p.untangle(theta)
			p.descend()
		}
		pos := slices.Clone(p.motion.pos)
		if depth > 0 {
			p.untangle(theta)
			pos = p.motion.pos
		}
		for !p.schedule.done() { // the finest level is only rehearsed, so that it can be watched
			p.tick(theta)
		}
		if cost := p.cost(); best == nil || cost < least {
			best, least = pos, cost
		}
	}
	p.enter(best)
	eager := eagerNodes
	if p.detail != nil {
		eager = mostOverview
	}
	for len(p.levels) > 1 && len(p.motion.pos) <= eager {
		for (len(p.levels)-1 < depth || p.endsOverview()) && !p.schedule.done() {
			p.tick(theta)
		}
		if p.endsOverview() {
			return
		}
		p.descend()
	}
	if p.motion.vast && p.detail == nil {
		p.motion.anchor()
	}
}

// untangle finishes the level, at first with little gravity, so that its branches have room to swing.
func (p *part) untangle(theta float32) {
	for p.schedule.lift = untangleLift; !p.schedule.done(); {
		p.tick(theta)
	}
}

// cost is low for short springs, which a tangle lacks, in a picture that fills a landscape stage.
func (p *part) cost() float32 {
	m, strain := p.motion, float32(0)
	for _, springs := range [][]spring{m.springs, m.bridges} {
		for _, s := range springs {
			strain += s.stiffness * m.pos[s.a].minus(m.pos[s.b]).norm()
		}
	}
	p.measure()
	return strain * sqrt(sqrt(stageHeight(p.bounds.size())))
}
