package layout

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/generate"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/internal/testgraph"
)

func at(pos []float32, i int) vec { return vec{pos[2*i], pos[2*i+1]} }

func run(t testing.TB, g *graph.Graph, c *cover.Cover, opts Options) []float32 {
	t.Helper()
	pos, err := Run(context.Background(), g, c, opts)
	if err != nil {
		t.Fatal(err)
	}
	return pos
}

func lfr(t testing.TB, opts generate.LFROptions) (*graph.Graph, *cover.Cover) {
	t.Helper()
	g, c, err := generate.LFR(opts)
	if err != nil {
		t.Fatal(err)
	}
	return g, c
}

func boundsOf(pos []float32) box {
	b := emptyBox
	for i := range len(pos) / 2 {
		b.add(at(pos, i), 0)
	}
	return b
}

// moves returns the mean and the longest distance between two layouts' nodes.
func moves(a, b []float32) (mean, longest float32) {
	for i := range len(a) / 2 {
		d := at(a, i).minus(at(b, i)).norm()
		mean, longest = mean+2*d/float32(len(a)), max(longest, d)
	}
	return mean, longest
}

func checkDiscs(t interface{ Fatalf(string, ...any) }, pos, radii []float32) {
	for i, r := range radii {
		if !at(pos, i).usable() {
			t.Fatalf("node %d is at %v", i, at(pos, i))
		}
		for j := range i {
			if d := at(pos, i).minus(at(pos, j)).norm(); d < r+radii[j] {
				t.Fatalf("nodes %d and %d, of radii %v and %v, are %v apart", i, j, r, radii[j], d)
			}
		}
	}
}

// archipelago has a large component, many small ones and isolated nodes.
func archipelago() *graph.Graph {
	return testgraph.FromRule(400, func(i, j int) bool {
		return (j < 100 && (j == i+1 || j == i+10)) || (i >= 100 && j < 340 && i/4 == j/4)
	})
}

func TestDiscsDoNotOverlap(t *testing.T) {
	lesmis, _ := testgraph.Sample("lesmis")
	mixed, planted := lfr(t, generate.LFROptions{Nodes: 3000, Degree: 20, Mixing: 0.5, Overlap: 0.3})
	for name, c := range map[string]struct {
		g     *graph.Graph
		cover *cover.Cover
		radii []float32
	}{
		"empty": {g: testgraph.Parse("")}, "one node": {g: testgraph.Parse("a")}, "one edge": {g: testgraph.Parse("a b")},
		"no edges": {g: testgraph.Cliques(50, 1)}, "star": {g: testgraph.Star(3000)}, "path": {g: testgraph.Path(500)},
		"clique": {g: testgraph.Cliques(1, 300)}, "components": {g: archipelago()}, "mixed": {g: mixed, cover: planted},
		"bipartite":       {g: testgraph.FromRule(300, func(i, j int) bool { return i < 20 && j >= 20 })},
		"extreme weights": {g: testgraph.Parse("a b 1e-9;b c 1e9;c d 1;d a 1e300")},
		"large radii":     {g: lesmis, radii: slices.Repeat([]float32{150, 0, 5, 40, 5, 5, 5}, 11)},
	} {
		t.Run(name, func(t *testing.T) {
			radii := c.radii
			if radii == nil {
				radii = Radii(c.g)
			}
			checkDiscs(t, run(t, c.g, c.cover, Options{Radii: c.radii}), radii)
		})
	}
}

func TestAnyGraphCoverAndStart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 40).Draw(t, "nodes")
		g := testgraph.Planted(1, n, rapid.Float64Range(0, 0.4).Draw(t, "density"), 0, rapid.Uint64().Draw(t, "seed"))
		sets := rapid.SliceOfN(rapid.SliceOf(rapid.Int32Range(0, int32(n-1))), 0, 12).Draw(t, "sets")
		start := rapid.SliceOf(rapid.SampledFrom([]float32{0, 0, 1, 300, -5000, 1e30, float32(math.NaN())})).Draw(t, "start")
		pos, _ := Run(context.Background(), g, cover.FromSets(n, sets), Options{Start: start})
		checkDiscs(t, pos, Radii(g))
	})
}

// purity is the fraction of nodes whose nearest node has a community in common with them.
func purity(pos []float32, c *cover.Cover) float64 {
	held, same := newHolding(c), 0
	for i := range c.Nodes {
		nearest, least := 0, float32(math.MaxFloat32)
		for j := range c.Nodes {
			if d := at(pos, i).minus(at(pos, j)).norm2(); j != i && d < least {
				nearest, least = j, d
			}
		}
		if held.together(int32(i), int32(nearest)) {
			same++
		}
	}
	return float64(same) / float64(c.Nodes)
}

