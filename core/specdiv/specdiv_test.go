package specdiv

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/internal/eigen"
	"github.com/tartan-graph/tartan/core/internal/network"
	"github.com/tartan-graph/tartan/core/internal/testgraph"
	"github.com/tartan-graph/tartan/core/score"
	"github.com/tartan-graph/tartan/core/trace"
	"github.com/tartan-graph/tartan/internal/index"
)

func detect(t *testing.T, g *graph.Graph, opts Options) *cover.Cover {
	t.Helper()
	c, err := Detect(t.Context(), g, opts)
	if err == nil {
		err = c.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// built returns the incidence of g's line graph, or of g, and that graph's
// modularity matrix, written out in full and divided by its total weight.
func built(g *graph.Graph, onNodes bool) (*incidence, *mat.Dense) {
	net := network.New(g)
	from, to, _ := g.EdgeList()
	weight := func(e int) float64 {
		return net.Weight(net.Offsets[from[e]] + int32(slices.Index(net.Neighbors(from[e]), to[e])))
	}
	in := lineGraph(net)
	if onNodes {
		in = nodeGraph(net)
	}
	a := mat.NewDense(in.len(), in.len(), nil)
	for e := range from {
		if onNodes {
			a.Set(int(from[e]), int(to[e]), weight(e))
			a.Set(int(to[e]), int(from[e]), weight(e))
			continue
		}
		for f := range from {
			if e != f && (from[e] == from[f] || from[e] == to[f] || to[e] == from[f] || to[e] == to[f]) {
				a.Set(e, f, math.Sqrt(weight(e)*weight(f)))
			}
		}
	}
	degree, total := make([]float64, in.len()), mat.Sum(a)
	for i := range degree {
		degree[i] = mat.Sum(a.RowView(i))
	}
	a.Apply(func(i, j int, v float64) float64 { return (v - degree[i]*degree[j]/total) / total }, a)
	return in, a
}

func modularityOf(b *mat.Dense, labels []int32) float64 {
	q := 0.0
	for i := range labels {
		for j := range labels {
			if labels[i] == labels[j] {
				q += b.At(i, j)
			}
		}
	}
	return q
}

func TestAgainstTheBuiltGraph(t *testing.T) {
	g, _ := testgraph.Sample("lesmis")
	for _, onNodes := range []bool{false, true} {
		in, b := built(g, onNodes)
		rng := rand.New(rand.NewPCG(1, 2))
		labels := make([]int32, in.len())
		for a := range labels {
			labels[a] = rng.Int32N(3)
		}
		before := modularityOf(b, labels)
		if got := in.modularity(labels); math.Abs(got-before) > 1e-12 {
			t.Errorf("modularity %v, want %v", got, before)
		}

		items := network.Groups(labels, 3)[1]
		part := in.parts([][]int32{items})[0]
		x, y := make([]float64, len(items)), make([]float64, len(items))
		for p := range x {
			x[p] = rng.NormFloat64()
		}
		newBlock(part).Apply(y, x)
		for p, i := range items {
			want := 0.0
			for q, j := range items {
				want += b.At(int(i), int(j)) * x[q] * in.total
			}
			if math.Abs(y[p]-want) > 1e-9 {
				t.Fatalf("row %d of the product is %v, want %v", p, y[p], want)
			}
		}

		cut, err := bisect(t.Context(), part, 0, rng, nil)
		if err != nil || cut == nil {
			t.Fatal(cut, err)
		}
		for p, side := range cut.sides {
			labels[items[p]] += 2 * side
		}
		if want := modularityOf(b, labels) - before; math.Abs(cut.gain-want) > 1e-12 {
			t.Errorf("gain %v, want %v", cut.gain, want)
		}
	}
}

func TestLeadingVectorAgainstDenseSolve(t *testing.T) {
	for _, name := range []string{"karate", "lesmis"} {
		g, _ := testgraph.Sample(name)
		in, b := built(g, false)
		items := index.Identity(2 * in.len() / 3)
		var dense mat.EigenSym
		var vectors mat.Dense
		if !dense.Factorize(mat.NewSymDense(len(items), mat.DenseCopyOf(b.Slice(0, len(items), 0, len(items))).RawMatrix().Data), true) {
			t.Fatal("no dense solution")
		}
		dense.VectorsTo(&vectors)
		x, err := newBlock(in.parts([][]int32{items})[0]).leading(t.Context(), eigen.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := mat.NewVecDense(len(x), x)
		if cosine := math.Abs(mat.Dot(got, vectors.ColView(len(x)-1))) / got.Norm(2); cosine < 1-1e-9 {
			t.Errorf("%s: cosine %v", name, cosine)
		}
	}
}

// After the local search, no item gains by joining a community that it touches.
func TestSearchEndsAtALocalOptimum(t *testing.T) {
	lesmis, _ := testgraph.Sample("lesmis")
	hub := testgraph.FromRule(2*crowd, func(i, j int) bool { return i == 0 || i/4 == j/4 })
	for _, g := range []*graph.Graph{lesmis, hub} {
		in, b := built(g, false)
		labels := index.Identity(in.len())
		if _, err := moveAll(t.Context(), in, labels, 0, rand.New(rand.NewPCG(1, 2)), func(float64) {}); err != nil {
			t.Fatal(err)
		}
		for a, own := range labels {
			ties := map[int32]float64{}
			for other, label := range labels {
				if other != a {
					ties[label] += b.At(a, other)
				}
			}
			for label, tie := range ties {
				if tie > max(0, ties[own])+1e-12 {
					t.Fatalf("%d edges: edge %d would gain by moving to %d", g.Edges(), a, label)
				}
			}
		}
	}
}

func TestKaratesLineModularity(t *testing.T) {
	g, _ := testgraph.Sample("karate")
	_, b := built(g, false)
	for _, opts := range []Options{{}, {Strict: true}, {Louvain: true}} {
		var labels []int32
		opts.Hooks.Step = func(s trace.Step) {
			if s.EdgesAsNodes && s.EdgeGroups != nil {
				labels = s.EdgeGroups
			}
		}
		detect(t, g, opts)
		if q := modularityOf(b, labels); q < 0.51 || q > 0.546 || !opts.Louvain && q < 0.54 {
			t.Errorf("%+v: modularity %.4f, want 0.545", opts, q)
		}
	}
}

// The best that any partition of karate reaches is 0.4198.
func TestKaratesModularity(t *testing.T) {
	g, _ := testgraph.Sample("karate")
	for _, opts := range []Options{{OnNodes: true}, {OnNodes: true, Louvain: true}, {Disjoint: true}} {
		if q := score.Measure(g, detect(t, g, opts)); q.Modularity < 0.38 || q.Modularity > 0.4198 || q.Shared > 0 {
			t.Errorf("%+v: %+v", opts, q)
		}
	}
}

func TestSharedNodeOfTwoCliques(t *testing.T) {
	g := testgraph.FromRule(9, func(i, j int) bool { return j <= 4 || i >= 4 })
	for _, louvain := range []bool{false, true} {
		c := detect(t, g, Options{Louvain: louvain})
		if len(c.Communities) != 2 || len(c.Communities[1]) != 5 {
			t.Errorf("overlapping: %v", c.Communities)
		}
		c = detect(t, g, Options{Louvain: louvain, Disjoint: true})
		if len(c.Communities) != 2 || len(c.Communities[0]) != 5 || len(c.Communities[1]) != 4 {
			t.Errorf("disjoint: %v", c.Communities)
		}
	}
}

// A bridge takes one clique's label, which its far end must not keep.
func TestAStrayEdgeGivesNoMembership(t *testing.T) {
	g := testgraph.FromRule(12, func(i, j int) bool { return i/6 == j/6 || i == 5 && j == 6 })
	if c := detect(t, g, Options{K: 2}); len(c.Communities) != 2 || len(c.Communities[0]) != 6 {
		t.Errorf("%v", c.Communities)
	}
}

func TestSplitsRaiseModularityUpToK(t *testing.T) {
	g, _ := testgraph.Sample("lesmis")
	var history []float64
	c := detect(t, g, Options{K: 4, Hooks: trace.Hooks{Step: func(s trace.Step) {
		if s.Chart != nil {
			history = s.Chart.Y
		}
	}}})
	if len(c.Communities) != 4 || len(history) != 4 || !slices.IsSorted(history) {
		t.Errorf("%d communities, modularity %v", len(c.Communities), history)
	}
}

// BenchmarkHub sets a hub of degree 10,000 beside as many edges without one.
func BenchmarkHub(b *testing.B) {
	const n = 10001
	for name, g := range map[string]*graph.Graph{
		"hub":  testgraph.FromRule(n, func(i, j int) bool { return i == 0 || i/5 == j/5 }),
		"none": testgraph.FromRule(n, func(i, j int) bool { return j == i+37 || i/5 == j/5 }),
	} {
		for partitioner, louvain := range map[string]bool{"spectral": false, "louvain": true} {
			b.Run(partitioner+"/"+name, func(b *testing.B) {
				for b.Loop() {
					if _, err := Detect(b.Context(), g, Options{Louvain: louvain}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
