// Package headless is the Go end of the npm and Python packages: a graph as a
// program lists it, and tartan detect for where there is no command line.
package headless

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/tartan-graph/tartan/core/detect"
	"github.com/tartan-graph/tartan/core/filter"
	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/core/trace"
)

// Request is one call of detect.
type Request struct {
	// Graph is nil if the graph is in File.
	Graph *Listing `json:"graph"`
	File  []byte   `json:"-"`
	// Options are the flags of tartan detect, each a text or a list of texts.
	Options map[string]any `json:"options"`
}

// Detect returns what tartan detect --format json prints. Its notes go to hooks.Warn, which must be set.
func Detect(ctx context.Context, r Request, hooks trace.Hooks) ([]byte, error) {
	note := func(notes []string) {
		for _, text := range notes {
			hooks.Warn(text)
		}
	}
	o, err := parseOptions(r)
	if err != nil {
		return nil, err
	}
	g, notes, err := o.read(r)
	if err != nil {
		return nil, err
	}
	note(notes)
	g, notes, err = filter.Apply(g, o.filters)
	if err != nil {
		return nil, err
	}
	note(notes)
	if err := checkNames(g, o.names); err != nil {
		return nil, err
	}
	result, err := detect.Run(ctx, g, o.method, o.params, hooks)
	if err != nil {
		return nil, err
	}
	note(result.Cover.Notes)
	var out bytes.Buffer
	err = format.Write(&out, "json", &format.Project{Graph: g, Label: o.names, Method: result.Method, Params: result.Params, Cover: result.Cover})
	return out.Bytes(), err
}

// read returns the request's graph, with the attributes of any node table.
func (o *options) read(r Request) (g *graph.Graph, notes []string, err error) {
	if r.Graph != nil {
		g, notes, err = r.Graph.Graph()
	} else {
		g, notes, err = o.readFile(r.File)
	}
	if err != nil || o.nodes == "" {
		return g, notes, err
	}
	extra, err := format.ReadExtra(strings.NewReader(o.nodes), g, format.Options{Format: "nodes"})
	if err != nil {
		return nil, nil, fmt.Errorf("the node table: %w", err)
	}
	return extra.Graph, append(notes, extra.Summary), nil
}

func (o *options) readFile(file []byte) (*graph.Graph, []string, error) {
	reading := o.reading
	reading.Limits = format.BrowserLimits()
	if o.filters.Project != "" {
		reading.TwoMode = cmp.Or(reading.TwoMode, "prefer")
	}
	doc, err := format.Read(bytes.NewReader(file), reading)
	if err != nil {
		return nil, nil, err
	}
	return doc.Graph, append([]string{doc.Summary}, doc.Notes...), nil
}

func checkNames(g *graph.Graph, attribute string) error {
	switch {
	case attribute == "" || g.Attribute(attribute) != nil:
		return nil
	case len(g.Attributes()) == 0:
		return errors.New("the nodes have no attributes to call them by; add a node table with the option nodes")
	}
	return fmt.Errorf("the nodes have no attribute %q; choose one of %s", attribute, strings.Join(g.Attributes(), ", "))
}
