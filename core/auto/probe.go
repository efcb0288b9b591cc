package auto

import (
	"slices"

	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/parallel"
)

// searchRatio is how many times longer than another a list must be for searching it to beat reading it.
const searchRatio = 16

// probe finds the neighbours that one node has in common with others.
type probe struct {
	net    *leiden.Network
	around []int32
	marks  nodeSet // those around
	team   []int32 // scratch
	sink   int32   // for [leiden.Network.Touch]
	_      parallel.Line
}

// probesFor returns a probe for each of that many workers.
func probesFor(net *leiden.Network, workers int) []probe {
	probes := make([]probe, workers)
	for w := range probes {
		probes[w] = probe{net: net, marks: newNodeSet(net.Nodes())}
	}
	return probes
}

// centre makes i that node, and returns its neighbours.
func (p *probe) centre(i int32) []int32 {
	p.marks.empty(p.around)
	p.around = p.net.Neighbors(i)
	p.marks.add(p.around)
	return p.around
}

// common counts the neighbours that node j has in common with the centre.
func (p *probe) common(j int32) (count int) {
	theirs, marks := p.net.Neighbors(j), p.marks
	if len(theirs) <= searchRatio*len(p.around) {
		for _, k := range theirs {
			count += marks.count(k)
		}
		return count
	}
	for _, k := range p.around {
		at, found := slices.BinarySearch(theirs, k)
		theirs = theirs[at:]
		if found {
			count++
		}
	}
	return count
}

// anyCommon reports whether node j has a neighbour in common with the centre.
func (p *probe) anyCommon(j int32) bool {
	theirs, marks := p.net.Neighbors(j), p.marks
	if len(theirs) > searchRatio*len(p.around) {
		return p.common(j) > 0
	}
	for _, k := range theirs {
		if marks.count(k) > 0 {
			return true
		}
	}
	return false
}
