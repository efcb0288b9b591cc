package state_test

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/tartan-graph/tartan/core/generate"
	"github.com/tartan-graph/tartan/core/layout"
	"github.com/tartan-graph/tartan/web/internal/pagetest"
	"github.com/tartan-graph/tartan/web/internal/scene"
	"github.com/tartan-graph/tartan/web/internal/state/files"
	"github.com/tartan-graph/tartan/web/internal/state/work"
)

// vastNodes are just enough to be laid out while their result is described.
const vastNodes = work.Vast + 1000

var vastEdges = sync.OnceValue(func() []byte {
	g, _, err := generate.LFR(generate.LFROptions{Nodes: vastNodes, Degree: 10, Mixing: 0.1, Overlap: 0.1})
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
func dropVast(t *testing.T, storage *pagetest.Storage) *pagetest.Browser {
	t.Helper()
	b := storage.Open("sample=karate")
	b.Display.ReducedMotion = false
	b.Files.Open(work.File{Name: "vast.edges", Data: vastEdges()}, files.Intent{ByUser: true}, nil)
	stepUntil(t, b, func() bool { return b.Activity().Stage != "" && b.Runner.Busy() })
	asked := b.Requests
	stepUntil(t, b, func() bool { return b.Requests == asked+2 })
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
	t.Run("described first", func(t *testing.T) { checkOverview(t, dropVast(t, nil)) })
	t.Run("laid out first", func(t *testing.T) {
		b := dropVast(t, nil)
		b.Postpone()
		checkOverview(t, b)
	})
}

func checkOverview(t *testing.T, b *pagetest.Browser) {
	t.Helper()
	stepUntil(t, b, b.Stage.Drawn)
	g, c := b.Work.Graph, b.Work.Cover()
	if !b.Frame.Far || len(b.Frame.Labels) == 0 || b.Work.Settled || b.Activity().Title != "Arranging the nodes" {
		t.Fatalf("the first picture says %q, during %+v", b.Frame.Notice, b.Activity())
	}
	s := layout.New(g, c, layout.Options{})
	if !slices.Equal(b.Work.Positions, s.Positions()) {
		t.Error("the first picture waited for a tick, or does not follow the cover")
	}
	var afresh scene.Frame
	plain := scene.New(g)
	plain.Move(b.Work.Positions)
	plain.Frame(b.Stage.View(scene.Estimate), &afresh)
	if !reflect.DeepEqual(b.Frame.Regions, afresh.Regions) || !reflect.DeepEqual(b.Work.Look.Rows, c.ByNode()) {
		t.Error("what was worked out ahead differs")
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

func TestProgressNamesEachStageInTurn(t *testing.T) {
	b := pagetest.Open("sample=karate")
	b.Files.Open(work.File{Name: "vast.edges", Data: vastEdges()}, files.Intent{ByUser: true}, nil)
	var titles []string
	for more := true; more; more = b.Step() {
		titles = append(titles, b.Activity().Title)
	}
	titles = slices.Compact(append(titles, b.Activity().Title))
	if want := []string{"Reading the graph", "Running Auto", "Arranging the nodes", ""}; !slices.Equal(titles, want) {
		t.Errorf("got %q", titles)
	}
}

func TestAnOverviewThatWasStoredIsFinishedOnReopening(t *testing.T) {
	b := dropVast(t, &pagetest.Storage{})
	stepUntil(t, b, func() bool { return b.Stage.Drawn() && !b.Store.Busy() })
	if b.Work.Settled {
		t.Fatal("the layout ended before the work was stored")
	}
	b.Visit("")
	want, _ := layout.Run(t.Context(), b.Work.Graph, b.Work.Cover(), layout.Options{})
	if b.Work.Graph.Nodes() != vastNodes || !slices.Equal(b.Work.Positions, want) {
		t.Error("the picture is not the finished layout")
	}
}

func TestCancellingTheDescriptionLeavesTheNodesAlone(t *testing.T) {
	b := dropVast(t, nil)
	b.Cancel()
	stepUntil(t, b, b.Stage.Drawn)
	if b.Work.Found != nil || !slices.Equal(b.Work.Positions, layout.New(b.Work.Graph, nil, layout.Options{}).Positions()) {
		t.Error("the picture follows communities that the page does not have")
	}
}

func TestAGraphDroppedMeanwhileGetsItsOwnLayout(t *testing.T) {
	b := dropVast(t, nil)
	b.Set("sample=lesmis")
	if want := pagetest.Open("sample=lesmis"); !b.Work.Settled || !slices.Equal(b.Work.Positions, want.Work.Positions) {
		t.Error("the layout is not the sample's")
	}
}
