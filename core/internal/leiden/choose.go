package leiden

import (
	"slices"

	"github.com/tartan-graph/tartan/core/internal/fit"
	"github.com/tartan-graph/tartan/core/internal/parallel"
)

// nowhere stands for a new community.
const nowhere = -1

// chooser weighs the moves of one node at a time. It only reads the level, so several can run at once.
type chooser struct {
	tally
	rivals   []int32    // the communities that may suit the node better than its own
	peers    []neighbor // these two hold the lists of one batch's choices
	sleepers []int32
	_        parallel.Line
}

// best returns the community in the tally that suits node i most: its own, another, or nowhere.
func (ch *chooser) best(l *level, i int32) int32 {
	own, inner, volume, size := l.labels[i], l.net.Inner[i], l.net.Volume[i], l.net.Size[i]
	if len(ch.seen) == 0 && l.groups[own].size == size {
		return own
	}
	best, most := own, l.groups[own].value-l.changed(own, i, ch.weight[own], -1).value+slack
	groups, sums, square, reach, discount, price := l.groups, ch.weight, l.square, l.reach, l.discount, l.price
	for _, c := range ch.rivalsOf(l, own, l.leastTie(i, most)) {
		// This repeats valued, since a call here would double the time in WebAssembly.
		g := &groups[c]
		e, v, s := g.inner+inner+sums[c], g.volume+volume, g.size+size
		gain := e - square*v*v - g.value
		if square == 0 {
			gain = e*fit.Log(1+reach/v) + discount*s*fit.Log(s) - price - g.value
		}
		if gain > most {
			best = c
			most = gain + slack
		}
	}
	if l.groups[own].size > size && l.valued(inner, volume, size).value > most {
		return nowhere
	}
	return best
}

// rivalsOf returns the other communities whose tie is above least. Most are not, and their sums need not be read.
func (ch *chooser) rivalsOf(l *level, own int32, least float64) []int32 {
	ch.rivals = slices.Grow(ch.rivals[:0], len(ch.seen))
	rivals, sums, count := ch.rivals[:len(ch.seen)], ch.weight, 0
	toOwn := sums[own]
	sums[own] = least
	for _, c := range ch.seen {
		rivals[count] = c
		if sums[c] > least {
			count++
		}
	}
	sums[own] = toOwn
	if len(l.groups) > cachedNodes {
		touched := 0.0
		for _, c := range rivals[:count] {
			touched += l.groups[c].size
		}
		ch.sink = touched
	}
	return rivals[:count]
}
