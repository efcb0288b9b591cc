package leiden

import "slices"

const (
	// cachedNodes is about the most nodes whose labels and sums stay in the cache. Beyond
	// it, a loop first touches all that it will need, so that the misses overlap.
	cachedNodes = 1 << 17
	// touchedAtOnce is for how many nodes it does so: about as many misses as a core can have under way.
	touchedAtOnce = 16
)

// tally sums edge weights by the label at their far end.
type tally struct {
	weight []float64
	seen   []int32
	sink   float64 // keeps the compiler from dropping a touch
}

func newTally(labels int) tally { return tally{weight: make([]float64, labels)} }

func (t *tally) add(net *Network, i int32, labels []int32) {
	targets, sums, count := net.Neighbors(i), t.weight, len(t.seen)
	if cap(t.seen) < count+len(targets) {
		t.seen = slices.Grow(t.seen, len(targets))
	}
	seen := t.seen[:count+len(targets)]
	found := seen[count:][:len(targets)] // the first sightings overwrite these from behind
	for p, j := range targets {
		found[p] = labels[j]
	}
	if len(sums) > cachedNodes {
		touched := 0.0
		for _, c := range found {
			touched += sums[c]
		}
		t.sink = touched
	}
	if net.Weights == nil {
		for _, c := range found {
			sum := sums[c]
			seen[count] = c
			if sum == 0 {
				count++
			}
			sums[c] = sum + 1
		}
	} else {
		weights := net.Weights[net.Offsets[i]:][:len(found)]
		for p, c := range found {
			sum := sums[c]
			seen[count] = c
			if sum == 0 {
				count++
			}
			sums[c] = sum + float64(weights[p])
		}
	}
	t.seen = t.seen[:count]
}

func (t *tally) reset() {
	sums := t.weight
	for _, c := range t.seen {
		sums[c] = 0
	}
	t.seen = t.seen[:0]
}
