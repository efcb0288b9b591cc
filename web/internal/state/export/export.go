// Package export gives the work to the user: as a file, as a link, or as text for a script.
package export

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/state/jobs"
	"github.com/tartan-graph/tartan/web/internal/state/notice"
	"github.com/tartan-graph/tartan/web/internal/state/view"
	"github.com/tartan-graph/tartan/web/internal/state/work"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/internal/workers"
)

// The formats that the page treats apart. The catalogue lists Project with the rest.
const (
	SVG     = "svg"
	PNG     = "png"
	HTML    = "html"
	Project = "project"
)

// Host is what exports need from a browser.
type Host interface {
	// Download offers the user a file. A PNG comes as SVG, to be painted width pixels wide,
	// and HTML as its gzipped project. No browser says whether a file was saved;
	// doubtful says that a sandbox may have dropped it without a word to the user either.
	Download(name, kind string, data []byte, width int, then func(doubtful bool, err error))
	// Copy must be called during the user's click, which Safari insists on. The
	// text follows through supply, and an empty one leaves the clipboard alone.
	Copy(then func(error)) (supply func(text string))
	// Address is the page's URL without query or fragment.
	Address() string
}

// Page is what exports need beside the work.
type Page interface {
	// View returns the settings that are saved at least that readily.
	View(least setting.Saving) setting.Values
	// Picture draws the stage as SVG, once there is something on it.
	Picture(then func([]byte, error))
	// Exporting returns what to call once the user has a project file of the work as it is now.
	Exporting() (done func())
}

// Exporter holds the choices and the outcome of the export dialog.
type Exporter struct {
	Width int // of a PNG, in pixels
	Outcome

	host    Host
	loop    *jobs.Loop
	notices *notice.Board
	work    *work.Work
	display *view.Display
	catalog *wire.Catalog
	page    Page
}

// Outcome is that of the last export.
type Outcome struct {
	Text     string // for the user to copy by hand
	Note     string
	TooLarge bool // for a link, so the project file is offered
}

// New returns an exporter that has exported nothing.
func New(host Host, loop *jobs.Loop, notices *notice.Board, w *work.Work, display *view.Display, catalog *wire.Catalog, page Page) *Exporter {
	return &Exporter{Width: defaultWidth, host: host, loop: loop, notices: notices, work: w, display: display, catalog: catalog, page: page}
}

var errNoResult = errors.New("there is no result yet; run a method first")

// Write gives the work as it is this moment, in a format of the catalogue or as SVG.
func (e *Exporter) Write(format string, then func([]byte, error)) {
	names := []string{SVG}
	for _, output := range e.catalog.Outputs {
		names = append(names, output.Name)
	}
	if !slices.Contains(names, format) {
		then(nil, fmt.Errorf("there is no output format %q; choose one of %s", format, strings.Join(names, ", ")))
		return
	}
	e.write(format, false, then)
}

// Snapshot gives the work as it is this moment, as a gzipped project file.
func (e *Exporter) Snapshot(then func([]byte, error)) { e.write(Project, true, then) }

func (e *Exporter) write(format string, packed bool, then func([]byte, error)) {
	switch w := e.work; {
	case w.Graph == nil:
		then(nil, work.ErrNoGraph)
	case format == SVG:
		e.page.Picture(then)
	case format != Project && !w.HasResult():
		then(nil, errNoResult)
	default:
		job := wire.Write{Format: format, Gzip: packed, Work: w.Project(e.page.View(setting.WithSnapshot))}
		jobs.Ask(e.loop.Serving, workers.Job{Graph: w.Graph, Do: job}, func(file wire.Written, err error) { then(file.Data, err) })
	}
}
