// Package files opens graphs, and adds known communities and node tables to them.
package files

import (
	"cmp"
	"path"
	"strings"
	"time"

	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/state/jobs"
	"github.com/tartan-graph/tartan/web/internal/state/notice"
	"github.com/tartan-graph/tartan/web/internal/state/run"
	"github.com/tartan-graph/tartan/web/internal/state/view"
	"github.com/tartan-graph/tartan/web/internal/state/work"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/internal/workers"
)

// mostKeptEdges is the graph beyond which the reading worker is stopped, to get its memory back.
const mostKeptEdges = 200_000

// Page is what the opener needs beside the work and the runner.
type Page interface {
	// Fetch gets a URL as a file that a worker can read.
	Fetch(url string, then func(handle any, err error))
	// ReadSmall gives a browser's file as bytes, or none if it has more than most or cannot be read.
	ReadSmall(handle any, most int, then func([]byte))
	Prepared() *wire.Prepared
	// Restore applies the view of a project that has just been opened.
	Restore(view setting.Values)
}

// Intent says how to treat a graph once it is read.
type Intent struct {
	ByUser   bool   // as opposed to a setting
	KeepForm bool   // the form was set for it, and overrules a project's result
	ID       string // of the work; empty for a new one
	Credit   string
}

// Opener brings graphs into the work. The last one asked for wins.
type Opener struct {
	Import Import
	// Preset is what the page's URL asks of any graph that is opened, or nil.
	Preset *run.Form

	loop    *jobs.Loop
	notices *notice.Board
	work    *work.Work
	display *view.Display
	runner  *run.Runner
	page    Page
	lane    *jobs.Lane
	filters filters

	turn     int    // counts openings, so that a slow download cannot replace a later graph
	awaiting bool   // a graph is on its way to the lane
	abandon  func() // tells whoever waits for that graph that it will not come; may be nil
	prepared *wire.Found
}

// New returns an opener that has nothing in hand.
func New(loop *jobs.Loop, notices *notice.Board, w *work.Work, display *view.Display, runner *run.Runner, page Page) *Opener {
	return &Opener{loop: loop, notices: notices, work: w, display: display, runner: runner, page: page, lane: loop.NewLane()}
}

// Busy reports whether a graph is being fetched, drawn or read.
func (o *Opener) Busy() bool { return o.awaiting || o.lane.Busy() }

// Activity describes the reading.
func (o *Opener) Activity() jobs.Activity { return o.lane.Activity("Reading the graph") }

// Cancel gives up the graph that is on its way.
func (o *Opener) Cancel() {
	o.nextTurn()
	o.awaiting = false
	o.lane.Cancel()
}

func (o *Opener) nextTurn() {
	o.turn++
	if abandon := o.abandon; abandon != nil {
		o.abandon = nil
		abandon()
	}
}

// WhenIdle calls then once no graph is on its way.
func (o *Opener) WhenIdle(then func()) { o.loop.When(func() bool { return !o.Busy() }, then) }

// Await counts as opening until the function that it returns is called. That
// runs its argument, unless something else has been asked for meanwhile.
func (o *Opener) Await() (arrived func(then func())) {
	o.nextTurn()
	turn := o.turn
	o.awaiting = true
	return func(then func()) {
		if turn == o.turn {
			o.awaiting = false
			then()
			o.loop.Update()
		}
	}
}

// Later calls open after a delay, unless something else is asked for meanwhile.
func (o *Opener) Later(delay time.Duration, open func()) {
	arrived := o.Await()
	o.loop.After(delay, func() { arrived(open) })
}

// Load runs a job that gives a graph, in place of any that is on its way. The work stays until Install.
func (o *Opener) Load(job workers.Job, then func(wire.Opened, error)) {
	o.Cancel()
	jobs.Ask(o.lane, job, then)
	o.runner.Warm()
}

func readJob(file work.File) workers.Job {
	job := wire.Read{Data: file.Data, Options: file.Options}
	if file.Parts == nil {
		return workers.Job{Do: job, File: file.Handle}
	}
	var handles []any
	for _, part := range file.Parts {
		job.Parts = append(job.Parts, wire.Part{Name: part.Name, Data: part.Data})
		if len(part.Data) == 0 && part.Handle == nil {
			job.Parts[len(job.Parts)-1].Data = []byte{'\n'} // as empty, and not to be looked for among the handles
		} else if part.Handle != nil {
			handles = append(handles, part.Handle)
		}
	}
	return workers.Job{Do: job, File: handles}
}

