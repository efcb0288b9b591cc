package leiden

import (
	"math/bits"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/parallel"
	"github.com/tartan-graph/tartan/internal/index"
)

// BatchSize is how many of n nodes choose their moves at once, from the same
// state. It depends on n alone, so results are the same on any number of cores.
func BatchSize(n int) int { return max(1, min(n/64, 8192)) }

// bucketBits sets how finely a batch is sorted: into 1,024 ranges of nodes.
const bucketBits = 10

// Grain returns the grain at which a job of nodes has about that many arcs.
func (net *Network) Grain(arcs int) parallel.Grain {
	return parallel.Grain(max(1, int64(arcs)*int64(net.Nodes())/int64(len(net.Targets)+1)))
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
	index.Accumulate(next[:])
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