func TestCommunitiesAreRegionsDespiteMixing(t *testing.T) {
	g, c := lfr(t, generate.LFROptions{Degree: 20, Mixing: 0.6, Overlap: 0.1})
	plain := run(t, g, nil, Options{})
	if p := purity(plain, c); p > 0.6 {
		t.Errorf("the edges alone give a purity of %v, so the graph is too easy", p)
	}
	for name, pos := range map[string][]float32{
		"first picture": New(g, c, Options{}).Positions(), "layout": run(t, g, c, Options{}), "re-run": run(t, g, c, Options{Start: plain}),
	} {
		if p := purity(pos, c); p < 0.97 {
			t.Errorf("the %s has a purity of %v", name, p)
		}
	}
}

func TestManyCommunitiesGatherInDistricts(t *testing.T) {
	// There are 8 blocks of 60 cliques, and most edges between cliques stay in a block.
	rng := rand.New(rand.NewPCG(1, 1))
	g := testgraph.FromRule(1920, func(i, j int) bool {
		return i/4 == j/4 || (i/240 == j/240 && rng.IntN(80) == 0) || rng.IntN(5000) == 0
	})
	cliques, blocks := make([]int32, 1920), make([]int32, 1920)
	for i := range cliques {
		cliques[i], blocks[i] = int32(i/4), int32(i/240)
	}
	c := cover.FromLabels(cliques)
	pos := run(t, g, c, Options{})
	checkDiscs(t, pos, Radii(g))
	for i := range blocks {
		for j := range i {
			if d := at(pos, i).minus(at(pos, j)).norm(); blocks[i] != blocks[j] && d < 80 {
				t.Fatalf("nodes %d and %d, of different blocks, are %v apart", i, j, d)
			}
		}
	}
	if p := purity(pos, c); p < 0.8 {
		t.Errorf("the cliques have a purity of %v", p)
	}
}

func TestSharedNodesSitBetween(t *testing.T) {
	g, c, err := generate.OCCAM(generate.OCCAMOptions{Nodes: 200, Communities: 2, Degree: 15, Rho: 0.1, Double: 0.1})
	if err != nil {
		t.Fatal(err)
	}
	pos, rows := run(t, g, c, Options{}), c.ByNode()
	var centres [2]vec
	for i, row := range rows {
		if len(row) == 1 {
			centres[row[0].Community] = centres[row[0].Community].plus(at(pos, i).scale(1.0 / 90))
		}
	}
	axis := centres[1].minus(centres[0])
	for i, row := range rows {
		d := at(pos, i).minus(centres[0])
		if along := (d.x*axis.x + d.y*axis.y) / axis.norm2(); len(row) == 2 && (along < 0.25 || along > 0.75) {
			t.Errorf("shared node %d is %v of the way from one community to the other", i, along)
		}
	}
}

func TestGridUnfolds(t *testing.T) {
	g := testgraph.FromRule(600, func(i, j int) bool { return j == i+30 || (j == i+1 && j%30 != 0) })
	pos, turns := run(t, g, nil, Options{}), map[bool]int{}
	for i := range 570 {
		if i%30 != 29 {
			a, b := at(pos, i+1).minus(at(pos, i)), at(pos, i+30).minus(at(pos, i))
			turns[a.x*b.y > a.y*b.x]++
		}
	}
	if len(turns) != 1 {
		t.Errorf("the grid is folded: its squares turn both ways, %v", turns)
	}
}

func TestComponentsLieSideBySide(t *testing.T) {
	g := archipelago()
	pos := run(t, g, nil, Options{})
	labels, count := g.Components()
	boxes := slices.Repeat([]box{emptyBox}, count)
	for i, label := range labels {
		boxes[label].add(at(pos, i), 7)
	}
	for i, a := range boxes {
		for _, b := range boxes[:i] {
			if a.lo.x < b.hi.x && b.lo.x < a.hi.x && a.lo.y < b.hi.y && b.lo.y < a.hi.y {
				t.Fatalf("components %v and %v overlap", a, b)
			}
		}
	}
	if size := boundsOf(pos).size(); size.x < 1.1*size.y || size.x > 2.3*size.y {
		t.Errorf("the picture measures %v", size)
	}
}

