// Package arrange drives the layout, which runs in a worker.
package arrange

import (
	"slices"
	"time"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/web/internal/state/jobs"
	"github.com/tartan-graph/tartan/web/internal/state/notice"
	"github.com/tartan-graph/tartan/web/internal/state/work"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/internal/workers"
)

const (
	// A graph of fewer nodes and edges than mostSmooth takes smoothTicks in each smoothStep, so that the eye can follow.
	mostSmooth  = 9000
	smoothTicks = 4
	smoothStep  = 12 * time.Millisecond
	// A larger one gets steps that are long beside the time that it takes to draw them.
	leastStep      = 40 * time.Millisecond
	stepPerElement = 2 * time.Microsecond
	mostStep       = 1500 * time.Millisecond
	// stillStep lets most layouts finish unseen, for a user who wants no motion.
	stillStep = 2 * time.Second
	// A tick of up to mostAwaited nodes ends sooner than a new worker starts.
	mostAwaited = 5000
	// leastDone keeps the bar from its endless animation, whose frames take time from the layout.
	leastDone = 0.01
)

// Stage is where the positions are shown.
type Stage interface {
	Aim()
	Large() bool
	Rehearse(c *cover.Cover, positions []float32)
	Resembles(positions []float32) bool
	Place(node int32, x, y float32)
}

// Layout keeps the work's positions coming.
type Layout struct {
	loop    *jobs.Loop
	notices *notice.Board
	work    *work.Work
	stage   Stage
	still   func() bool // the user wants no motion
	lane    *jobs.Lane

	simulated *graph.Graph // the graph whose layout the worker holds
	preparing bool         // the lane's jobs are only those of Prepare
	prepared  *cover.Cover // whose layout they have begun, or nil
	glanced   []float32    // its first positions, once they have come
	pins      []wire.Pin
	due       bool // a tick is scheduled
	done      float64
	turn      int // counts layouts, so that a late tick of an earlier one is ignored
}

// New returns a layout at rest.
func New(loop *jobs.Loop, notices *notice.Board, w *work.Work, stage Stage, still func() bool) *Layout {
	return &Layout{loop: loop, notices: notices, work: w, stage: stage, still: still, lane: loop.NewLane()}
}

// Busy reports whether more positions are coming.
func (l *Layout) Busy() bool { return l.lane.Busy() && !l.preparing || l.due }

// Activity describes a layout that is slow enough to be waited for.
func (l *Layout) Activity() jobs.Activity {
	if !l.stage.Large() {
		return jobs.Activity{}
	}
	return jobs.Activity{Title: "Arranging the nodes", Done: max(l.done, leastDone)}
}

// Cancel leaves the nodes where they are for good.
func (l *Layout) Cancel() {
	l.Stop()
	l.work.Settled = l.work.Positions != nil
}

// Prepare lets the worker get ahead of a result that is on its way: with the graph, and then with the cover too.
func (l *Layout) Prepare(c *wire.Cover) {
	if l.Busy() || l.work.ByEdges {
		return
	}
	l.preparing, l.prepared, l.glanced, l.simulated = true, c.Get(), nil, nil
	job := wire.Arrange{Begin: true, Cover: c, Glance: true}
	if c == nil {
		job = wire.Arrange{GraphOnly: true}
	}
	workers.Add(&l.lane.Lane, workers.Job{Graph: l.work.Graph, Do: job}, func(a wire.Arranged, err error) {
		switch {
		case jobs.Cancelled(err):
		case err != nil && l.Busy(): // with a layout that counts on this one
			l.fail(err)
		case err != nil:
			l.prepared = nil
		case c != nil && c.Get() == l.prepared:
			l.glanced = a.Positions
			l.stage.Rehearse(l.prepared, l.glanced)
		}
	})
}

// Begin arranges the nodes for the present result, gently if they already follow one.
func (l *Layout) Begin() {
	w := l.work
	job := wire.Arrange{Begin: true, Cover: l.cover()}
	if w.Grouped {
		job.Start = w.Positions
	}
	switch {
	case l.prepared != nil && l.prepared == job.Cover.Get() && w.Positions == nil:
		job, w.Positions = wire.Arrange{}, l.glanced
	case l.simulated != w.Graph || w.Graph.Nodes() > mostAwaited:
		l.lane.Cancel()
	}
	w.Grouped, w.Settled = w.Found != nil, false
	l.turn++
	l.simulated, l.pins, l.done = w.Graph, nil, 0
	l.tick(job)
}

