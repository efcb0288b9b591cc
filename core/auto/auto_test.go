package auto_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tartan-graph/tartan/core/auto"
	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/generate"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/internal/testgraph"
	"github.com/tartan-graph/tartan/core/score"
	"github.com/tartan-graph/tartan/core/trace"
)

func detect(t *testing.T, g *graph.Graph, opts auto.Options) *cover.Cover {
	t.Helper()
	c, err := auto.Detect(t.Context(), g, opts)
	if err == nil {
		err = c.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func lfr(t *testing.T, opts generate.LFROptions) (*graph.Graph, *cover.Cover) {
	t.Helper()
	g, truth, err := generate.LFR(opts)
	if err != nil {
		t.Fatal(err)
	}
	return g, truth
}

func noted(c *cover.Cover, words string) bool {
	return strings.Contains(strings.Join(c.Notes, " "), words)
}

func blocks(n, size int) *cover.Cover {
	labels := make([]int32, n)
	for i := range labels {
		labels[i] = int32(i / size)
	}
	return cover.FromLabels(labels)
}

// weighted returns the graph on n nodes that has the pairs of positive weight.
func weighted(n int, weight func(i, j int) float64) *graph.Graph {
	var text strings.Builder
	for i := range n {
		for j := range i {
			if w := weight(i, j); w > 0 {
				fmt.Fprintln(&text, i, j, w)
			}
		}
	}
	return testgraph.Parse(text.String())
}

func TestSamples(t *testing.T) {
	for name, want := range map[string]struct {
		count  int
		shared []string
	}{
		"two-cliques": {2, []string{"Centre"}},
		"karate":      {2, []string{"3"}},
		"lesmis":      {5, []string{"Fantine", "Marius", "Valjean"}},
		"florentine":  {3, nil},
	} {
		g, truth := testgraph.Sample(name)
		c := detect(t, g, auto.Options{Seed: 1})
		if len(c.Communities) != want.count {
			t.Errorf("%s has %d communities, want %d", name, len(c.Communities), want.count)
		}
		for _, node := range want.shared {
			if i, _ := g.Index(node); len(c.ByNode()[i]) < 2 {
				t.Errorf("%s: %s is not shared", name, node)
			}
		}
		if truth != nil && score.ONMI(truth, c) < 0.7 {
			t.Errorf("%s: ONMI %.2f", name, score.ONMI(truth, c))
		}
	}
}

func TestTheCentreOfTwoCliquesIsSharedEvenly(t *testing.T) {
	g, _ := testgraph.Sample("two-cliques")
	centre, _ := g.Index("Centre")
	if row := detect(t, g, auto.Options{}).ByNode()[centre]; math.Abs(row[0].Share-0.5) > 0.005 {
		t.Errorf("its shares are %v", row)
	}
}

func TestRecoversOverlappingLFR(t *testing.T) {
	for _, opts := range []generate.LFROptions{
		{Degree: 20, Mixing: 0.1, Overlap: 0.5, MinSize: 10}, // needs communities to be split
		{Degree: 20, Mixing: 0.3, Overlap: 0.3, MaxSize: 100},
		{Degree: 20, Mixing: 0.6},
	} {
		opts.Nodes, opts.Seed = 1000, 11
		g, truth := lfr(t, opts)
		if got := score.ONMI(truth, detect(t, g, auto.Options{})); got < 0.97 {
			t.Errorf("%+v: ONMI %.3f", opts, got)
		}
	}
}

func TestSharesFollowThePlantedOnes(t *testing.T) {
	g, truth, err := generate.OSB(generate.OSBOptions{Nodes: 600, Communities: 2, Inside: 0.5, Across: 0.01, Theta: 0.7, Zeta: 3, Seed: 2})
	if err != nil {
		t.Fatal(err)
	}
	largest := func(row []cover.Membership) (share float64) {
		for _, m := range row {
			share = max(share, m.Share)
		}
		return share
	}
	found, off := detect(t, g, auto.Options{}).ByNode(), 0.0
	for i, row := range truth.ByNode() {
		off += math.Abs(largest(row)-largest(found[i])) / 600
	}
	if off > 0.03 {
		t.Errorf("a node's largest share is off by %.3f on average", off)
	}
}

func TestKeepsSmallBlocksBesideALargeOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	block := func(i int) int32 { return int32(i/210 + i/270) }
	g := testgraph.FromRule(300, func(i, j int) bool { return rng.Float64() < 0.04 || (block(i) == block(j) && rng.Float64() < 0.4) })
	if c := detect(t, g, auto.Options{}); len(c.Communities) != 3 {
		t.Errorf("%d communities, want 3", len(c.Communities))
	}
}

func TestFindsTeamsOfCoauthors(t *testing.T) {
	// Each paper has three authors who write no other, and three of 150 who write many.
	rng := rand.New(rand.NewPCG(1, 1))
	var b graph.Builder
	var papers [][]int32
	for i := range 150 + 3*400 {
		b.Node(strconv.Itoa(i))
	}
	for p := range int32(400) {
		busy := rng.Perm(150)
		authors := []int32{150 + 3*p, 151 + 3*p, 152 + 3*p, int32(busy[0]), int32(busy[1]), int32(busy[2])}
		for k, u := range authors {
			for _, v := range authors[:k] {
				b.Edge(u, v)
			}
		}
		papers = append(papers, authors)
	}
	g, _ := b.Build()
	c := detect(t, g, auto.Options{})
	if f1 := score.Compare(cover.FromSets(g.Nodes(), papers), c).F1; f1 < 0.9 {
		t.Errorf("F1 %.2f, with the notes %q", f1, c.Notes)
	}
}

func TestInventsNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for name, g := range map[string]*graph.Graph{
		"edge":            testgraph.Path(2),
		"clique":          testgraph.Cliques(1, 40),
		"small clique":    testgraph.Cliques(1, 5),
		"star":            testgraph.Star(500),
		"small star":      testgraph.Star(6),
		"bipartite":       testgraph.FromRule(30, func(i, j int) bool { return i < 12 && j >= 12 }),
		"sparse random":   testgraph.Planted(1, 1000, 0.003, 0, 1),
		"random":          testgraph.Planted(1, 300, 0.04, 0, 1),
		"dense random":    testgraph.Planted(1, 80, 0.5, 0, 1),
		"random two-mode": testgraph.FromRule(300, func(i, j int) bool { return i < 100 && j >= 100 && rng.Float64() < 0.05 }),
		"heavy-tailed":    testgraph.FromRule(1000, func(i, j int) bool { return rng.Float64() < 12/math.Pow(float64((i+1)*(j+1)), 0.7) }),
		"random weights": weighted(200, func(int, int) float64 {
			return float64(rng.IntN(25)/24) * math.Exp(3*rng.NormFloat64())
		}),
	} {
		if c := detect(t, g, auto.Options{}); len(c.Communities) != 1 || !noted(c, "no community structure") {
			t.Errorf("%s: %d communities, with the notes %q", name, len(c.Communities), c.Notes)
		}
	}
}