func TestSettlesSteadily(t *testing.T) {
	g, c := lfr(t, generate.LFROptions{Nodes: 8000, Degree: 8, Mixing: 0.2, Overlap: 0.1})
	s := New(g, c, Options{})
	if len(s.parts[0].levels) < 2 {
		t.Fatal("the graph is too small to pass through a coarse level")
	}
	first := s.Positions()
	before, progress, last := first, 0.0, float32(0)
	width := boundsOf(first).size().x
	for !s.Done() {
		s.Tick()
		now := s.Positions()
		last, _ = moves(before, now)
		if last > width/100 || s.Progress() < progress {
			t.Fatalf("nodes moved by %v in a picture of width %v, as progress went from %v to %v", last, width, progress, s.Progress())
		}
		before, progress = now, s.Progress()
	}
	if ratio := boundsOf(before).size().x / width; progress != 1 || last > 0.1 || ratio < 0.85 || ratio > 1.15 {
		t.Errorf("it ends at progress %v, moving by %v, at %v times its first width", progress, last, ratio)
	}
}

func TestSeedDecides(t *testing.T) {
	g, c := testgraph.Sample("karate")
	a := run(t, g, c, Options{Seed: 1})
	if !slices.Equal(a, run(t, g, c, Options{Seed: 1})) || slices.Equal(a, run(t, g, c, Options{Seed: 2})) {
		t.Error("the layout does not follow its seed")
	}
}

func TestStartKeepsThePicture(t *testing.T) {
	karate, clubs := testgraph.Sample("karate")
	for g, c := range map[*graph.Graph]*cover.Cover{karate: clubs, archipelago(): nil} {
		earlier := run(t, g, c, Options{})
		for p := range earlier {
			earlier[p] += 1000
		}
		if _, longest := moves(earlier, New(g, c, Options{Start: earlier}).Positions()); longest > 0.01 {
			t.Errorf("a node starts %v from its place", longest)
		}
		start := slices.Clone(earlier)
		start[10] = float32(math.NaN())
		s := New(g, c, Options{Start: start, Seed: 9})
		for before := s.Positions(); !s.Done(); before = s.Positions() {
			s.Tick()
			if _, longest := moves(before, s.Positions()); longest > 25 {
				t.Fatalf("a node jumps by %v", longest)
			}
		}
		if mean, _ := moves(earlier, s.Positions()); mean > 15 {
			t.Errorf("nodes move by %v on average", mean)
		}
	}
}

func TestHeapedStartIsIgnored(t *testing.T) {
	g := testgraph.Path(300)
	if size := boundsOf(New(g, nil, Options{Start: make([]float32, 600)}).Positions()).size(); size.y < 500 {
		t.Errorf("the first picture measures %v", size)
	}
}

func TestPin(t *testing.T) {
	g := archipelago()
	s := New(g, nil, Options{})
	settle := func() []float32 {
		for !s.Done() {
			s.Tick()
		}
		return s.Positions()
	}
	rest := settle()
	s.Pin(0, rest[0], rest[1])
	if mean, _ := moves(rest[:200], settle()[:200]); mean > 3 {
		t.Errorf("touching a node moves its component by %v", mean)
	}
	target := at(rest, 0).plus(vec{0, 400})
	s.Pin(0, target.x, target.y)
	s.Pin(399, 5, 6)
	s.Pin(400, 0, 0)
	s.Pin(1, float32(math.NaN()), 0)
	dragged := settle()
	if at(dragged, 0) != target || at(dragged, 1).y < at(rest, 1).y+30 || !slices.Equal(dragged[200:798], rest[200:798]) {
		t.Errorf("the node is at %v and its neighbour at %v, or another component moved", at(dragged, 0), at(dragged, 1))
	}
	s.Unpin(0)
	s.Unpin(399)
	if released := settle(); at(released, 0).y > target.y-30 || at(released, 399) != (vec{5, 6}) {
		t.Errorf("let go, the nodes are at %v and %v", at(released, 0), at(released, 399))
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, testgraph.Path(5), nil, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRadiiGrowWithDegree(t *testing.T) {
	g, _ := testgraph.Sample("karate")
	radii := Radii(g)
	for i, r := range radii {
		if (g.Degree(i) > g.Degree(2)) != (r > radii[2]) {
			t.Errorf("degree %d has radius %v, and degree %d has %v", g.Degree(i), r, g.Degree(2), radii[2])
		}
	}
	if least, most := slices.Min(radii), slices.Max(radii); least != 7 || most < 18 || most > 20 {
		t.Errorf("the radii run from %v to %v", least, most)
	}
}
