package wire

import (
	"encoding/gob"
	"time"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/score"
	"github.com/tartan-graph/tartan/core/trace"
	"github.com/tartan-graph/tartan/web/internal/atlas"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/palette"
	"github.com/tartan-graph/tartan/web/internal/shelf"
)

func init() {
	for _, message := range []any{
		List{}, Catalog{}, Read{}, ReadExtra{}, TruthFrom{}, Generate{}, Opened{}, Filter{}, Filtered{}, Run{}, Rest{}, Describe{}, Found{},
		Explain{}, Cut{}, Lesson{}, Compare{}, Compared{}, Measure{}, Measured{}, Arrange{}, Arranged{}, Write{}, Written{},
	} {
		gob.Register(message)
	}
}

// Params are a method's or a model's parameters as a form or a URL holds them.
type Params map[string]string

// List asks for the Catalog.
type List struct{}

// Read opens a graph or a project from Data, or from the file sent with the request.
type Read struct {
	Data    []byte
	Options ReadOptions
	// Parts are several files that belong together. Those without Data are sent with the request, in order.
	Parts []Part
}

// Part is one of several files.
type Part struct {
	Name string
	Data []byte
}

// Reading is a format.Reading.
type Reading struct {
	Title              string
	Options            ReadOptions
	Nodes, Edges, Rows int
}

// Filter cuts the worker's graph down by the settings of package setting. It gives Filtered.
type Filter struct {
	Values map[string]string
	Truth  *Cover
}

// Filtered answers Filter.
type Filtered struct {
	Graph   *Graph
	Truth   *Cover
	Removed []string
	// Whole is the graph before the filters, as text for a stored view. It is empty if that is too large.
	Whole string
}

// ReadExtra adds known communities or a node table to the worker's graph. It gives Opened.
type ReadExtra Read

// TruthFrom takes the known communities from a node attribute. It gives Opened.
type TruthFrom struct{ Attribute string }

// Generate draws a graph from a model. It gives Opened.
type Generate struct {
	Model  string
	Params Params
}

// Opened is what was read or generated.
type Opened struct {
	Work
	Format, Summary string
	Notes           []string
	Table           *Table
	Readings        []Reading
	From            string // the file, among several, that gave the graph
	// Whole is what a stored work was filtered from, or nil.
	Whole *Work
}

// Work is the content of a project file.
type Work struct {
	Title     string
	Graph     *Graph
	Truth     *Cover
	Found     *Found
	Positions Floats
	View      map[string]string
}

// Run finds communities. It gives Found.
type Run struct {
	Method string
	Params Params
	// Earlier lends its colours and names to matching communities, and spares
	// the run if it is of the same graph and only instant parameters changed.
	Earlier *Earlier
	// Bare asks for the cover at once, without its description. It takes no Earlier, and Rest must follow it.
	Bare bool
}

// Rest gives the Found of the bare Run before it, less the cover.
type Rest struct{}

// Earlier is the part of a Found that a later one builds on.
type Earlier struct {
	Method string // empty if the graph has changed since
	Params Params
	Cover  *Cover
	Colors []palette.Color
	Names  []string
	Shelf  shelf.Shelf
}

// Describe completes a Found of which only the cover is needed, with Earlier's colours and names.
type Describe struct {
	Result  *Found
	Earlier *Earlier
}

// Found is a result, ready to be shown.
type Found struct {
	Method  string
	Params  Params
	Cover   *Cover
	Digest  digest.Digest
	Atlas   atlas.Atlas // its other levels
	Colors  []palette.Color
	Names   []string // those that the user gave; empty is automatic
	Shelf   shelf.Shelf
	Elapsed time.Duration
}

// Earlier returns the part of f that a later result builds on.
func (f *Found) Earlier() *Earlier {
	if f == nil {
		return nil
	}
	return &Earlier{f.Method, f.Params, f.Cover, f.Colors, f.Names, f.Shelf}
}

// Explain runs a method again and records its steps. It gives a Lesson.
type Explain Earlier

// Cut takes that many splits of a tree. It gives a Lesson of one step.
type Cut struct {
	Tree    *cover.Tree
	Splits  int
	Earlier *Earlier
}

// Lesson lists the steps of a run.
type Lesson struct{ Steps []Step }

// Step is a method's step, coloured to match the run's result.
type Step struct {
	trace.Step
	Colors      []palette.Color // of the cover's communities
	GroupColors []palette.Color // of the edge groups
}

// Compare scores one cover against another.
type Compare struct{ Cover, Reference *Cover }

// Compared answers Compare.
type Compared struct {
	Agreement score.Agreement
	Differing []int32
}

// Measure scores a cover on the worker's graph, and against Truth if there is one.
type Measure struct{ Cover, Truth *Cover }

// Measured answers Measure.
type Measured struct {
	Quality               score.Quality
	ONMI                  float64
	Coverage, Conductance []float64 // the curve
}

// Arrange advances the worker's layout.
type Arrange struct {
	// Begin starts a layout of Cover, which may be nil, from Start, which may be too.
	Begin bool
	Cover *Cover
	Start Floats
	// Glance asks for the positions without a tick, and GraphOnly only hands over the graph.
	Glance, GraphOnly bool

	Pins   []Pin
	Ticks  int // at most; 0 leaves it to Budget
	Budget time.Duration
}

// Pin holds a node at a point.
type Pin struct {
	Node int32
	X, Y float32
}

// Arranged answers Arrange.
type Arranged struct {
	Positions Floats
	Progress  float64
	Done      bool
}

// Write gives the work on the worker's graph in one of the formats of Catalog.Outputs.
type Write struct {
	Format string
	Gzip   bool
	Work   Work // without its Graph
}

// Written answers Write.
type Written struct{ Data []byte }
