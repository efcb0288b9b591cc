package leiden

import "github.com/tartan-graph/tartan/core/internal/fit"

// Quality is what a search maximises: a sum over communities. With a Resolution
// it is modularity, times the total edge weight. Without, it is the fit score of
// a partition at a fixed part of background edges, up to a constant.
type Quality struct {
	Resolution float64
	Odds       float64 // (1−μ)/μ
	Discount   float64 // scales the price of describing the partition
}

// slack is how much a move must gain, so that rounding decides nothing.
const slack = 1e-7

type group struct{ inner, volume, size, value float64 }

// level is a partition of one network, with each community's sums.
type level struct {
	net    *Network
	labels []int32
	groups []group
	// The quality's constants, ready for use.
	square, reach, discount, price float64
}

func newLevel(net *Network, labels []int32, q Quality) *level {
	l := &level{net: net, labels: labels, groups: make([]group, len(labels))}
	nodes, alone := 0.0, true
	for i, c := range labels {
		g := &l.groups[c]
		alone = alone && g.size == 0
		g.inner += net.Inner[i]
		g.volume += net.Volume[i]
		g.size += net.Size[i]
		if net.Volume[i] > 0 {
			nodes += net.Size[i]
		}
	}
	for i := 0; i < len(labels) && !alone; i++ {
		inside, _ := l.ties(int32(i), labels[i], nowhere)
		l.groups[labels[i]].inner += inside / 2
	}
	l.square = q.Resolution / 2 / net.Total
	l.reach = q.Odds * net.Total
	l.discount = q.Discount
	l.price = q.Discount * fit.Log(nodes)
	for c, g := range l.groups {
		l.groups[c] = l.valued(g.inner, g.volume, g.size)
	}
	return l
}

// valued returns the community with these sums.
func (l *level) valued(inner, volume, size float64) group {
	switch {
	case size == 0 || volume <= 0:
		return group{size: size}
	case l.square > 0:
		return group{inner, volume, size, inner - l.square*volume*volume}
	}
	return group{inner, volume, size, inner*fit.Log(1+l.reach/volume) + l.discount*size*fit.Log(size) - l.price}
}

// changed returns community c with node i added (sign 1) or taken out (sign -1), given their tie.
func (l *level) changed(c, i int32, tie, sign float64) group {
	g, net := &l.groups[c], l.net
	return l.valued(g.inner+sign*(tie+net.Inner[i]), g.volume+sign*net.Volume[i], g.size+sign*net.Size[i])
}

// leastTie returns a tie that node i must exceed to add that much to the value of a community, whichever it is.
func (l *level) leastTie(i int32, gain float64) float64 {
	if l.square > 0 {
		return gain - l.net.Inner[i]
	}
	// No edge is worth more than in a community of i alone. No member adds more to
	// s·log s than log s + 1, and the second 1 covers the error of the logarithm.
	naming := l.net.Size[i] * (l.price + 2*l.discount)
	return (gain-naming)/fit.Log(1+l.reach/l.net.Volume[i]) - l.net.Inner[i]
}

// ties returns the weight from node i to each of two communities.
func (l *level) ties(i, a, b int32) (toA, toB float64) {
	net, labels, first := l.net, l.labels, l.net.Offsets[i]
	for p, j := range net.Neighbors(i) {
		switch labels[j] {
		case a:
			toA += net.Weight(first + int32(p))
		case b:
			toB += net.Weight(first + int32(p))
		}
	}
	return toA, toB
}

// transfer moves node i to community c, given its ties to both, if that gains as things now stand.
func (l *level) transfer(i, c int32, toOwn, toNew float64) bool {
	own := l.labels[i]
	left, joined := l.changed(own, i, toOwn, -1), l.changed(c, i, toNew, 1)
	if (toNew == 0 && l.groups[c].size > 0) || left.value+joined.value < l.groups[own].value+l.groups[c].value+slack/2 {
		return false
	}
	l.groups[own] = left
	l.groups[c] = joined
	l.labels[i] = c
	return true
}