func TestPairsCountWhereThereIsNothingLarger(t *testing.T) {
	for want, g := range map[int]*graph.Graph{2: testgraph.Path(4), 40: testgraph.Cliques(40, 2)} {
		if c := detect(t, g, auto.Options{}); len(c.Communities) != want {
			t.Errorf("%d communities, want %d", len(c.Communities), want)
		}
	}
}

func TestWeightsAloneShowCommunities(t *testing.T) {
	for _, inside := range []float64{1.3, 10, 1e12} {
		g := weighted(36, func(i, j int) float64 {
			if i/12 == j/12 {
				return inside
			}
			return 1
		})
		if got := score.ONMI(blocks(36, 12), detect(t, g, auto.Options{})); got < 0.999 {
			t.Errorf("weights of %v inside: ONMI %.2f", inside, got)
		}
	}
}

func TestTheUnitOfWeightsDoesNotMatter(t *testing.T) {
	g, _ := testgraph.Sample("lesmis")
	want := detect(t, g, auto.Options{})
	offsets, targets, weights := g.CSR()
	for _, unit := range []float64{1e-9, 0.37, 1e9} {
		scaled := slices.Clone(weights)
		for p := range scaled {
			scaled[p] *= unit
		}
		h, err := graph.FromCSR(g.Names(), offsets, targets, scaled)
		if err != nil {
			t.Fatal(err)
		}
		if got := score.ONMI(want, detect(t, h, auto.Options{})); got < 1-1e-9 {
			t.Errorf("in units of %v, ONMI is %.3f", unit, got)
		}
	}
}

