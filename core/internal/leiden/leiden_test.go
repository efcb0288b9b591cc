package leiden

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/internal/testgraph"
	"github.com/tartan-graph/tartan/internal/index"
)

func modularity(g *graph.Graph, labels []int32) float64 {
	volume, total, q := make([]float64, g.Nodes()), 0.0, 0.0
	for i, c := range labels {
		volume[c] += g.Strength(i)
		total += g.Strength(i)
	}
	from, to, weights := g.EdgeList()
	for e := range from {
		switch {
		case labels[from[e]] != labels[to[e]]:
		case weights == nil:
			q += 2 / total
		default:
			q += 2 * weights[e] / total
		}
	}
	for _, v := range volume {
		q -= v * v / total / total
	}
	return q
}

func TestReachesKnownOptima(t *testing.T) {
	for name, want := range map[string]float64{"karate": 0.4198, "lesmis": 0.5667} {
		g, _ := testgraph.Sample(name)
		best := 0.0
		for seed := range uint64(10) {
			labels, _, _ := Partition(t.Context(), g, 1, seed)
			best = max(best, modularity(g, labels))
		}
		if math.Abs(best-want) > 1e-4 {
			t.Errorf("%s: modularity %.4f, want %.4f", name, best, want)
		}
	}
}

func TestPlantedBlocks(t *testing.T) {
	g := testgraph.Planted(8, 30, 0.5, 0.01, 1)
	labels, _, _ := Partition(t.Context(), g, 1, 1)
	for i, c := range labels {
		if int(c) != i/30 {
			t.Fatalf("node %d is in %d", i, c)
		}
	}
	fine, count, _ := Partition(t.Context(), g, 12, 1)
	again, _, _ := Partition(t.Context(), g, 12, 1)
	if count <= 8 || !slices.Equal(fine, again) {
		t.Errorf("a high resolution gave %d communities, or differs between runs", count)
	}
}

func TestIsolatedNodesAndCancelling(t *testing.T) {
	for text, want := range map[string]int{"": 0, "a;b": 2, "a b;c": 2} {
		if _, count, _ := Partition(t.Context(), testgraph.Parse(text), 1, 1); count != want {
			t.Errorf("%q: %d communities, want %d", text, count, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Partition(ctx, testgraph.Path(9), 1, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// After a pass, no community gains by merging with a neighbour, when recomputed from scratch.
func TestFitQualityLeavesNoMergeToGain(t *testing.T) {
	g := testgraph.Planted(6, 15, 0.5, 0.04, 3)
	offsets, targets, _ := g.CSR()
	net, labels := NewNetwork(offsets, targets, nil), index.Identity(g.Nodes())
	top := Search{Quality: Quality{Odds: 3, Discount: 0.7}, Rand: rand.New(rand.NewPCG(1, 1))}.Improve(t.Context(), net, labels)
	value := func(a, b int32) float64 {
		inner, volume, size := 0.0, 0.0, 0.0
		for i, c := range labels {
			if c != a && c != b {
				continue
			}
			volume, size = volume+float64(g.Degree(i)), size+1
			for _, j := range g.Neighbors(i) {
				if labels[j] == a || labels[j] == b {
					inner += 0.5
				}
			}
		}
		if a == b && (inner != top.Inner[a] || volume != top.Volume[a] || size != top.Size[a]) {
			t.Errorf("the collapsed network has the wrong sums for community %d", a)
		}
		return inner*math.Log(1+3*net.Total/volume) + 0.7*(size*math.Log(size)-math.Log(90))
	}
	if top.Nodes() != 6 {
		t.Errorf("%d communities, want 6", top.Nodes())
	}
	for a := range int32(top.Nodes()) {
		for _, b := range top.Neighbors(a) {
			if value(a, b) > value(a, a)+value(b, b) {
				t.Errorf("merging %d and %d would gain", a, b)
			}
		}
	}
}
