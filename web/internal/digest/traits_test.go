package digest

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
)

// staff returns 400 people in eight communities of 50, with one attribute.
func staff(t *testing.T, attribute string, value func(i int) string) (*graph.Graph, *cover.Cover) {
	var b graph.Builder
	labels, values := make([]int32, 400), make([]string, 400)
	for i := range labels {
		b.Edge(b.Node(strconv.Itoa(i)), b.Node(strconv.Itoa((i+1)%400)))
		labels[i], values[i] = int32(i/50), value(i)
	}
	g, _ := b.Build()
	g, err := g.WithAttribute(attribute, values)
	if err != nil {
		t.Fatal(err)
	}
	return g, cover.FromLabels(labels)
}

func TestAValueDescribesAndNamesItsCommunity(t *testing.T) {
	g, c := staff(t, "department", func(i int) string {
		if i < 41 || i >= 397 {
			return "Sales"
		}
		return []string{"Legal", "Design", "Support"}[i%3]
	})
	d := New(g, c)
	if len(d.Traits) != 1 || d.Traits.Of(0)[0].Sentence() != "82% have department “Sales”, against 11% overall." {
		t.Fatalf("the traits are %+v", d.Traits)
	}
	if d.Name(0, nil, g.Names()) != "Sales" || d.Name(0, []string{"Mine"}, g.Names()) != "Mine" || d.Name(1, nil, g.Names()) != "51 & 52" {
		t.Errorf("the names are %q and %q", d.Name(0, nil, g.Names()), d.Name(1, nil, g.Names()))
	}
}

func TestAValueOfTwoCommunitiesNamesOnlyOne(t *testing.T) {
	g, c := staff(t, "floor", func(i int) string { return strconv.Itoa(i / 100) })
	d := New(g, c)
	if first, second := d.Name(0, nil, g.Names()), d.Name(1, nil, g.Names()); first != "floor 0" || second == first || len(d.Traits) != 8 {
		t.Errorf("the names are %q and %q, from %d traits", first, second, len(d.Traits))
	}
}

func TestAQuantityIsComparedByItsMedian(t *testing.T) {
	g, c := staff(t, "age", func(i int) string {
		if i < 50 {
			return "21"
		}
		return strconv.Itoa(20 + i*7%51)
	})
	if traits := FindTraits(g, c); len(traits) != 1 || traits[0].Here != 21 || traits[0].Community != 0 || traits[0].Defining {
		t.Errorf("the traits are %+v", traits)
	}
}

func TestChanceGivesHardlyAnyTraits(t *testing.T) {
	random, alarms := rand.New(rand.NewPCG(1, 2)), 0
	for trial := range 300 {
		kinds := []int{2, 5, 12, 1000}[trial%4]
		alarms += len(FindTraits(staff(t, "dice", func(int) string { return strconv.Itoa(random.IntN(kinds)) })))
	}
	if alarms > 6 {
		t.Errorf("300 random attributes gave %d traits", alarms)
	}
}

func TestTailIsThatOfFishersTeaTasting(t *testing.T) {
	for hits, want := range map[int]float64{3: 17.0 / 70, 4: 1.0 / 70} {
		if got := math.Exp(logTail(hits, 4, 4, 8)); math.Abs(got-want) > 1e-12 {
			t.Errorf("%d cups right has the chance %v, not %v", hits, got, want)
		}
	}
}

func TestMembersAreRankedByTheirEdgesWithin(t *testing.T) {
	var b graph.Builder
	for _, e := range []string{"ad", "bd", "cd", "bc", "ax", "ay", "az"} {
		b.Edge(b.Node(e[:1]), b.Node(e[1:]))
	}
	g, _ := b.Build()
	c := cover.FromSets(g.Nodes(), [][]int32{{0, 1, 2, 3}})
	if got := Ranked(g, c.Communities[0]); !slices.Equal(got, []int32{3, 1, 2, 0}) || New(g, c).Central[0] != [2]int32{3, 1} {
		t.Errorf("the order is %v", got)
	}
}
