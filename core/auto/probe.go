package auto

import (
	"slices"

	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/parallel"
)

// searchRatio is how many times longer than another a list must be for searching it to beat reading it.
const searchRatio = 16

// lists has a sorted list of numbers for each node, such as its neighbours or its teams.
type lists struct{ starts, items []int32 }

func (l *lists) of(i int32) []int32 { return l.items[l.starts[i]:l.starts[i+1]] }

// probe finds what the list of one node, its centre, has in common with those of others.
type probe struct {
	lists
	own   []int32
	marks bitSet // of own
	_     parallel.Line
}

// newProbe takes lists whose numbers are below bound.
func newProbe(l lists, bound int) *probe { return &probe{lists: l, marks: newBitSet(bound)} }

func neighborProbe(net *leiden.Network) *probe {
	return newProbe(lists{net.Offsets, net.Targets}, net.Nodes())
}

// centre makes i the centre, and returns its list.
func (p *probe) centre(i int32) []int32 {
	p.marks.empty(p.own)
	p.own = p.of(i)
	p.marks.add(p.own)
	return p.own
}

// common counts the numbers that node j has in common with the centre.
func (p *probe) common(j int32) (count int) {
	theirs, marks := p.of(j), p.marks
	if len(theirs) <= searchRatio*len(p.own) {
		for _, k := range theirs {
			count += marks.count(k)
		}
		return count
	}
	for _, k := range p.own {
		at, found := slices.BinarySearch(theirs, k)
		theirs = theirs[at:]
		if found {
			count++
		}
	}
	return count
}

// meets reports whether there are any.
func (p *probe) meets(j int32) bool {
	theirs, marks := p.of(j), p.marks
	if len(theirs) > searchRatio*len(p.own) {
		return p.common(j) > 0
	}
	for _, k := range theirs {
		if marks.count(k) > 0 {
			return true
		}
	}
	return false
}