// Open reads a graph or a project. Then, which may be nil, is called once it is in the work or refused.
func (o *Opener) Open(file work.File, intent Intent, then func(wire.Opened, error)) {
	if then == nil {
		then = func(wire.Opened, error) {}
	}
	var filters setting.Values
	if !intent.ByUser {
		filters = o.filters.asked
	}
	if filters[setting.Project.Name] != "" && file.Options["two-mode"] == "" {
		file.Options = wire.ReadOptions(wire.Params(file.Options).With("two-mode", "prefer"))
	}
	o.read(file, func(opened wire.Opened, err error) {
		if err != nil {
			if !jobs.Cancelled(err) {
				o.refuse(file, err)
			}
			then(opened, err)
			return
		}
		// The filters come first, so that no run is spent on the whole graph.
		whole := work.Whole{Graph: opened.Graph.Graph, Truth: opened.Truth.Get(), Summary: opened.Summary}
		o.filter(whole, filters, func(shown work.Whole, f *work.Filtered, err error) {
			if jobs.Cancelled(err) {
				then(opened, err)
				return
			}
			if f != nil {
				opened.Graph, opened.Truth, opened.Summary = &wire.Graph{Graph: shown.Graph}, wire.WrapCover(shown.Truth), shown.Summary
				opened.Found, opened.Positions, opened.Whole = nil, nil, nil
				delete(opened.View, setting.SummaryKey)
			}
			if filters != nil {
				o.filters.due = nil
			}
			o.install(opened, file, intent, f)
			then(opened, nil)
		})
	})
}

func nameOf(file work.File) string { return cmp.Or(file.Name, "The text") }

// refuse says why a file was not opened. The graph on the stage stays.
func (o *Opener) refuse(file work.File, err error) {
	o.notices.Fail(nameOf(file)+" was not opened", err)
	o.Import = Import{file: &file}
	o.Import.show(wire.Opened{}, err)
	if o.display.Dialog != view.ImportDialog {
		o.display.Dialog = view.NoDialog
	}
}

// Install makes what was read the work.
func (o *Opener) Install(opened wire.Opened, file work.File, intent Intent) {
	o.install(opened, file, intent, nil)
}

func (o *Opener) install(opened wire.Opened, file work.File, intent Intent, filtered *work.Filtered) {
	if whole := opened.Whole; whole != nil {
		filtered = work.FilteredIn(opened.View, work.Whole{Graph: whole.Graph.Graph, Truth: whole.Truth.Get()}, opened.Graph.Graph)
	}
	if file.Parts != nil {
		file.Name = opened.From
	}
	placed := opened.Positions != nil
	v := work.Version{
		ID:        cmp.Or(intent.ID, work.NewID()),
		Title:     cmp.Or(opened.Title, titleOf(file.Name)),
		Credit:    cmp.Or(opened.View[setting.CreditKey], intent.Credit),
		Summary:   cmp.Or(opened.View[setting.SummaryKey], opened.Summary),
		Notes:     opened.Notes,
		Graph:     opened.Graph.Graph,
		Truth:     opened.Truth.Get(),
		Found:     opened.Found,
		Stale:     opened.Found != nil && intent.KeepForm,
		Positions: opened.Positions,
		Filtered:  filtered,
		Grouped:   placed,
		Settled:   placed && opened.View[setting.UnsettledKey] != "true",
	}
	o.Import = Import{}
	if opened.Table != nil {
		v.Table, v.File, v.Readings = opened.Table, &file, opened.Readings
		if opened.Table.Guessed {
			o.Import = Import{file: &file, Table: opened.Table, Doubt: true}
		}
	}
	if v.Graph.Edges() > mostKeptEdges {
		o.lane.Release()
	}
	o.notices.Dismiss()
	o.runner.Replace(func() {
		o.work.Open(v, intent.ByUser)
		o.page.Restore(opened.View)
		o.chooseForm(intent)
	})
}

func (o *Opener) chooseForm(intent Intent) {
	switch {
	case intent.KeepForm:
	case o.work.Found != nil:
		o.runner.ShowResult()
	case o.Preset != nil:
		o.runner.Form = *o.Preset
	case !o.display.Embedded:
		o.runner.Form.Params = nil // those chosen for one graph mislead on another
	}
}

func titleOf(name string) string {
	name = strings.TrimSuffix(name, ".gz")
	return cmp.Or(strings.TrimSuffix(name, path.Ext(name)), "Your graph")
}
