// Package run finds the work's communities with the method that the form names.
package run

import (
	"cmp"
	"slices"
	"time"

	"github.com/tartan-graph/tartan/web/internal/state/jobs"
	"github.com/tartan-graph/tartan/web/internal/state/notice"
	"github.com/tartan-graph/tartan/web/internal/state/work"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/internal/workers"
)

// A first run that takes longer than sketchDelay gets a layout without communities
// meanwhile, unless its graph is vast. Then its result is laid out while it is described.
const sketchDelay = 700 * time.Millisecond

// Layout places the nodes once there is a result.
type Layout interface {
	Prepare(*wire.Cover)
	Begin()
	Stop()
	Busy() bool
}

// Runner keeps the result in step with the form.
type Runner struct {
	Form Form

	loop    *jobs.Loop
	notices *notice.Board
	work    *work.Work
	catalog *wire.Catalog
	layout  Layout
	lane    *jobs.Lane

	rest, sketch jobs.Timer
	waiting      bool // for a slider to rest
	sliding      bool // the last result came from the same drag of a slider, and is no step of its own
}

// New returns a runner with an empty form.
func New(loop *jobs.Loop, notices *notice.Board, w *work.Work, catalog *wire.Catalog, layout Layout) *Runner {
	return &Runner{loop: loop, notices: notices, work: w, catalog: catalog, layout: layout, lane: loop.NewLane()}
}

// Busy reports whether a new result is on its way.
func (r *Runner) Busy() bool { return r.lane.Busy() || r.waiting }

// Warm starts the worker while a graph is still on its way.
func (r *Runner) Warm() { r.lane.Warm() }

// Activity describes the run.
func (r *Runner) Activity() jobs.Activity {
	if !r.lane.Busy() {
		return jobs.Activity{}
	}
	return r.lane.Activity("Running " + r.Method().Title)
}

// Cancel stops the run, and keeps the result before it.
func (r *Runner) Cancel() {
	r.stop()
	r.giveUp()
}

func (r *Runner) stop() {
	r.waiting = false
	r.rest.Stop()
	r.sketch.Stop()
	r.lane.Cancel()
}

// Replace is the way to change the work's graph. It stops all that works on the
// present one, calls change, and then finds what the work lacks: a result, then a layout.
func (r *Runner) Replace(change func()) {
	r.stop()
	r.sliding = false
	r.layout.Stop()
	r.loop.Studying.Cancel()
	change()
	if !r.work.HasResult() {
		r.Run(nil)
	} else if !r.work.Settled {
		r.layout.Begin()
	}
}

// Undo takes back the last change, with its form.
func (r *Runner) Undo() { r.travel(r.work.CanUndo(), r.work.Undo) }

// Redo undoes Undo.
func (r *Runner) Redo() { r.travel(r.work.CanRedo(), r.work.Redo) }

func (r *Runner) travel(possible bool, step func()) {
	if possible {
		r.Replace(func() {
			step()
			r.ShowResult()
		})
	}
}

// Run finds communities with the form. Then, which may be nil, gets nil once they are in the work.
func (r *Runner) Run(then func(error)) {
	if then == nil {
		then = func(error) {}
	}
	w := r.work
	if w.Graph == nil {
		then(work.ErrNoGraph)
		return
	}
	r.stop()
	job := wire.Run{Method: r.Form.Method, Params: r.Form.Params, Earlier: w.Found.Earlier()}
	if w.Stale && job.Earlier != nil {
		job.Earlier.Method = ""
	}
	switch {
	case w.Positions != nil:
	case w.Graph.Nodes() <= work.Vast:
		r.loop.Later(&r.sketch, sketchDelay, r.layout.Begin)
	case w.Found == nil:
		job.Bare = true
		r.askBare(job, then)
		return
	}
	r.ask(job, nil, then)
}

// askBare gets the cover alone, and then keeps two workers busy with it.
func (r *Runner) askBare(job wire.Run, then func(error)) {
	jobs.Ask(r.lane, workers.Job{Graph: r.work.Graph, Do: job}, func(found wire.Found, err error) {
		if err != nil {
			r.fail(err)
			then(err)
			return
		}
		r.ask(wire.Rest{}, found.Cover, then)
		r.layout.Prepare(found.Cover)
	})
	r.layout.Prepare(nil)
}

// ask runs a job that gives a result. If known is not nil, it is that result's cover.
func (r *Runner) ask(job any, known *wire.Cover, then func(error)) {
	lender := r.work.Found
	jobs.Ask(r.lane, workers.Job{Graph: r.work.Graph, Do: job}, func(found wire.Found, err error) {
		found.Cover = cmp.Or(known, found.Cover)
		switch {
		case err != nil:
			r.fail(err)
		case r.work.Found != lender:
			// The user has named or coloured a community meanwhile.
			r.ask(wire.Describe{Result: &found, Earlier: r.work.Found.Earlier()}, nil, then)
			return
		default:
			r.accept(&found)
		}
		then(err)
	})
}

func (r *Runner) fail(err error) {
	if !jobs.Cancelled(err) {
		r.notices.Fail(r.Method().Title+" did not run", err)
		r.giveUp()
	}
}

// giveUp returns the form to the result that stays on the stage.
func (r *Runner) giveUp() {
	r.sketch.Stop()
	r.ShowResult()
	if _, known := r.catalog.Method(r.Form.Method); !known {
		r.Choose("")
	}
	if !r.work.Settled && !r.layout.Busy() {
		r.layout.Begin()
	}
}

func (r *Runner) accept(found *wire.Found) {
	r.sketch.Stop()
	w := r.work
	moves := !w.HasResult() || !r.onlyInstant(w.Found, found)
	if w.HasResult() {
		r.notices.Dismiss()
		if !r.sliding {
			w.Remember()
		}
	}
	w.Found, w.Stale = found, false
	if moves {
		r.layout.Begin()
	}
}

// onlyInstant reports whether two results differ only in parameters such as a
// threshold, which should not move the nodes.
func (r *Runner) onlyInstant(a, b *wire.Found) bool {
	m, _ := r.catalog.Method(b.Method)
	return a.Method == b.Method && !slices.ContainsFunc(m.Params, func(p wire.Param) bool {
		return !p.Instant && a.Params[p.Name] != b.Params[p.Name]
	})
}
