// Package prepare runs the engine at build time, for what the page shows before the engine has arrived.
package prepare

import (
	"cmp"
	"time"

	"github.com/tartan-graph/tartan/assets/samples"
	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/engine"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

// Page gives the engine the jobs that the page would give it for its first screen.
func Page() (wire.Prepared, error) {
	var s session
	sample := samples.All()[0]
	catalog := ask[wire.Catalog](&s, wire.List{})
	opened := ask[wire.Opened](&s, wire.Read{Data: sample.Edges})
	if s.err != nil {
		return wire.Prepared{}, s.err
	}
	s.graph = opened.Graph
	found := ask[wire.Found](&s, wire.Run{Method: catalog.Methods[0].Name})
	arranged := ask[wire.Arranged](&s, wire.Arrange{Begin: true, Cover: found.Cover, Budget: time.Hour})
	work := wire.Work{Title: sample.Title, Found: &found, Positions: arranged.Positions, View: setting.Values{setting.SummaryKey: opened.Summary}}
	project := ask[wire.Written](&s, wire.Write{Format: "project", Work: work})
	return wire.Prepared{Catalog: catalog, Project: project.Data, Table: opened.Table, Notes: opened.Notes}, s.err
}

// session holds the graph that the jobs are about, and the first error.
type session struct {
	graph *wire.Graph
	err   error
}

func ask[T any](s *session, job any) (value T) {
	if s.err != nil {
		return value
	}
	e := engine.Engine{Send: func(data []byte) {
		reply, err := wire.Decode[wire.Reply](data)
		if reply.Failure != nil {
			err = reply.Failure
		}
		s.err = cmp.Or(s.err, err)
		value, _ = reply.Value.(T)
	}}
	e.Handle(wire.Encode(wire.Request{Graph: s.graph, Job: job}))
	return value
}
