// Package work holds the graph, its result and its layout, with their history.
// It starts no job and knows nothing of the page.
package work

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/scene"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

// ErrNoGraph answers a call that came before any graph.
var ErrNoGraph = errors.New("there is no graph yet; load one first")

// Vast is the number of nodes past which a layout starts with an overview, and a tick takes too long to be waited for.
const Vast = 20_000

// File is something to open.
type File struct {
	Name    string
	Data    []byte
	Handle  any // the browser's file, in place of Data
	Options wire.ReadOptions
	Parts   []File // in place of either, for several that belong together
}

// Version is what Undo brings back. What it points to is never changed in place.
type Version struct {
	ID                     string // the same for all versions that come from one opening
	Title, Credit, Summary string
	Notes                  []string
	Graph                  *graph.Graph
	Truth                  *cover.Cover
	Found                  *wire.Found
	Positions              []float32
	Label                  string         // the attribute that labels the nodes
	Table                  *wire.Table    // how the file was split, if it is a table
	File                   *File          // lets a table be read again
	Readings               []wire.Reading // of the table
	Filtered               *Filtered      // see Filtering

	Settled   bool // Positions are a finished layout
	Grouped   bool // Positions follow a cover
	ByEdges   bool // the layout takes no notice of the communities
	Stale     bool // Found was carried over, and a run is due
	Generated bool // the playground drew the graph
}

// NewID returns a name that no other tab will choose.
func NewID() string { return strconv.FormatUint(rand.Uint64(), 36) }

// Work is the present version, with its history and what is derived from it.
type Work struct {
	Version
	history
	Labels []string    // of the nodes
	Look   *scene.Look // of the result

	derived  Version     // what Labels and Look were made from
	expected *scene.Look // of a result that is on its way, or nil
	opened   bool        // since then
	typing   typing
}

// Size counts the graph's nodes and edges, which is what most limits go by.
func (v *Version) Size() int { return v.Graph.Nodes() + v.Graph.Edges() }

// Cover returns the result's communities, or nil.
func (v *Version) Cover() *cover.Cover {
	if v.Found == nil {
		return nil
	}
	return v.Found.Cover.Cover
}

// HasResult reports whether there is a result, and it is that of this graph.
func (v *Version) HasResult() bool { return v.Found != nil && !v.Stale }

// Project returns the version as a project file holds it, and completes its view.
func (v *Version) Project(view setting.Values) wire.Work {
	w := wire.Work{Title: v.Title, Truth: wire.WrapCover(v.Truth), Positions: v.Positions, View: view}
	if v.HasResult() {
		f := v.Found
		w.Found = &wire.Found{Method: f.Method, Params: f.Params, Cover: f.Cover, Colors: f.Colors, Names: f.Names, Shelf: f.Shelf}
	}
	if v.Credit != "" {
		view[setting.CreditKey] = v.Credit
	}
	if v.Summary != "" {
		view[setting.SummaryKey] = v.Summary
	}
	switch {
	case v.Positions == nil || v.Settled:
	case v.Graph.Nodes() > Vast: // they may be no more than an overview, which gentle moves would not put right
		w.Positions = nil
	default:
		view[setting.UnsettledKey] = "true"
	}
	return w
}

// Change says what is new in the work since the page last followed it.
type Change struct {
	Opened bool         // another work took its place
	Graph  bool         // which an edit also changes
	Cover  bool         // or the graph under it
	Truth  bool         // or the graph under it
	Result bool         // a finished result is new on the stage
	Before *graph.Graph // the graph until now, or nil
}

// Derive brings Labels and Look up to date, and says what has changed.
func (w *Work) Derive() Change {
	was := w.derived
	c := Change{Opened: w.opened, Graph: w.Graph != was.Graph, Before: was.Graph}
	c.Cover = c.Graph || w.Cover() != was.Cover()
	c.Truth = c.Graph || w.Truth != was.Truth
	c.Result = w.HasResult() && w.Cover() != was.Cover()
	if c.Graph || w.Label != was.Label {
		w.Labels = scene.Labels(w.Graph, w.Label)
	}
	if w.Found != was.Found {
		w.Look = LookOf(w.Found, cmp.Or(w.Look, w.expected))
		w.expected = nil
	}
	w.derived, w.opened = w.Version, false
	return c
}

// Expect works out ahead what the look of a first result will need of its cover.
func (w *Work) Expect(c *cover.Cover) { w.expected = scene.NewLook(c, nil, nil) }

// Carry returns the number that a node from before the change has in g, or -1.
func (c Change) Carry(node int32, g *graph.Graph) int32 {
	switch {
	case c.Opened || node < 0:
		return -1
	case c.Graph:
		return IndexIn(g, c.Before, node)
	}
	return node
}

// IndexIn returns the number in g of a node of another graph, or -1.
func IndexIn(g, other *graph.Graph, node int32) int32 {
	if i, ok := g.Index(other.Name(int(node))); ok {
		return int32(i)
	}
	return -1
}

// LookOf draws a result, sharing the rows of an earlier look of the same cover. Either may be nil.
func LookOf(f *wire.Found, earlier *scene.Look) *scene.Look {
	switch {
	case f == nil:
		return nil
	case earlier != nil && earlier.Cover == f.Cover.Cover:
		look := &scene.Look{Cover: earlier.Cover, Rows: earlier.Rows, Links: f.Digest.Links, Colors: f.Colors}
		return look.Chart(f.Atlas)
	}
	return scene.NewLook(f.Cover.Cover, f.Colors, f.Digest.Links).Chart(f.Atlas)
}

// Find returns the node with that name, or else with that label.
func (w *Work) Find(name string) (node int32, ok bool) {
	if i, ok := w.Graph.Index(name); ok {
		return int32(i), true
	}
	i := slices.Index(w.Labels, name)
	return int32(i), i >= 0
}

// Memberships returns the communities of a node in the result.
func (w *Work) Memberships(node int32) []cover.Membership {
	if w.Look == nil {
		return nil
	}
	return w.Look.Rows[node]
}
