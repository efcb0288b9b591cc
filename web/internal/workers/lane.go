// Package workers is the page's end of the worker protocol.
package workers

import (
	"errors"

	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

// Worker is a running engine.
type Worker interface {
	// Post sends an encoded request, and a file for it to read, which may be nil.
	Post(request []byte, file any)
	Terminate()
}

// Spawn starts a worker. It calls receive with each encoded reply, or died once.
type Spawn func(receive func(reply []byte), died func(reason string)) Worker

// ErrCancelled ends a job that was cancelled, or replaced by a later one.
var ErrCancelled = errors.New("cancelled")

// Job is one piece of work for a lane.
type Job struct {
	Graph *graph.Graph // what the job works on, or nil
	Do    any
	File  any
	// Changed is called when the lane's Stage, Done or Warning changes. It may be nil.
	Changed func()
	finish  func(value any, err error)
}

// Lane runs jobs one after another on a worker of its own, which it starts when needed.
type Lane struct {
	Spawn Spawn

	// What the job in hand has reported.
	Stage, Warning string
	Done           float64

	worker Worker
	graph  *graph.Graph // the one that the worker holds
	queue  []Job        // the first is running
	epoch  int          // counts workers, so that a late word from an old one is ignored
}

// Add queues a job. Then is called exactly once, with the job's value or its error.
func Add[T any](l *Lane, job Job, then func(T, error)) {
	job.finish = func(value any, err error) {
		typed, _ := value.(T)
		then(typed, err)
	}
	l.queue = append(l.queue, job)
	if len(l.queue) == 1 {
		l.start()
	}
}

// Busy reports whether the lane has a job.
func (l *Lane) Busy() bool { return len(l.queue) > 0 }

// Cancel ends every job at once. Go's wasm has one thread and cannot be
// interrupted, so a busy worker is replaced.
func (l *Lane) Cancel() {
	if !l.Busy() {
		return
	}
	jobs := l.queue
	l.queue = nil
	l.Release()
	for _, job := range jobs {
		job.finish(nil, ErrCancelled)
	}
}

// Release stops an idle lane's worker, which is the only way to get its memory back.
func (l *Lane) Release() {
	if l.worker != nil && !l.Busy() {
		l.drop()
	}
}

func (l *Lane) drop() {
	l.worker.Terminate()
	l.worker, l.graph = nil, nil
	l.epoch++
}

// Warm starts the worker ahead of a job.
func (l *Lane) Warm() {
	if l.worker != nil {
		return
	}
	epoch := l.epoch
	l.worker = l.Spawn(func(reply []byte) {
		if epoch == l.epoch {
			l.receive(reply)
		}
	}, func(reason string) {
		if epoch == l.epoch {
			l.drop()
			l.finish(nil, errors.New(reason))
		}
	})
}

func (l *Lane) start() {
	l.Warm()
	job := l.queue[0]
	request := wire.Request{Job: job.Do}
	if job.Graph != nil && job.Graph != l.graph {
		request.Graph, l.graph = &wire.Graph{Graph: job.Graph}, job.Graph
	}
	l.Stage, l.Warning, l.Done = "", "", 0
	l.worker.Post(wire.Encode(request), job.File)
}

func (l *Lane) receive(data []byte) {
	reply, err := wire.Decode[wire.Reply](data)
	switch {
	case err != nil:
		l.finish(nil, err)
		return
	case reply.Failure != nil:
		l.finish(nil, reply.Failure)
		return
	case reply.Value != nil:
		l.finish(reply.Value, nil)
		return
	case reply.Warning != "":
		l.Warning = reply.Warning
	default:
		l.Stage, l.Done = reply.Stage, reply.Done
	}
	if l.Busy() && l.queue[0].Changed != nil {
		l.queue[0].Changed()
	}
}

func (l *Lane) finish(value any, err error) {
	if !l.Busy() {
		return
	}
	job := l.queue[0]
	l.queue[0] = Job{}
	l.queue = l.queue[1:]
	if l.Busy() {
		l.start()
	}
	job.finish(value, err)
}
