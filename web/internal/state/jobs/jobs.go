// Package jobs is the page's event loop: the workers' lanes, timers, and calls that wait for a condition.
package jobs

import (
	"errors"
	"slices"
	"time"

	"github.com/tartan-graph/tartan/web/internal/workers"
)

// Host is what the loop needs from a browser.
type Host interface {
	Spawn(receive func(reply []byte), died func(reason string)) workers.Worker
	After(delay time.Duration, then func())
	// Wake asks for a frame.
	Wake()
}

// Loop brings the page up to date after each event.
type Loop struct {
	Host
	Download
	// Studying is for jobs about the present result, and is cancelled when that changes.
	// Serving is for short jobs that are never cancelled.
	Studying, Serving *Lane
	// Revision rises whenever the panels may have changed, and Redraws whenever the picture may have.
	Revision, Redraws int

	follow  func()
	waiters []waiter
}

type waiter struct {
	ready func() bool
	then  func()
}

// New returns a loop that calls follow after every change.
func New(host Host, follow func()) *Loop {
	l := &Loop{Host: host, follow: follow}
	l.Studying, l.Serving = l.NewLane(), l.NewLane()
	return l
}

// Update ends every change: it derives what follows from it and asks for a frame.
func (l *Loop) Update() {
	l.follow()
	l.Redraws++
	l.RepaintPanels()
	for {
		at := slices.IndexFunc(l.waiters, func(w waiter) bool { return w.ready() })
		if at < 0 {
			return
		}
		then := l.waiters[at].then
		l.waiters = slices.Delete(l.waiters, at, at+1)
		then()
	}
}

// RepaintPanels is for a change that only the panels show.
func (l *Loop) RepaintPanels() {
	l.Revision++
	l.Wake()
}

// Redraw is for a change that only the picture shows.
func (l *Loop) Redraw() {
	l.Redraws++
	l.Wake()
}

// When calls then as soon as ready holds, which may be at once.
func (l *Loop) When(ready func() bool, then func()) {
	if ready() {
		then()
		return
	}
	l.waiters = append(l.waiters, waiter{ready, then})
}

// Waiting reports whether a call of When is still due.
func (l *Loop) Waiting() bool { return len(l.waiters) > 0 }

// Timer holds at most one delayed call.
type Timer struct{ turn int }

// Stop drops the call.
func (t *Timer) Stop() { t.turn++ }

// Later calls then after a delay, unless the timer is stopped or used again meanwhile.
func (l *Loop) Later(t *Timer, delay time.Duration, then func()) {
	t.Stop()
	turn := t.turn
	l.After(delay, func() {
		if t.turn == turn {
			then()
			l.Update()
		}
	})
}

// Lane has a worker of its own, so that it neither waits for another lane nor is cancelled with it.
type Lane struct {
	workers.Lane
	loop *Loop
}

// NewLane returns a lane whose worker starts with its first job.
func (l *Loop) NewLane() *Lane { return &Lane{Lane: workers.Lane{Spawn: l.Spawn}, loop: l} }

// Ask gives a lane a job, and brings the page up to date afterwards.
func Ask[T any](lane *Lane, job workers.Job, then func(T, error)) {
	job.Changed = lane.loop.RepaintPanels
	workers.Add(&lane.Lane, job, func(value T, err error) {
		then(value, err)
		// Whoever cancels is still changing the state, and updates it when done.
		if !Cancelled(err) {
			lane.loop.Update()
		}
	})
}

// Cancelled reports whether a job ended because it was cancelled or replaced.
func Cancelled(err error) bool { return errors.Is(err, workers.ErrCancelled) }

// Activity describes work that the user is waiting for. Its Title is empty if there is none.
type Activity struct {
	Title, Stage, Warning string
	Done                  float64
}

// Activity describes the job in hand.
func (l *Lane) Activity(title string) Activity { return Activity{title, l.Stage, l.Warning, l.Done} }
