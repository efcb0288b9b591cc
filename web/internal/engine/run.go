package engine

import (
	"context"
	"errors"
	"time"

	"github.com/tartan-graph/tartan/core/detect"
	"github.com/tartan-graph/tartan/core/score"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/reopen"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

func values(params wire.Params) detect.Params {
	out := detect.Params{}
	for name, text := range params {
		out[name] = text
	}
	return out
}

func (e *Engine) run(job wire.Run) (wire.Found, error) {
	var result *detect.Result
	err, start := detect.ErrNeedsRun, time.Now()
	if was := job.Earlier; was != nil && was.Method != "" && was.Method == job.Method {
		result, err = detect.Adjust(e.graph, &detect.Result{Method: was.Method, Params: values(was.Params), Cover: was.Cover.Get()}, values(job.Params))
	}
	// Any failure to adjust, such as an old project's parameters, is left to a run to settle.
	if err != nil {
		result, err = detect.Run(context.Background(), e.graph, job.Method, values(job.Params), e.hooks())
	}
	if err != nil {
		return wire.Found{}, err
	}
	found := wire.Found{Method: result.Method, Params: reopen.Params(result.Params), Cover: wire.WrapCover(result.Cover), Elapsed: time.Since(start)}
	if job.Bare {
		e.bare = &found
		return found, nil
	}
	return e.complete(found, job.Earlier), nil
}

func (e *Engine) complete(result wire.Found, earlier *wire.Earlier) wire.Found {
	if result.Elapsed > time.Second {
		e.Send(wire.Encode(wire.Reply{Stage: "Naming and colouring the communities", Done: 1}))
	}
	return e.describe(result, earlier)
}

// describeBare describes a result that has just gone out bare, without waiting to be asked.
func (e *Engine) describeBare() {
	if e.bare != nil {
		found := e.complete(*e.bare, nil)
		found.Cover = nil
		e.bare, e.rest = nil, &found
	}
}

func (e *Engine) takeRest() (wire.Found, error) {
	rest := e.rest
	if rest == nil {
		return wire.Found{}, errors.New("the worker has lost the result; run it again")
	}
	e.rest = nil
	return *rest, nil
}

func compare(job wire.Compare) wire.Compared {
	c, reference := job.Cover.Get(), job.Reference.Get()
	return wire.Compared{Agreement: score.Compare(reference, c), Differing: digest.Differing(c, reference)}
}

func (e *Engine) measure(job wire.Measure) wire.Measured {
	m := wire.Measured{Quality: score.Measure(e.graph, job.Cover.Get())}
	m.Coverage, m.Conductance = score.Curve(e.graph, job.Cover.Get())
	if job.Truth != nil {
		m.ONMI = score.ONMI(job.Truth.Get(), job.Cover.Get())
	}
	return m
}