func TestCountAndResolution(t *testing.T) {
	g := testgraph.Planted(8, 25, 0.4, 0.02, 1)
	for want, opts := range map[int]auto.Options{
		8: {}, 1: {Resolution: 0.01}, 4: {Resolution: 0.5}, 24: {Resolution: 3}, 2: {K: 2}, 7: {K: 7}, 9: {K: 9, Resolution: 5},
	} {
		if c := detect(t, g, opts); len(c.Communities) != want {
			t.Errorf("%+v gives %d communities, want %d", opts, len(c.Communities), want)
		}
	}
	for k, words := range map[int]string{2: "never joined", 99: "divided further"} {
		if c := detect(t, testgraph.Cliques(3, 8), auto.Options{K: k}); len(c.Communities) != 3 || !noted(c, words) {
			t.Errorf("three cliques with K=%d: %d communities, with the notes %q", k, len(c.Communities), c.Notes)
		}
	}
	if c := detect(t, testgraph.Planted(1, 200, 0.05, 0, 1), auto.Options{K: 3}); len(c.Communities) != 3 || !noted(c, "no community structure") {
		t.Errorf("a random graph with K=3: %d communities, with the notes %q", len(c.Communities), c.Notes)
	}
	for _, opts := range []auto.Options{{K: -1}, {Resolution: -1}, {Resolution: math.NaN()}} {
		if _, err := auto.Detect(t.Context(), g, opts); err == nil {
			t.Errorf("%+v is accepted", opts)
		}
	}
}

func TestAnyGraphGivesAValidCover(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var b graph.Builder
		n := rapid.IntRange(1, 40).Draw(t, "nodes")
		for i := range n {
			b.Node(strconv.Itoa(i))
		}
		node, spread := rapid.Int32Range(0, int32(n-1)), rapid.SampledFrom([]float64{0, 1, 300}).Draw(t, "spread")
		for range rapid.IntRange(0, 3*n).Draw(t, "edges") {
			b.WeightedEdge(node.Draw(t, "u"), node.Draw(t, "v"), math.Pow(10, spread*rapid.Float64Range(-1, 1).Draw(t, "w")))
		}
		g, _ := b.Build()
		opts := auto.Options{K: rapid.SampledFrom([]int{0, 0, 1, 3, 99}).Draw(t, "k")}
		opts.Step = func(s trace.Step) {
			if strings.Contains(s.Text, "NaN") || (s.Cover != nil && s.Cover.Validate() != nil) {
				t.Fatalf("a bad step: %+v", s)
			}
		}
		c, err := auto.Detect(t.Context(), g, opts)
		if err != nil {
			t.Fatal(err)
		}
		refined, err := auto.Refine(t.Context(), g, c, 1, opts.Hooks)
		err = errors.Join(err, c.Validate(), refined.Validate())
		if err != nil {
			t.Fatal(err)
		}
		component, _ := g.Components()
		for _, members := range c.Communities {
			for _, m := range members {
				if g.Degree(int(m.Node)) == 0 || component[m.Node] != component[members[0].Node] {
					t.Fatalf("node %d is isolated, or joined to another component", m.Node)
				}
			}
		}
	})
}

func TestSameOnAnyNumberOfCores(t *testing.T) {
	planted, _ := lfr(t, generate.LFROptions{Nodes: 70000, Degree: 10, Mixing: 0.2, Overlap: 0.2, Seed: 1})
	dense := weighted(300, func(i, j int) float64 { return float64(1 + (i*j)%3 + 5*(1-min(i/30^j/30, 1))) })
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for name, g := range map[string]*graph.Graph{"planted": planted, "teams": coauthors(30000), "weighted": dense} {
		runtime.GOMAXPROCS(1)
		one := detect(t, g, auto.Options{})
		runtime.GOMAXPROCS(3)
		if !reflect.DeepEqual(one, detect(t, g, auto.Options{})) {
			t.Errorf("%s: one core and three give different covers", name)
		}
	}
}

