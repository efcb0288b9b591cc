package state_test

import (
	"bytes"
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/tartan-graph/tartan/core/generate"
	"github.com/tartan-graph/tartan/core/layout"
	"github.com/tartan-graph/tartan/web/internal/pagetest"
	"github.com/tartan-graph/tartan/web/internal/state/files"
	"github.com/tartan-graph/tartan/web/internal/state/work"
)

// vastEdges is just large enough to be laid out while it is described.
var vastEdges = sync.OnceValue(func() []byte {
	g, _, err := generate.LFR(generate.LFROptions{Nodes: 21_000, Degree: 10, Mixing: 0.1, Overlap: 0.1})
	if err != nil {
		panic(err)
	}
	var out bytes.Buffer
	from, to, _ := g.EdgeList()
	for e := range from {
		fmt.Fprintln(&out, from[e], to[e])
	}
	return out.Bytes()
})

// dropVast lets a page go on until the cover has been found, and is neither described nor laid out.
func dropVast(t *testing.T) *pagetest.Browser {
	t.Helper()
	b := (*pagetest.Storage)(nil).Open("sample=karate")
	b.Display.ReducedMotion = false
	b.Files.Open(work.File{Name: "vast.edges", Data: vastEdges()}, files.Intent{ByUser: true}, nil)
	stepUntil(t, b, func() bool { return b.Activity().Stage != "" && b.Runner.Busy() })
	stepUntil(t, b, func() bool { return b.Activity().Stage == "" })
	if b.Work.Found != nil || !b.Runner.Busy() || b.Layout.Busy() {
		t.Fatal("the cover did not come ahead of its description")
	}
	return b
}

func stepUntil(t *testing.T, b *pagetest.Browser, reached func() bool) {
	t.Helper()
	for !reached() {
		if !b.Step() && !reached() {
			t.Fatal("the page came to rest too soon")
		}
	}
}

func TestTheOverviewIsDrawnBeforeTheNodesArePlaced(t *testing.T) {
	b := dropVast(t)
	stepUntil(t, b, b.Stage.Drawn)
	g, c := b.Work.Graph, b.Work.Cover()
	if !b.Frame.Far || len(b.Frame.Labels) == 0 || b.Work.Settled || b.Activity().Title != "Arranging the nodes" {
		t.Fatalf("the first picture says %q, during %+v", b.Frame.Notice, b.Activity())
	}
	s := layout.New(g, c, layout.Options{})
	if !slices.Equal(b.Work.Positions, s.Positions()) {
		t.Error("the first picture waited for a tick, or does not follow the cover")
	}
	b.Settle()
	for !s.Done() {
		s.Tick()
	}
	if !b.Work.Settled || !slices.Equal(b.Work.Positions, s.Positions()) {
		t.Error("the last picture is not the finished layout")
	}

	nudged := slices.Clone(b.Work.Positions)
	for p := range nudged {
		nudged[p] += 5 / b.Stage.Camera.Zoom
	}
	if !b.Stage.Resembles(nudged) {
		t.Error("the map would be drawn again for a move that does not show")
	}
	b.Stage.Zoom(5)
	b.Settle()
	if b.Stage.Resembles(nudged) {
		t.Error("zoomed in, the same move would be left out")
	}
}

func TestCancellingTheDescriptionLeavesTheNodesAlone(t *testing.T) {
	b := dropVast(t)
	b.Cancel()
	stepUntil(t, b, b.Stage.Drawn)
	if b.Work.Found != nil || !slices.Equal(b.Work.Positions, layout.New(b.Work.Graph, nil, layout.Options{}).Positions()) {
		t.Error("the picture follows communities that the page does not have")
	}
}

func TestAGraphDroppedMeanwhileGetsItsOwnLayout(t *testing.T) {
	b := dropVast(t)
	b.Set("sample=lesmis")
	if want := pagetest.Open("sample=lesmis"); !b.Work.Settled || !slices.Equal(b.Work.Positions, want.Work.Positions) {
		t.Error("the layout is not the sample's")
	}
}
