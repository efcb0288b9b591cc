package affiliation

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/testgraph"
)

const blocks, blockSize = 4, 12

// fittedBlocks returns a model of four blocks in two parents, with some nodes in several, and some in none.
func fittedBlocks(seed uint64) *Model {
	offsets, targets, _ := testgraph.Planted(blocks, blockSize, 0.6, 0.12, seed).CSR()
	rows := make([]Row, blocks*blockSize)
	for i := range rows {
		for k := range []int{1, 1, 1, 2, 3, 0, 1}[i%7] {
			rows[i] = with(rows[i], int32((i/blockSize+k)%blocks))
		}
	}
	m := New(leiden.NewNetwork(offsets, targets, nil), rows, blocks).Estimated()
	m.SetParents([]int32{0, 0, 1, 1}, 2)
	return m
}

// rateOf is the model's definition, for node i with those memberships.
func (m *Model) rateOf(i, j int, row Row) float64 {
	rate := m.all.rate
	if p := m.places[i].parent; p == m.places[j].parent {
		rate += m.parents[p].rate
	}
	for _, in := range row {
		if Holds(m.Rows[j], in.Community) {
			rate += m.communities[in.Community].rate
		}
	}
	return rate
}

// nodeTerms returns, by a pass over all pairs, the logarithms of the rates of node i's edges, and
// the rest of its likelihood, with its activity integrated out numerically.
func (m *Model) nodeTerms(i int, row Row) (logRates, rest float64) {
	expected := 0.0
	for j := range m.Rows {
		if j == i {
			continue
		}
		expected += m.activity[j] * m.rateOf(i, j, row)
		if slices.Contains(m.Net.Neighbors(int32(i)), int32(j)) {
			logRates += math.Log(m.rateOf(i, j, row))
		}
	}
	logNorm, _ := math.Lgamma(m.shape)
	density := func(activity float64) float64 {
		prior := m.shape*math.Log(m.shape) - logNorm + (m.shape-1)*math.Log(activity) - m.shape*activity
		return math.Exp(prior + m.Net.Volume[i]*math.Log(activity) - expected*activity)
	}
	return logRates, math.Log(quad.Fixed(density, 0, 12, 200, nil, 0))
}

func TestLikelihoodMatchesASumOverAllPairs(t *testing.T) {
	for seed := range uint64(5) {
		m := fittedBlocks(seed)
		want := 0.0
		for i, row := range m.Rows {
			logRates, rest := m.nodeTerms(i, row)
			want += logRates/2 + rest
			for j := range i {
				want += m.activity[i] * m.activity[j] * m.rateOf(i, j, row)
			}
		}
		if got := m.Likelihood(); math.Abs(got-want) > 0.01 {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestEveryEdgeIsSharedOutOnce(t *testing.T) {
	m := fittedBlocks(1)
	for i, row := range m.Rows {
		sum := float64(m.strays[i].background + m.strays[i].parent)
		for _, in := range row {
			sum += in.Share
		}
		if math.Abs(sum-m.Net.Volume[i]) > 1e-4 {
			t.Errorf("node %d has %v edges, and %v are explained", i, m.Net.Volume[i], sum)
		}
	}
}

// The choice is greedy, so it may miss the best set, but seldom.
func TestSharesMatchASumOverTheEdges(t *testing.T) {
	m := fittedBlocks(1)
	ch := m.choosersFor(1)[0]
	for i, row := range m.Rows {
		shares := slices.Clone(row)
		ch.gather(int32(i), false)
		background := float64(ch.explain(shares).background)
		for _, j := range m.Net.Neighbors(int32(i)) {
			rate := m.rateOf(i, int(j), row)
			background -= m.all.rate / rate
			for k, in := range row {
				if Holds(m.Rows[j], in.Community) {
					shares[k].Share -= m.communities[in.Community].rate / rate
				}
			}
		}
		if math.Abs(background) > 1e-5 || slices.ContainsFunc(shares, func(in cover.Membership) bool { return math.Abs(in.Share) > 1e-9 }) {
			t.Errorf("node %d: the shares are out by %v, and the background by %g", i, shares, background)
		}
	}
}

func TestChoiceIsNearlyAlwaysTheBestOfAllSets(t *testing.T) {
	missed, shared := 0, 0
	for seed := range uint64(5) {
		m := fittedBlocks(seed)
		for i := range m.Rows {
			value := func(row Row) float64 {
				logRates, rest := m.nodeTerms(i, row)
				sum := logRates + rest - m.prices.ofCount(len(row))
				for _, in := range row {
					size := m.communities[in.Community].size
					if !Holds(m.Rows[i], in.Community) {
						size++
					}
					sum -= m.prices.ofName(size)
				}
				return sum
			}
			best := math.Inf(-1)
			for set := range 1 << blocks {
				var row Row
				for c := range int32(blocks) {
					if set>>c&1 == 1 {
						row = with(row, c)
					}
				}
				best = max(best, value(row))
			}
			chosen := m.choosersFor(1)[0].choose(int32(i)).row
			if value(chosen) < best-0.01 {
				missed++
			}
			if len(chosen) > 1 {
				shared++
			}
		}
	}
	if missed > 5 || shared == 0 {
		t.Errorf("%d of 240 choices miss the best set, and %d are of several communities", missed, shared)
	}
}

func TestPolishingRaisesTheScore(t *testing.T) {
	for seed := range uint64(5) {
		m := fittedBlocks(seed)
		before := m.Score()
		m.Polish(t.Context(), Sweeps{Most: 8, Rand: rand.New(rand.NewPCG(seed, 0))})
		if after := m.Score(); after <= before {
			t.Errorf("the score went from %v to %v", before, after)
		}
	}
}

func TestLogGamma(t *testing.T) {
	for _, x := range []float64{0.3, 1, 2.5, 4, 17, 1e4} {
		if want, _ := math.Lgamma(x); math.Abs(logGamma(x)-want) > 2e-6*(1+x) {
			t.Errorf("at %v it is %v, want %v", x, logGamma(x), want)
		}
	}
}

// with returns row with community c added.
func with(row Row, c int32) Row {
	in := cover.Membership{Community: c}
	at, _ := slices.BinarySearchFunc(row, in, byCommunity)
	return slices.Insert(row, at, in)
}