func TestHooksWatchTheRealRun(t *testing.T) {
	g, _ := testgraph.Sample("lesmis")
	var steps []trace.Step
	var progress []float64
	c := detect(t, g, auto.Options{Hooks: trace.Hooks{
		Step:     func(s trace.Step) { steps = append(steps, s) },
		Progress: func(_ string, done float64) { progress = append(progress, done) },
	}})
	if !reflect.DeepEqual(c, detect(t, g, auto.Options{})) {
		t.Error("the hooks change the result")
	}
	if !slices.IsSorted(progress) || progress[len(progress)-1] != 1 {
		t.Errorf("the progress is %v", progress)
	}
	last := steps[len(steps)-1]
	if scores := last.Chart.Y; len(steps) < 6 || last.Cover != c || scores[len(scores)-1] <= scores[0] {
		t.Errorf("%d steps, of which the last is %+v", len(steps), last)
	}
}

func TestCancelling(t *testing.T) {
	g := testgraph.Planted(4, 50, 0.2, 0.03, 1)
	for _, after := range []float64{0, 0.5, 0.8, 0.92} {
		ctx, cancel := context.WithCancel(t.Context())
		hooks := trace.Hooks{Progress: func(_ string, done float64) {
			if done >= after {
				cancel()
			}
		}}
		if _, err := auto.Detect(ctx, g, auto.Options{K: 9, Hooks: hooks}); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %v: got %v", after, err)
		}
		cancel()
	}
}

func TestRefine(t *testing.T) {
	g, truth := lfr(t, generate.LFROptions{Nodes: 1000, Degree: 20, Mixing: 0.2, Overlap: 0.3, Seed: 1})
	// Each node keeps one community, but one in five gets a wrong one and one in five none.
	labels := make([]int32, 1000)
	for i, row := range truth.ByNode() {
		labels[i] = []int32{-1, int32(i % len(truth.Communities)), row[0].Community}[min(i%5, 2)]
	}
	rough := cover.FromLabels(labels)
	c, err := auto.Refine(t.Context(), g, rough, 1, trace.Hooks{})
	if err != nil {
		t.Fatal(err)
	}
	if got := score.ONMI(truth, c); got < 0.97 || !reflect.DeepEqual(rough, cover.FromLabels(labels)) {
		t.Errorf("ONMI %.3f, or the input was changed", got)
	}
	lone := cover.FromSets(1000, nil)
	lone.Communities = truth.Communities[:1]
	c, _ = auto.Refine(t.Context(), g, lone.Threshold(0), 1, trace.Hooks{})
	if len(c.Communities[0]) > len(lone.Communities[0])+5 {
		t.Errorf("a lone community of %d grew to %d", len(lone.Communities[0]), len(c.Communities[0]))
	}
	if _, err := auto.Refine(t.Context(), testgraph.Path(3), rough, 1, trace.Hooks{}); err == nil {
		t.Error("a cover of another graph is accepted")
	}
}

func TestWhy(t *testing.T) {
	g := testgraph.Parse("a b 2; a c 4; b c 1; a d 1; d e 3; f")
	c := cover.FromSets(6, [][]int32{{0, 1, 2}, {0, 3}, {4, 5}})
	// Node a has a strength of 7, and the others 3, 5, 4 and 3.
	want := []auto.Reason{{Community: 0, Edges: 2, Weight: 6, Expected: 7 * 8.0 / 15}, {Community: 1, Edges: 1, Weight: 1, Expected: 7 * 4.0 / 15}}
	near := func(a, b auto.Reason) bool {
		return a.Community == b.Community && a.Edges == b.Edges && a.Weight == b.Weight && math.Abs(a.Expected-b.Expected) < 1e-9
	}
	if got := auto.Why(g, c, 0); !slices.EqualFunc(got, want, near) {
		t.Errorf("got %v, want %v", got, want)
	}
	// Its edges into the parent weigh 7, and the parent's other members have a strength of 12.
	nested := c.Nest([]*cover.Cover{cover.FromSets(6, [][]int32{{0, 1, 2, 3}, {4, 5}})}, nil)
	if got := auto.Why(g, nested, 0); math.Abs(got[0].InParent-7*8.0/12) > 1e-9 || math.Abs(got[1].InParent-7*4.0/12) > 1e-9 {
		t.Errorf("with a parent it gives %v", got)
	}
	if got := auto.Why(g, c, 5); !slices.Equal(got, []auto.Reason{{Community: 2}}) {
		t.Errorf("an isolated node has %v", got)
	}
}
