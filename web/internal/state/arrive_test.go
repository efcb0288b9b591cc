package state_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/tartan-graph/tartan/web/internal/pagetest"
	"github.com/tartan-graph/tartan/web/internal/state/files"
	"github.com/tartan-graph/tartan/web/internal/state/jobs"
	"github.com/tartan-graph/tartan/web/internal/state/work"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/internal/workers"
)

func TestTheFirstScreenNeedsNoEngineAndIsWhatARunGives(t *testing.T) {
	prepared, run := pagetest.Open(""), pagetest.Open("method=auto")
	if len(prepared.Workers) != 0 || len(run.Workers) == 0 {
		t.Errorf("the first screen started %d workers, and a run %d", len(prepared.Workers), len(run.Workers))
	}
	if !reflect.DeepEqual(prepared.Frame, run.Frame) || !reflect.DeepEqual(prepared.Work.Table, run.Work.Table) || !reflect.DeepEqual(prepared.Work.Readings, run.Work.Readings) {
		t.Error("the picture or the table differs")
	}
	for _, format := range []string{"project", "json"} {
		if a, b := exported(t, prepared, format), exported(t, run, format); a != b {
			t.Errorf("prepared:\n%s\nrun:\n%s", a, b)
		}
	}
	for _, query := range []string{"k=3", "sample=lesmis&method=spoc", "min-degree=3"} {
		if b := pagetest.Open(query); b.Files.ShowsPrepared() || !b.Work.HasResult() {
			t.Errorf("%s was not run", query)
		}
	}
}

func TestAGivenResultDoesNotWaitForTheEngine(t *testing.T) {
	large := pagetest.Open("model=lfr&model-nodes=2000&method=leiden")
	project := exported(t, large, "project")
	for _, left := range []float64{0, 1e6} {
		b := pagetest.Open("embed")
		b.Loop.Download = jobs.Download{Left: left, Total: 2e6}
		b.URLs["demo.tartan"] = project
		b.Settings.Configure(pagetest.Settings("graph=demo.tartan"))
		for b.Work.Graph == nil && b.Step() {
		}
		// One worker scores the result against the known communities, which nobody waits for.
		if alone := len(b.Workers) == 1 && b.Activity().Title == ""; alone != (left > 0) || !reflect.DeepEqual(b.Work.Found.Colors, large.Work.Found.Colors) {
			t.Errorf("with %v bytes left, the page has %d workers and is at %+v", left, len(b.Workers), b.Activity())
		}
	}
}

func TestThePageIsNotSettledBeforeAScoreThatItShows(t *testing.T) {
	project := exported(t, pagetest.Open("sample=karate"), "project")
	for query, settled := range map[string]bool{"embed": true, "embed&controls=panel": false} {
		b := (*pagetest.Storage)(nil).Open(query)
		b.Loop.Download = jobs.Download{Left: 1e6, Total: 2e6}
		b.Give([]work.File{{Data: []byte(project)}}, false)
		for b.Work.Graph == nil && b.Step() {
		}
		if b.Comparison.Score != nil || b.Settled() != settled {
			t.Errorf("%s: settled is %v, with the score %v", query, b.Settled(), b.Comparison.Score)
		}
	}
}

func TestWorkThatWaitsForTheEngineSaysHowMuchIsLeft(t *testing.T) {
	b := pagetest.Open("")
	b.Loop.Download = jobs.Download{Left: 1.23e6, Total: 2e6}
	var replaced error
	b.Files.Open(work.File{Data: []byte("a b")}, files.Intent{}, func(_ wire.Opened, err error) { replaced = err })
	b.Give([]work.File{{Data: []byte("c d")}}, false)
	if !strings.Contains(b.Activity().Stage, "1.2 MB left") || !errors.Is(replaced, workers.ErrCancelled) {
		t.Errorf("the page is at %+v, and the first file ended with %v", b.Activity(), replaced)
	}
}
