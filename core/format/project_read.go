package format

import (
	"io"

	"github.com/tartan-graph/tartan/core/format/internal/scan"
)

// ReadProject is [Read] for a project file alone, gzipped or not. A program that
// needs no other format is smaller for using it. Its errors are of type [*Error].
func ReadProject(r io.Reader, limits Limits) (*Document, error) {
	s := newSource(Options{Limits: limits})
	var p *Project
	err := s.guard(func() {
		s.configure()
		s.text = scan.NewText(scan.Open(r, s.config), s.config)
		if !isProject(s.head()) {
			scan.Fail(0, "the file is not a project; save one from Tartan, or read it as a graph")
		}
		s.config.Watch.Trust()
		p = parseProject(s.text, s.limits)
	})
	if err != nil {
		return nil, err
	}
	s.noteEncoding()
	return &Document{Graph: p.Graph, Format: "project", Project: p, Summary: p.summary(), Notes: s.notes}, nil
}
