package leiden

import (
	"slices"

	"github.com/tartan-graph/tartan/core/internal/parallel"
	"github.com/tartan-graph/tartan/internal/index"
)

// jobArcs is about how many arcs one job of a collapse reads.
const jobArcs = 1 << 16

// Collapse returns the network that has one node for each of count labels.
func (net *Network) Collapse(labels []int32, count int) *Network {
	out := &Network{
		Offsets: make([]int32, count+1),
		Inner:   make([]float64, count), Volume: make([]float64, count), Size: make([]float64, count), Total: net.Total,
	}
	for i, c := range labels {
		out.Inner[c] += net.Inner[i]
		out.Volume[c] += net.Volume[i]
		out.Size[c] += net.Size[i]
	}
	members, starts := index.Group(labels, count)
	pieces := make([]arcs, min(max(len(net.Targets)/jobArcs, 1), count))
	firstLabel := func(piece int) int { // pieces have about as many members each
		if piece == len(pieces) {
			return count
		}
		c, _ := slices.BinarySearch(starts, int32(piece*len(labels)/len(pieces)))
		return c
	}
	folders := make([]folder, parallel.Workers(len(pieces)))
	parallel.For(len(pieces), func(worker, piece int) {
		f := &folders[worker]
		f.start(count, len(net.Targets)/len(pieces))
		for c, end := firstLabel(piece), firstLabel(piece+1); c < end; c++ {
			f.addAll(net, members[starts[c]:starts[c+1]], labels)
			out.Inner[c] += f.weight[c] / 2
			out.Offsets[c+1] = f.endRow(int32(c))
		}
		pieces[piece] = f.arcs
		if len(pieces) > 1 {
			pieces[piece] = arcs{slices.Clone(f.targets), slices.Clone(f.weights)}
		}
	})
	index.Accumulate(out.Offsets)
	if len(pieces) == 1 {
		out.Targets = pieces[0].targets
		out.Weights = pieces[0].weights
		return out
	}
	out.Targets = make([]int32, out.Offsets[count])
	out.Weights = make([]float32, out.Offsets[count])
	parallel.For(len(pieces), func(_, piece int) {
		at := out.Offsets[firstLabel(piece)]
		copy(out.Targets[at:], pieces[piece].targets)
		copy(out.Weights[at:], pieces[piece].weights)
	})
	return out
}

// arcs are some rows of a network, end to end.
type arcs struct {
	targets []int32
	weights []float32
}

// folder makes the rows of a collapsed network, a piece at a time.
type folder struct {
	tally
	arcs
	_ parallel.Line
}

// start begins a piece, for which about that many arcs will be read.
func (f *folder) start(labels, reads int) {
	if f.weight == nil {
		room := min(reads, labels*min(labels, jobArcs))
		f.tally = newTally(labels)
		f.arcs = arcs{make([]int32, 0, room), make([]float32, 0, room)}
	}
	f.targets = f.targets[:0]
	f.weights = f.weights[:0]
}

// addAll tallies the edges of some nodes, whose rows lie far apart.
func (f *folder) addAll(net *Network, nodes, labels []int32) {
	for rows := range slices.Chunk(nodes, touchedAtOnce) {
		if len(labels) > cachedNodes {
			f.sink = float64(net.Touch(rows))
		}
		for _, i := range rows {
			f.add(net, i, labels)
		}
	}
}

// endRow turns the tally into the row of label c, and returns its length.
func (f *folder) endRow(c int32) int32 {
	targets, weights, sums := f.targets, f.weights, f.weight
	if cap(targets) < len(targets)+len(f.seen) {
		targets = slices.Grow(targets, len(targets)+len(f.seen))
		weights = slices.Grow(weights, len(weights)+len(f.seen))
	}
	for _, d := range f.seen {
		if d != c {
			targets = append(targets, d)
			weights = append(weights, float32(sums[d]))
		}
		sums[d] = 0
	}
	length := len(targets) - len(f.targets)
	f.arcs = arcs{targets, weights}
	f.seen = f.seen[:0]
	return int32(length)
}
