package digest

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/score"
)

func TestDigestOfThreeCommunities(t *testing.T) {
	doc, err := format.Read(strings.NewReader("0 1\n0 2\n0 3\n1 2\n2 3\n3 4\n3 5\n4 5\n5 6\n3 6\n6 7\n"), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	d := New(doc.Graph, cover.FromSets(8, [][]int32{{0, 1, 2, 3}, {3, 4, 5}, {3, 5, 6}}))
	if d.Shared != 2 || d.Unassigned != 1 || !reflect.DeepEqual(d.Bridges, []int32{3, 5}) {
		t.Errorf("got %+v", d)
	}
	if want := []Overlap{{[]int32{0, 1, 2}, []int32{3}}, {[]int32{1, 2}, []int32{5}}}; !reflect.DeepEqual(d.Overlaps, want) {
		t.Errorf("overlaps %v, want %v", d.Overlaps, want)
	}
	if l := d.Links[0]; len(d.Links) != 3 || l.A != 1 || l.B != 2 || l.Shared != 2 {
		t.Errorf("links %v", d.Links)
	}
	names := doc.Graph.Names()
	if first, second := d.Name(0, nil, names), d.Name(1, []string{"", "Given"}, names); first != "0 & 2" || second != "Given" {
		t.Errorf("names %q and %q", first, second)
	}
}

func TestMatchIsOneToOne(t *testing.T) {
	before := cover.FromSets(10, [][]int32{{0, 1, 2, 3, 4, 5}, {6, 7, 8, 9}})
	after := cover.FromSets(10, [][]int32{{5, 6, 7, 8, 9}, {0, 1, 2}, {3, 4}})
	match := Match(after, before)
	if !reflect.DeepEqual(match, []int32{1, 0, -1}) || !reflect.DeepEqual(Carry(match, []string{"a", "b"}, "-"), []string{"b", "a", "-"}) {
		t.Errorf("got %v", match)
	}
	if got := Differing(after, before); !reflect.DeepEqual(got, []int32{3, 4, 5}) {
		t.Errorf("differing nodes %v", got)
	}
}

func order(a, b Link) int { return int(cmp.Or(b.Shared-a.Shared, b.Edges-a.Edges, a.A-b.A, a.B-b.B)) }

// plainLinks counts every pair's shared members and edges by themselves.
func plainLinks(g *graph.Graph, c *cover.Cover) (all []Link) {
	rows := c.ByNode()
	for b, members := range c.Communities {
		var own []Link
		for a := range int32(b) {
			link := Link{A: a, B: int32(b)}
			for _, m := range members {
				if slices.ContainsFunc(rows[m.Node], func(in cover.Membership) bool { return in.Community == a }) {
					link.Shared++
				}
				for _, j := range g.Neighbors(int(m.Node)) {
					if Main(rows[j]) == a {
						link.Edges++
					}
				}
			}
			if link.Shared+link.Edges > 0 {
				own = append(own, link)
			}
		}
		slices.SortFunc(own, order)
		all = append(all, own[:min(len(own), linksPerCommunity)]...)
	}
	slices.SortFunc(all, order)
	return all
}

func TestAnyDigestAgreesWithPlainCounts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const nodes = 40
		var b graph.Builder
		for i := range nodes {
			b.Node(strconv.Itoa(i))
		}
		node := rapid.Int32Range(0, nodes-1)
		for range rapid.IntRange(0, 120).Draw(t, "edges") {
			b.WeightedEdge(node.Draw(t, "from"), node.Draw(t, "to"), rapid.Float64Range(0.1, 3).Draw(t, "weight"))
		}
		g, _ := b.Build()
		c := cover.FromSets(nodes, rapid.SliceOfN(rapid.SliceOf(node), 0, 30).Draw(t, "sets"))
		d := New(g, c)
		if want := plainLinks(g, c); !slices.Equal(d.Links, want) {
			t.Errorf("links %v, want %v", d.Links, want)
		}
		if want := score.Conductances(g, c); !slices.Equal(d.Conductance, want) {
			t.Errorf("conductances %v, want %v", d.Conductance, want)
		}
		var listed []int32
		for _, overlap := range d.Overlaps {
			listed = append(listed, overlap.Nodes...)
		}
		slices.Sort(listed)
		if !slices.Equal(listed, c.Shared()) || d.Shared != len(listed) || d.Unassigned != len(c.Unassigned()) {
			t.Errorf("got %+v", d)
		}
	})
}

func TestOnlyTheStrongestLinksAreKept(t *testing.T) {
	const communities = 3 * mostLinks
	rng := rand.New(rand.NewPCG(1, 1))
	for _, mostShared := range []int32{1, 5, 50} {
		var links []Link
		for b := range int32(communities) {
			links = append(links, Link{A: rng.Int32N(b + 1), B: b, Shared: rng.Int32N(mostShared), Edges: rng.Int32N(9)})
		}
		if !slices.Equal(strongest(links, communities), slices.SortedFunc(slices.Values(links), order)[:mostLinks]) {
			t.Errorf("with fewer than %d shared, they are not the first of all", mostShared)
		}
	}
}
