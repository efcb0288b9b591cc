package leiden

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/tartan-graph/tartan/internal/index"
)

// ring links each of n nodes to a few of the next ones, and to one anywhere, with whole weights.
// So many neighbours choose in the same batch, and every sum is exact.
func ring(n int, rng *rand.Rand) *Network {
	type arc struct {
		to     int32
		weight float32
	}
	rows := make([][]arc, n)
	for i := range n {
		for _, j := range []int{(i + 1) % n, (i + 2 + rng.IntN(4)) % n, (i + 6 + rng.IntN(9)) % n, (i + 15 + rng.IntN(n-30)) % n} {
			weight := float32(1 + rng.IntN(3))
			rows[i] = append(rows[i], arc{int32(j), weight})
			rows[j] = append(rows[j], arc{int32(i), weight})
		}
	}
	offsets := []int32{0}
	var targets []int32
	var weights []float32
	for _, row := range rows {
		for _, a := range row {
			targets = append(targets, a.to)
			weights = append(weights, a.weight)
		}
		offsets = append(offsets, int32(len(targets)))
	}
	return NewNetwork(offsets, targets, weights)
}

var qualities = []Quality{{Resolution: 1}, {Odds: 3, Discount: 0.7}}

func TestMovesKeepTheSumsRightOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, n := range []int{50, 3000, cachedNodes + 1000} {
		rng := rand.New(rand.NewPCG(1, uint64(n)))
		net, order := ring(n, rng), Order(n, rng)
		for _, q := range qualities {
			var found [][]int32
			for _, cores := range []int{1, 3} {
				runtime.GOMAXPROCS(cores)
				l := newLevel(net, index.Identity(n), q)
				l.move(t.Context(), order, func(float64) {})
				if !slices.Equal(l.groups, newLevel(net, l.labels, q).groups) {
					t.Errorf("%d nodes, %+v: the sums are not those of the labels", n, q)
				}
				found = append(found, l.labels)
			}
			if !slices.Equal(found[0], found[1]) || Renumber(found[0]) > n/2 {
				t.Errorf("%d nodes, %+v: the cores change the labels, or few nodes moved", n, q)
			}
		}
	}
}

func TestNoGainComesOfLessThanTheLeastTie(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	fine := ring(600, rng)
	parts := make([]int32, fine.Nodes())
	for i := range parts {
		parts[i] = int32(rng.IntN(1 + i/3))
	}
	count := Renumber(parts)
	for _, net := range []*Network{fine, fine.Collapse(parts, count)} {
		for _, q := range qualities {
			for _, communities := range []int{2, 20, net.Nodes()} {
				labels := make([]int32, net.Nodes())
				for i := range labels {
					labels[i] = int32(rng.IntN(communities))
				}
				l := newLevel(net, labels, q)
				for i := range int32(net.Nodes()) {
					for _, j := range net.Neighbors(i) {
						tie, _ := l.ties(i, labels[j], nowhere)
						gain := l.changed(labels[j], i, tie, 1).value - l.groups[labels[j]].value
						if least := l.leastTie(i, gain); labels[j] != labels[i] && tie <= least {
							t.Fatalf("%+v: a tie of %g gains %g, which is said to take %g", q, tie, gain, least)
						}
					}
				}
			}
		}
	}
}

func TestCollapseAddsUpEveryEdge(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	net := ring(jobArcs, rng) // which makes several pieces
	for _, count := range []int{1, 3, 500, net.Nodes()} {
		labels := make([]int32, net.Nodes())
		for i := range labels {
			labels[i] = int32(math.Pow(rng.Float64(), 3) * float64(count)) // uneven, and some unused
		}
		want := map[[2]int32]float64{}
		for i := range int32(net.Nodes()) {
			for p := net.Offsets[i]; p < net.Offsets[i+1]; p++ {
				want[[2]int32{labels[i], labels[net.Targets[p]]}] += net.Weight(p)
			}
		}
		top := net.Collapse(labels, count)
		for c := range int32(count) {
			want[[2]int32{c, c}] -= 2 * top.Inner[c]
			for p := top.Offsets[c]; p < top.Offsets[c+1]; p++ {
				want[[2]int32{c, top.Targets[p]}] -= top.Weight(p)
			}
		}
		for pair, rest := range want {
			if rest != 0 {
				t.Fatalf("%d labels: the weight of %v is out by %g", count, pair, rest)
			}
		}
	}
}