// Afresh forgets the present positions, and arranges the nodes again.
func (l *Layout) Afresh() {
	l.work.Remember()
	l.work.Grouped = false
	l.Begin()
}

// cover returns the communities that the layout follows, or nil.
func (l *Layout) cover() *wire.Cover {
	if l.work.ByEdges {
		return nil
	}
	return wire.WrapCover(l.work.Cover())
}

// ByEdges arranges the nodes afresh: by their edges alone, or by their communities too.
func (l *Layout) ByEdges(alone bool) {
	w := l.work
	if alone == w.ByEdges {
		return
	}
	if w.Settled {
		w.Remember()
	}
	w.ByEdges, w.Grouped = alone, false
	if w.Positions != nil || l.Busy() {
		l.Begin()
	}
}

// Stop ends the layout, and leaves the work unsettled if it was.
func (l *Layout) Stop() {
	l.turn++
	l.simulated, l.prepared, l.pins, l.due = nil, nil, nil, false
	if l.stage.Large() {
		l.lane.Cancel()
	}
}

// tick asks for the next positions. The page sets the pace, so that it never
// gets more of them than it can draw.
func (l *Layout) tick(job wire.Arrange) {
	g, turn := l.simulated, l.turn
	job.Pins = l.pins
	l.pins, l.due, l.preparing, l.prepared = nil, false, false, nil
	pause := smoothStep
	switch size := g.Nodes() + g.Edges(); {
	case l.still() && job.Pins == nil:
		job.Budget = stillStep
	case size < mostSmooth:
		job.Ticks, job.Budget = smoothTicks, smoothStep
	default:
		job.Budget = min(leastStep+time.Duration(size)*stepPerElement, mostStep)
		pause = 0
	}
	// Show something at once.
	switch {
	case l.work.Positions != nil:
	case g.Nodes() > work.Vast:
		job.Glance = true
	case !l.still():
		job.Ticks = 1
	}
	// Not jobs.Ask: most ticks change only the picture.
	workers.Add(&l.lane.Lane, workers.Job{Graph: g, Do: job}, func(a wire.Arranged, err error) {
		switch {
		case turn != l.turn:
			l.loop.After(0, l.loop.Update)
		case err != nil:
			l.fail(err)
		default:
			l.advance(a, pause)
		}
	})
}

func (l *Layout) fail(err error) {
	l.Stop()
	l.notices.Fail("The layout stopped", err)
	l.loop.Update()
}

func (l *Layout) advance(a wire.Arranged, pause time.Duration) {
	for _, pin := range l.pins { // the pointer has moved on since the worker was asked
		a.Positions[2*pin.Node], a.Positions[2*pin.Node+1] = pin.X, pin.Y
	}
	// To draw a large map again takes time from the layout.
	if a.Done || !l.stage.Resembles(a.Positions) {
		l.work.Positions = a.Positions
	}
	l.work.Settled = a.Done && l.pins == nil
	l.done = a.Progress
	if l.work.Settled {
		l.loop.Update()
		return
	}
	if pause == 0 {
		l.tick(wire.Arrange{}) // before the frame, so that the worker does not wait for it
	} else {
		turn := l.turn
		l.due = true
		l.loop.After(pause, func() {
			if turn == l.turn {
				l.tick(wire.Arrange{})
			}
		})
	}
	l.stage.Aim()
	if l.stage.Large() {
		l.loop.RepaintPanels()
	}
}

// MoveNode holds a node at a point, where it stays until the next layout, and lets the rest adjust.
func (l *Layout) MoveNode(node int32, x, y float32) {
	w := l.work
	l.stage.Place(node, x, y)
	if l.stage.Large() && w.Settled {
		return // to shake a large picture for one node helps no one
	}
	l.pins = slices.DeleteFunc(l.pins, func(p wire.Pin) bool { return p.Node == node })
	l.pins = append(l.pins, wire.Pin{Node: node, X: x, Y: y})
	w.Settled = false
	switch {
	case l.simulated != w.Graph:
		l.simulated = w.Graph
		l.tick(wire.Arrange{Begin: true, Start: w.Positions, Cover: l.cover()})
	case !l.Busy():
		l.tick(wire.Arrange{})
	}
}
