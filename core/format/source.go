package format

import (
	"archive/zip"
	"bufio"
	"bytes"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"

	"github.com/tartan-graph/tartan/core/format/internal/scan"
	"github.com/tartan-graph/tartan/core/format/internal/table"
)

// source is an open file: text, a workbook or another zip archive.
type source struct {
	opts    Options
	limits  Limits
	text    *scan.Text
	book    *table.Workbook
	archive *zip.Reader
	config  scan.Config
	heap    heapWatch
	notes   []string
}

func newSource(opts Options) source { return source{opts: opts, limits: opts.Limits.orDefaults()} }

func (s *source) note(format string, args ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, args...))
}

// guard runs read, and turns the fault that stops it into an error.
func (s *source) guard(read func()) (err *Error) {
	defer func() { // a mistake in a parser should cost the user one file, not the page or the program
		switch r := recover().(type) {
		case nil:
		case runtime.Error:
			err = &Error{Message: "a fault in Tartan stopped the reading (" + r.Error() + "); please report it, and try the graph in another format", Err: r}
		default:
			panic(r)
		}
	}()
	fault := scan.Catch(read)
	if fault == nil {
		if s.opts.Progress != nil {
			s.opts.Progress(1)
		}
		return nil
	}
	err = &Error{Line: fault.Line, Message: fault.Message, Usage: fault.Usage, Err: fault.Err}
	if fault.TooLarge {
		err.Message += "; " + s.limits.Remedy
	}
	return err
}

// open checks the options, and gets past compression and encoding.
func (s *source) open(r io.Reader, formats []string) {
	oneOf := func(what, value string, allowed ...string) {
		if value != "" && !slices.Contains(allowed, value) {
			scan.FailUsage("the %s is %q; choose one of %s", what, value, strings.Join(allowed, ", "))
		}
	}
	oneOf("input format", s.opts.Format, formats...)
	oneOf("header setting", s.opts.Header, "yes", "no")
	oneOf("decimal mark", s.opts.Decimal, "point", "comma")
	oneOf("two-mode setting", s.opts.TwoMode, "yes", "no", "prefer")
	table.ParseMark(s.opts.Split)
	table.ParseSeparator(s.opts.Separator)
	scan.CheckEncoding(s.opts.Encoding)

	s.configure()
	in := scan.Open(r, s.config)
	if scan.IsZip(in) {
		s.openZip(in)
		return
	}
	refuseBinary(in)
	s.text = scan.NewText(in, s.config)
	if len(s.text.Peek(1)) == 0 {
		scan.Fail(0, "the file is empty; give one edge a line, such as: Ada,Ben")
	}
	if s.text.HasPrefix(fence) {
		s.text.ReadLine()
	}
}

// configure gives the scanner the limits and the options.
func (s *source) configure() {
	s.config = scan.Config{Bytes: s.limits.Bytes, Record: s.limits.Record, Depth: s.limits.Depth, Encoding: s.opts.Encoding}
	s.config.Watch = &scan.Watch{Check: s.checkHeap}
	if progress := s.opts.Progress; progress != nil {
		s.config.Progress = func(done float64) { progress(0.7 * done) } // building the graph takes the rest
	}
}

// fence stands around text that was copied from Markdown.
const fence = "```"

func (s *source) openZip(in *bufio.Reader) {
	// A zip archive has its index at the end, so it must be held whole.
	limit := min(s.limits.Bytes, 1<<30, s.limits.Memory/4)
	s.config.Watch.Trust()
	data, _ := io.ReadAll(io.LimitReader(in, limit+1)) // in fails by itself
	if int64(len(data)) > limit {
		scan.FailLimit(0, limit, "bytes of zip archive")
	}
	archive, _ := zip.NewReader(bytes.NewReader(data), int64(len(data))) // an unsafe path comes with both results, and does no harm here
	switch {
	case archive == nil:
		scan.Fail(0, "the workbook or zip archive is damaged or ends early; download it again, or save it again as .xlsx or CSV")
	case table.IsOffice(archive):
		s.book = table.OpenWorkbook(archive, s.config, s.limits.Values)
	default:
		refuseArchive(archive)
		s.archive = archive
	}
}

// head returns the start of the text, and leaves it unread.
func (s *source) head() *scan.Text { return s.text.Preview(1 << 16) }

// noteEncoding reports text that was not UTF-8.
func (s *source) noteEncoding() {
	if s.text != nil && s.text.Recognised != "" {
		s.note("The text is not UTF-8, and was read as %s; if names look wrong, set the encoding.", s.text.Recognised)
	}
	if s.text != nil && s.text.Repaired > 0 {
		s.note("The text is not UTF-8 (see line %d), and was read as Windows-1252; if names look wrong, set the encoding.", s.text.Repaired)
	}
}
