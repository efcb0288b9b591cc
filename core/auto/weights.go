package auto

import (
	"math"
	"slices"

	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/parallel"
)

const (
	// mildPart is the part of the edges that carries the weight where the edges themselves hold the structure.
	mildPart = 0.9
	// sharpDegree, times the root of the mean degree, is how many of a node's edges carry it
	// where the weights do: in a graph of similarities, a node's nearest neighbours.
	sharpDegree = 2
	// faintest keeps every edge in sight of a sum of the others, as a logarithm of its part of the heaviest.
	faintest = -25
	// The power is found on that many quantiles of the weights, by halving its range.
	powerSamples  = 4096
	powerHalvings = 12
	// sortedWeights is the most weights that are sorted for those quantiles: 64 for each.
	sortedWeights = 64 * powerSamples
	// jobWeights is how many weights one job takes.
	jobWeights = 1 << 14
)

// weighing gives, for a mean degree, the part of the edges that should carry the
// weight, and the highest power to that end, so that nearly equal weights stay nearly equal.
type weighing func(degree float64) (part, power float64)

func mildly(float64) (part, power float64) { return mildPart, 1 }

func sharply(degree float64) (part, power float64) {
	return min(mildPart, sharpDegree/math.Sqrt(degree)), math.Sqrt(degree)
}

// weigh returns g with each edge weighted by the number of observations that it counts as.
//
// Weights come on any scale, so they are raised to the power at which a given part
// of the edges carries them. They then add up to their effective number, (Σw)²/Σw².
func weigh(g *graph.Graph, how weighing) *leiden.Network {
	offsets, targets, raw := g.CSR()
	if len(raw) == 0 {
		return leiden.NewNetwork(offsets, targets, nil)
	}
	weights := make([]float32, len(raw)) // their logarithms, until they are raised
	heaviest := math.Log(min(slices.Max(raw), math.MaxFloat64))
	parallel.Range(len(raw), jobWeights, func(_, lo, hi int) {
		for p := lo; p < hi; p++ {
			weights[p] = float32(min(math.Log(raw[p])-heaviest, 0))
		}
	})
	part, most := how(float64(len(raw)) / float64(g.Nodes()))
	sum, squares := raise(weights, weights, powerFor(weights, part, most))
	for p := range weights {
		weights[p] *= float32(sum / squares)
	}
	return leiden.NewNetwork(offsets, targets, weights)
}

// powerFor returns the power, up to most, at which the effective number of the weights is that part of their number.
func powerFor(logs []float32, part, most float64) float64 {
	sample := make([]float32, min(len(logs), powerSamples))
	sorted := make([]float32, min(len(logs), sortedWeights))
	for k := range sorted {
		sorted[k] = logs[int64(k)*int64(len(logs))/int64(len(sorted))]
	}
	slices.Sort(sorted)
	for k := range sample {
		sample[k] = sorted[(2*int64(k)+1)*int64(len(sorted))/int64(2*len(sample))]
	}
	sample[len(sample)-1] = 0 // the heaviest
	raised := make([]float32, len(sample))
	low, high := 0.0, most
	for range powerHalvings {
		middle := (low + high) / 2
		if sum, squares := raise(raised, sample, middle); sum*sum/squares < part*float64(len(sample)) {
			high = middle
		} else {
			low = middle
		}
	}
	return (low + high) / 2
}

// raise sets out to the weights with those logarithms, at a power. It returns their sum and that of their squares.
func raise(out, logs []float32, power float64) (sum, squares float64) {
	sums := make([][2]float64, parallel.Chunks(len(logs), jobWeights))
	parallel.Range(len(logs), jobWeights, func(chunk, lo, hi int) {
		var sum, squares float64
		for p := lo; p < hi; p++ {
			out[p] = float32(math.Exp(max(power*float64(logs[p]), faintest)))
			sum += float64(out[p])
			squares += float64(out[p]) * float64(out[p])
		}
		sums[chunk] = [2]float64{sum, squares}
	})
	for _, s := range sums {
		sum += s[0]
		squares += s[1]
	}
	return sum, squares
}
