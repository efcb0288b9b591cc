package leiden

import (
	"math/bits"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/parallel"
)

// BatchSize is how many of n nodes choose their moves at once, from the same
// state. It depends on n alone, so results are the same on any number of cores.
func BatchSize(n int) int { return max(1, min(n/64, 8192)) }

const (
	// jobSize is about how many nodes of a batch one job takes.
	jobSize = 64
	// bucketBits sets how finely a batch is sorted: into 1,024 ranges of nodes.
	bucketBits = 10
)

// Workers is the number of scratch spaces that [Spread] needs for batches of n nodes.
func Workers(n int) int { return parallel.Workers(BatchSize(n) / jobSize) }

// Spread runs do on pieces of a batch, on every core if it is large enough to gain.
func Spread(batch int, do func(worker, lo, hi int)) {
	jobs := batch / jobSize
	if jobs < 4 {
		do(0, 0, batch)
		return
	}
	parallel.For(jobs, func(worker, job int) { do(worker, job*batch/jobs, (job+1)*batch/jobs) })
}

// Lineup is a batch in nearly the order of memory. Its nodes choose from one state, so
// their order does not reach the result, and in this one their rows are read far sooner.
type Lineup struct {
	Nodes []int32
	ranks []int32 // where each node of the batch is among Nodes; empty if in its own place
}

// Set lines a batch up.
func (l *Lineup) Set(batch []int32) {
	l.Nodes = append(l.Nodes[:0], batch...)
	l.ranks = l.ranks[:0]
	if len(batch) < 1<<bucketBits {
		return
	}
	least := slices.Min(batch)
	shift := max(bits.Len32(uint32(slices.Max(batch)-least))-bucketBits, 0)
	var next [1<<bucketBits + 1]int32
	for _, i := range batch {
		next[(i-least)>>shift+1]++
	}
	for bucket := range 1 << bucketBits {
		next[bucket+1] += next[bucket]
	}
	for _, i := range batch {
		rank := &next[(i-least)>>shift]
		l.Nodes[*rank] = i
		l.ranks = append(l.ranks, *rank)
		*rank++
	}
}

// Rank returns where the kth node of the batch is among Nodes.
func (l *Lineup) Rank(k int) int {
	if len(l.ranks) == 0 {
		return k
	}
	return int(l.ranks[k])
}
