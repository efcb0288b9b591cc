// Package engine does the page's heavy work. In the browser it runs in workers.
package engine

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/layout"
	"github.com/tartan-graph/tartan/core/trace"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

// Engine answers requests one at a time.
type Engine struct {
	// Send gets each encoded reply.
	Send func(reply []byte)

	graph      *graph.Graph
	layout     *layout.Simulation
	bare, rest *wire.Found // the two parts of a bare run's result
	reported   time.Time
}

// File is a file that can be read more than once.
type File interface {
	io.ReaderAt
	Size() int64
}

// Handle does the job of an encoded request. Files are what came with it.
func (e *Engine) Handle(request []byte, files ...File) {
	value, err := e.handle(request, files)
	if err == nil {
		e.Send(wire.Encode(wire.Reply{Value: value}))
		e.describeBare()
		return
	}
	failure := &wire.Failure{Message: err.Error()}
	if bad, ok := errors.AsType[*format.Error](err); ok {
		failure.Table = (*wire.Table)(bad.Table)
	}
	e.Send(wire.Encode(wire.Reply{Failure: failure}))
}

func (e *Engine) handle(data []byte, files []File) (any, error) {
	request, err := wire.Decode[wire.Request](data)
	if err != nil {
		return nil, err
	}
	if request.Graph != nil {
		e.graph, e.layout = request.Graph.Graph, nil
	}
	switch job := request.Job.(type) {
	case wire.List:
		return catalog(), nil
	case wire.Read:
		return e.read(job, files)
	case wire.ReadExtra:
		return e.readExtra(job, files)
	case wire.Filter:
		return e.filter(job)
	case wire.TruthFrom:
		return e.truthFrom(job)
	case wire.Generate:
		return e.generate(job)
	case wire.Write:
		return e.write(job)
	case wire.Run:
		return e.run(job)
	case wire.Describe:
		return e.describe(*job.Result, job.Earlier), nil
	case wire.Rest:
		return e.takeRest()
	case wire.Compare:
		return compare(job), nil
	case wire.Measure:
		return e.measure(job), nil
	case wire.Explain:
		return e.explain(job)
	case wire.Cut:
		return e.cut(job), nil
	case wire.Arrange:
		return e.arrange(job), nil
	}
	return nil, fmt.Errorf("the worker has no job of type %T; reload the page", request.Job)
}

// progress reports often enough for a bar to move, and no more.
func (e *Engine) progress(stage string, done float64) {
	if now := time.Now(); now.Sub(e.reported) > 80*time.Millisecond {
		e.reported = now
		e.Send(wire.Encode(wire.Reply{Stage: stage, Done: done}))
	}
}

func (e *Engine) hooks() trace.Hooks {
	return trace.Hooks{Progress: e.progress, Warn: func(message string) { e.Send(wire.Encode(wire.Reply{Warning: message})) }}
}

func (e *Engine) arrange(job wire.Arrange) wire.Arranged {
	if job.GraphOnly {
		return wire.Arranged{}
	}
	if job.Begin || e.layout == nil {
		e.layout = layout.New(e.graph, job.Cover.Get(), layout.Options{Start: job.Start})
	}
	for _, pin := range job.Pins {
		e.layout.Pin(int(pin.Node), pin.X, pin.Y)
	}
	deadline := time.Now().Add(job.Budget)
	for ticks := 1; !job.Glance && !e.layout.Done(); ticks++ {
		e.layout.Tick()
		if ticks == job.Ticks || time.Now().After(deadline) {
			break
		}
	}
	return wire.Arranged{Positions: e.layout.Positions(), Progress: e.layout.Progress(), Done: e.layout.Done()}
}
