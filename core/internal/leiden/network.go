package leiden

import (
	"slices"

	"github.com/tartan-graph/tartan/internal/index"
)

// Network is a graph whose nodes may stand for groups of the original nodes.
type Network struct {
	Offsets, Targets []int32
	Weights          []float32 // nil when every edge weighs 1
	// Inner is the weight of the edges inside each node, Volume the weight of
	// the edge ends in it, and Size the number of original nodes.
	Inner, Volume, Size []float64
	Total               float64 // the sum of Volume
}

// NewNetwork wraps the arrays of a graph in compressed sparse row form.
func NewNetwork(offsets, targets []int32, weights []float32) *Network {
	n := len(offsets) - 1
	net := &Network{
		Offsets: offsets, Targets: targets, Weights: weights,
		Inner: make([]float64, n), Volume: make([]float64, n), Size: slices.Repeat([]float64{1}, n),
	}
	for i := range n {
		if weights == nil {
			net.Volume[i] = float64(offsets[i+1] - offsets[i])
		} else {
			for _, w := range weights[offsets[i]:offsets[i+1]] {
				net.Volume[i] += float64(w)
			}
		}
		net.Total += net.Volume[i]
	}
	return net
}

// Nodes returns the number of nodes.
func (net *Network) Nodes() int { return len(net.Volume) }

// Neighbors returns the neighbours of node i.
func (net *Network) Neighbors(i int32) []int32 { return net.Targets[net.Offsets[i]:net.Offsets[i+1]] }

// Weight returns the weight of the edge at position p of Targets.
func (net *Network) Weight(p int32) float64 {
	if net.Weights == nil {
		return 1
	}
	return float64(net.Weights[p])
}

// Touch starts to fetch the rows of some nodes, all at once, which is quicker than waiting for each
// in turn. The caller must store what it returns, or the compiler drops the reads.
func (net *Network) Touch(nodes []int32) (sum int32) {
	offsets, targets := net.Offsets, net.Targets
	last := int32(len(targets)) - 1
	if last < 0 {
		return 0
	}
	for _, i := range nodes {
		sum += targets[min(offsets[i], last)] + targets[max(offsets[i+1]-1, 0)]
	}
	return sum
}

// Spread gives each node with a negative label that of the nearest node with another, if there is one.
func (net *Network) Spread(labels []int32) []int32 {
	queue := slices.DeleteFunc(index.Identity(len(labels)), func(i int32) bool { return labels[i] < 0 })
	for left := len(labels) - len(queue); len(queue) > 0 && left > 0; queue = queue[1:] {
		for _, j := range net.Neighbors(queue[0]) {
			if labels[j] < 0 {
				labels[j] = labels[queue[0]]
				queue = append(queue, j)
				left--
			}
		}
	}
	return labels
}
