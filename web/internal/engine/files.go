package engine

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"

	"github.com/tartan-graph/tartan/core/detect"
	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/core/generate"
	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/reopen"
	"github.com/tartan-graph/tartan/web/internal/shelf"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/internal/words"
)

// optionFields are the format.Options by their names in wire.ReadOptions.
func optionFields(o *format.Options) map[string]*string {
	return map[string]*string{
		"format": &o.Format, "separator": &o.Separator, "header": &o.Header, "source": &o.Source, "target": &o.Target, "weight": &o.Weight,
		"split": &o.Split, "two-mode": &o.TwoMode, "decimal": &o.Decimal, "encoding": &o.Encoding, "sheet": &o.Sheet,
	}
}

// readAhead is how much of a file is asked for at once. Each read of a browser's file is a call to another process.
const readAhead = 2 << 20

// sized tells the reader how much there is, for its progress.
type sized struct {
	io.Reader
	size int64
}

func (s sized) Size() int64 { return s.size }

func fromStart(f File) io.Reader {
	return sized{bufio.NewReaderSize(io.NewSectionReader(f, 0, f.Size()), int(min(f.Size(), readAhead))), f.Size()}
}

func (e *Engine) source(job wire.Read, files []File) (io.Reader, format.Options) {
	options := format.Options{Limits: format.BrowserLimits(), Progress: func(done float64) { e.progress("", done) }}
	for name, field := range optionFields(&options) {
		*field = job.Options[name]
	}
	if len(files) == 0 {
		return bytes.NewReader(job.Data), options
	}
	return fromStart(files[0]), options
}

func (e *Engine) document(job wire.Read, files []File) (*format.Document, error) {
	r, options := e.source(job, files)
	if len(job.Parts) == 0 {
		return format.Read(r, options)
	}
	var parts []format.File
	for _, part := range job.Parts {
		var file File = bytes.NewReader(part.Data)
		if len(part.Data) == 0 && len(files) > 0 {
			file, files = files[0], files[1:]
		}
		parts = append(parts, format.File{Name: part.Name, Open: func() (io.ReadCloser, error) { return io.NopCloser(fromStart(file)), nil }})
	}
	return format.ReadAll(parts, options)
}

func readings(doc *format.Document) (list []wire.Reading) {
	for _, r := range doc.Readings {
		options := wire.ReadOptions{}
		for name, field := range optionFields(&r.Options) {
			if *field != "" {
				options[name] = *field
			}
		}
		list = append(list, wire.Reading{Title: r.Title, Options: options, Nodes: r.Nodes, Edges: r.Edges, Rows: r.Rows})
	}
	return list
}

func (e *Engine) read(job wire.Read, files []File) (wire.Opened, error) {
	doc, err := e.document(job, files)
	if err != nil {
		return wire.Opened{}, err
	}
	opened := wire.Opened{Work: wire.Work{Graph: &wire.Graph{Graph: doc.Graph}}, Format: doc.Format, Summary: doc.Summary, Notes: doc.Notes}
	if doc.Project != nil {
		opened = reopen.Project(doc)
	}
	opened.Table, opened.Readings, opened.From = (*wire.Table)(doc.Table), readings(doc), doc.From
	if doc.Truth != nil {
		opened.Truth = wire.WrapCover(doc.Truth)
	}
	return opened, nil
}

func (e *Engine) readExtra(job wire.ReadExtra, files []File) (opened wire.Opened, err error) {
	r, options := e.source(wire.Read(job), files)
	extra, err := format.ReadExtra(r, e.graph, options)
	if err != nil {
		return opened, err
	}
	opened.Summary, opened.Truth = extra.Summary, wire.WrapCover(extra.Truth)
	if extra.Graph != nil && extra.Graph != e.graph {
		opened.Graph = &wire.Graph{Graph: extra.Graph}
	}
	return opened, nil
}

func (e *Engine) truthFrom(job wire.TruthFrom) (opened wire.Opened, err error) {
	truth, err := format.CoverFromAttribute(e.graph, job.Attribute)
	opened.Truth = wire.WrapCover(truth)
	return opened, err
}

func (e *Engine) generate(job wire.Generate) (opened wire.Opened, err error) {
	g, truth, err := generate.Run(context.Background(), job.Model, values(job.Params))
	if err != nil {
		return opened, err
	}
	if g.Edges() == 0 {
		return opened, errors.New("these settings give a graph without edges; raise its degree or its probabilities")
	}
	opened.Graph, opened.Truth = &wire.Graph{Graph: g}, wire.WrapCover(truth)
	opened.Summary = words.Count(g.Nodes(), "node") + ", " + words.Count(g.Edges(), "edge")
	return opened, nil
}

func (e *Engine) write(job wire.Write) (wire.Written, error) {
	w := job.Work
	p := &format.Project{Title: w.Title, Graph: e.graph, Truth: w.Truth.Get(), Positions: w.Positions, View: w.View}
	if f := w.Found; f != nil {
		p.Method, p.Params, p.Cover, p.Names = f.Method, typed(f.Method, f.Params), f.Cover.Get(), f.Names
		for _, c := range f.Colors {
			p.Colors = append(p.Colors, c.Hex())
		}
		if text := f.Shelf.Text(e.graph, shelf.Styled{Cover: p.Cover, Colors: f.Colors, Names: f.Names}); text != "" {
			p.View = wire.Params(p.View).With(setting.ShelfKey, text)
		}
	}
	var out bytes.Buffer
	if !job.Gzip {
		err := format.Write(&out, job.Format, p)
		return wire.Written{Data: out.Bytes()}, err
	}
	packer := gzip.NewWriter(&out)
	err := errors.Join(format.Write(packer, job.Format, p), packer.Close())
	return wire.Written{Data: out.Bytes()}, err
}

// typed gives parameters their Go types. Those of a method that this release
// does not know stay text, so that saving a project loses nothing.
func typed(method string, params wire.Params) detect.Params {
	if m, err := detect.Lookup(method); err == nil {
		if checked, err := m.Check(values(params)); err == nil {
			return checked
		}
	}
	return values(params)
}
