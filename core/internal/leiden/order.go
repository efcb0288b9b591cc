package leiden

import (
	"math/rand/v2"

	"github.com/tartan-graph/tartan/internal/index"
)

// Renumber numbers the labels, which are below len(labels), by first use, and counts them.
func Renumber(labels []int32) int {
	number, count := make([]int32, len(labels)), int32(0)
	for i, c := range labels {
		if number[c] == 0 {
			count++
			number[c] = count
		}
		labels[i] = number[c] - 1
	}
	return int(count)
}

// Order returns a random order of n nodes. It shuffles only within windows, so
// that a pass over a large graph reads its rows from the cache.
func Order(n int, rng *rand.Rand) []int32 {
	const window = 2048
	order := index.Identity(n)
	for i := range order {
		j := i - rng.IntN(i%window+1)
		order[i], order[j] = order[j], order[i]
	}
	return order
}
