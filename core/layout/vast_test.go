package layout

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/generate"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/internal/index"
)

// firm has teams of 5 in departments of 100 in 12 divisions, as its three levels. Every tenth node is in two teams.
func firm(nodes int) (*graph.Graph, *cover.Cover) {
	rng, division := rand.New(rand.NewPCG(1, 1)), nodes/12
	within := func(i, size int) int { return min(i/size*size+rng.IntN(size), nodes-1) }
	teams := make([][]int32, nodes/5)
	departments, divisions := make([]int32, nodes), make([]int32, nodes)
	var b graph.Builder
	join := func(i, j int) { b.Edge(b.Node(strconv.Itoa(i)), b.Node(strconv.Itoa(j))) }
	for i := range nodes {
		departments[i], divisions[i] = int32(i/100), int32(i/division)
		teams[i/5] = append(teams[i/5], int32(i))
		if i%10 == 0 {
			other := within(i, 100) / 5
			teams[other] = append(teams[other], int32(i))
		}
		join(i, within(i, []int{100, 100, 100, division, nodes}[i%5]))
	}
	for _, team := range teams {
		for p, i := range team {
			for _, j := range team[:p] {
				join(int(i), int(j))
			}
		}
	}
	g, _ := b.Build()
	return g, cover.FromSets(nodes, teams).Nest([]*cover.Cover{cover.FromLabels(divisions), cover.FromLabels(departments)}, nil)
}

// quality measures a layout.
type quality struct {
	purity  float64 // the part of the nodes whose nearest shares a community with them
	covered float64 // the part whose disc overlaps their nearest's
	edge    float64 // the edges' geometric mean length
	drift   float64 // the mean move of a top community's centre since the first picture, in widths of the picture
}

func measured(g *graph.Graph, c *cover.Cover, vastFrom int) (q quality) {
	s := newSimulation(g, c, Options{}, vastFrom)
	first := s.Positions()
	for !s.Done() {
		s.Tick()
	}
	pos, held, radii := s.Positions(), newHolding(c), Radii(g)
	for i, j := range nearest(pos) {
		if held.together(int32(i), j) {
			q.purity += 1 / float64(c.Nodes)
		}
		if at(pos, i).minus(at(pos, int(j))).norm() < radii[i]+radii[j] {
			q.covered += 1 / float64(c.Nodes)
		}
	}
	from, to, _ := g.EdgeList()
	for e := range from {
		q.edge += math.Log(float64(at(pos, int(from[e])).minus(at(pos, int(to[e]))).norm())) / float64(len(from))
	}
	q.edge = math.Exp(q.edge)
	top, width := c.Levels()[0].Communities, boundsOf(pos).size().x
	for _, members := range top {
		var moved vec
		for _, m := range members {
			moved = moved.plus(at(pos, int(m.Node)).minus(at(first, int(m.Node))))
		}
		q.drift += float64(moved.norm()/width) / float64(len(members)*len(top))
	}
	return q
}

// nearest returns each node's nearest, by a sweep from left to right.
func nearest(pos []float32) []int32 {
	order, found := index.Identity(len(pos)/2), make([]int32, len(pos)/2)
	slices.SortFunc(order, func(i, j int32) int { return cmp.Compare(pos[2*i], pos[2*j]) })
	for p, i := range order {
		least := float32(math.MaxFloat32)
		for _, step := range []int{-1, 1} {
			for q := p + step; q >= 0 && q < len(order); q += step {
				d := at(pos, int(i)).minus(at(pos, int(order[q])))
				if d.x*d.x > least {
					break
				}
				if d.norm2() < least {
					found[i], least = order[q], d.norm2()
				}
			}
		}
	}
	return found
}

func TestAVastLayoutIsAsGoodAsAnUnhurriedOne(t *testing.T) {
	for name, draw := range map[string]func() (*graph.Graph, *cover.Cover){
		"levels": func() (*graph.Graph, *cover.Cover) { return firm(24_000) },
		"no levels": func() (*graph.Graph, *cover.Cover) {
			return lfr(t, generate.LFROptions{Nodes: 24_000, Degree: 8, Mixing: 0.2, Overlap: 0.1})
		},
	} {
		g, c := draw()
		got, slow := measured(g, c, vastFrom), measured(g, c, math.MaxInt)
		t.Logf("%s: %+v, and unhurried %+v", name, got, slow)
		if got.purity < slow.purity-0.01 || got.edge > 1.03*slow.edge || got.covered > 0.001 || got.drift > slow.drift {
			t.Errorf("with %s it is worse", name)
		}
	}
}

func TestAnOverviewComesFirstAndStays(t *testing.T) {
	g, c := firm(24_000)
	s := New(g, c, Options{})
	if p := s.parts[0]; !p.endsOverview() || !p.schedule.done() || p.levels[0].springs != nil {
		t.Fatal("the first picture is not a finished overview")
	}
	first := s.Positions()
	for progress := 0.0; !s.Done(); progress = s.Progress() {
		s.Tick()
		if s.Progress() < progress {
			t.Fatalf("progress fell from %v to %v", progress, s.Progress())
		}
	}
	last := s.Positions()
	for k, members := range c.Levels()[1].Communities {
		var moved vec
		for _, m := range members {
			moved = moved.plus(at(last, int(m.Node)).minus(at(first, int(m.Node))))
		}
		// A department is about 700 wide.
		if far := moved.norm() / float32(len(members)); far > 150 {
			t.Errorf("department %d moved by %v", k, far)
		}
	}
}

// BenchmarkVast times a whole layout of 240,000 nodes, with its measuring, beside one that takes no short cuts.
func BenchmarkVast(b *testing.B) {
	g, c := firm(240_000)
	for name, from := range map[string]int{"hurried": vastFrom, "unhurried": math.MaxInt} {
		b.Run(name, func(b *testing.B) {
			var q quality
			for b.Loop() {
				q = measured(g, c, from)
			}
			b.ReportMetric(q.purity, "purity")
			b.ReportMetric(q.covered, "covered")
			b.ReportMetric(q.edge, "edge")
			b.ReportMetric(q.drift, "drift")
		})
	}
}
