package graclus

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/internal/network"
	"github.com/tartan-graph/tartan/core/internal/testgraph"
	"github.com/tartan-graph/tartan/internal/index"
)

func partition(t *testing.T, net *network.Network, k int) []int32 {
	t.Helper()
	labels, err := Partition(t.Context(), net, k, 1, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return labels
}

func normalisedCut(net *network.Network, labels []int32, k int) float64 {
	total := 0.0
	for c, members := range network.Groups(labels, k) {
		for _, i := range members {
			for p := net.Offsets[i]; p < net.Offsets[i+1]; p++ {
				if labels[net.Targets[p]] != int32(c) {
					total += net.Weight(p) / net.Volume(members)
				}
			}
		}
	}
	return total
}

func TestBisectionIsOptimalOnSmallGraphs(t *testing.T) {
	for _, name := range []string{"florentine", "two-cliques"} {
		g, _ := testgraph.Sample(name)
		net, best := network.New(g), math.Inf(1)
		labels := make([]int32, g.Nodes())
		for mask := 1; mask < 1<<(g.Nodes()-1); mask++ {
			for i := range labels {
				labels[i] = int32(mask >> i & 1)
			}
			best = min(best, normalisedCut(net, labels, 2))
		}
		if got := normalisedCut(net, partition(t, net, 2), 2); got > best+1e-9 {
			t.Errorf("%s: cut %v, the best is %v", name, got, best)
		}
	}
}

func TestCutIsAsLowAsThePlantedOne(t *testing.T) {
	net := network.New(testgraph.Planted(7, 60, 0.3, 0.01, 1))
	planted := index.Identity(net.Nodes())
	for i := range planted {
		planted[i] /= 60
	}
	if got, want := normalisedCut(net, partition(t, net, 7), 7), normalisedCut(net, planted, 7); got > want+1e-9 {
		t.Errorf("cut %v, planted %v", got, want)
	}
}

func TestNoClusterIsEmpty(t *testing.T) {
	for _, g := range []*graph.Graph{testgraph.Star(60), testgraph.Path(61), testgraph.Cliques(1, 61), testgraph.Cliques(31, 2)} {
		for _, k := range []int{1, 2, 7, 61} {
			groups := network.Groups(partition(t, network.New(g), k), k)
			if slices.ContainsFunc(groups, func(members []int32) bool { return len(members) == 0 }) {
				t.Errorf("k = %d on %d edges: %v", k, g.Edges(), groups)
			}
		}
	}
}

func TestCentresAgainstTheDenseKernel(t *testing.T) {
	g, _ := testgraph.Sample("lesmis")
	net := network.New(g)
	n := net.Nodes()
	kernel := mat.NewDense(n, n, nil)
	for i := range n {
		kernel.Set(i, i, 1/net.Degree[i])
		for p := net.Offsets[i]; p < net.Offsets[i+1]; p++ {
			kernel.Set(i, int(net.Targets[p]), net.Weight(p)/net.Degree[i]/net.Degree[net.Targets[p]])
		}
	}
	labels := partition(t, net, 6)
	centres := Centres(net, labels, 6)
	for c, members := range network.Groups(labels, 6) {
		distance := func(v int32) float64 {
			offset := mat.NewVecDense(n, nil)
			for _, i := range members {
				offset.SetVec(int(i), -net.Degree[i]/net.Volume(members))
			}
			offset.SetVec(int(v), offset.AtVec(int(v))+1)
			return mat.Inner(offset, kernel, offset)
		}
		for _, v := range members {
			if distance(v) < distance(centres[c][0])-1e-12 {
				t.Errorf("%s is nearer than the centre, %s", g.Name(int(v)), g.Name(int(centres[c][0])))
			}
		}
	}
}
