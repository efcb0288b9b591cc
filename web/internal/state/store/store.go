// Package store keeps the work in the browser, and knows when it is kept nowhere.
package store

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/state/files"
	"github.com/tartan-graph/tartan/web/internal/state/jobs"
	"github.com/tartan-graph/tartan/web/internal/state/notice"
	"github.com/tartan-graph/tartan/web/internal/state/work"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/internal/workers"
)

// Database keeps project files where every tab sees them.
type Database interface {
	// Put writes a record and gives its new revision. It gives ErrTaken, and writes
	// nothing, if another tab has the record open or its revision is no longer that of at.
	Put(at Place, title string, project []byte, then func(revision string, err error))
	// List gives this tab's work first, and then the rest, the latest first.
	List(then func([]Record))
	Get(id string, then func(handle any, revision string, err error))
	Forget(id string, then func())
}

// ErrTaken says that a record belongs to another tab.
var ErrTaken = errors.New("another tab has this work")

// Place is a record as this tab last saw it. A new one has no revision.
type Place struct{ ID, Revision string }

// Record is an entry of the list of works.
type Record struct {
	ID, Title string
	When      string // as the browser writes dates
}

// Page is what the keeper needs beside the work.
type Page interface {
	// Database is nil where the page must not keep anything.
	Database() Database
	// ClearAddress drops the query and the fragment of the page's URL.
	ClearAddress()
	// View returns the settings that are saved at least that readily.
	View(least setting.Saving) setting.Values
}

// Keeper saves the work after every change, once the user has made it theirs.
type Keeper struct {
	Recent []Record

	loop    *jobs.Loop
	notices *notice.Board
	work    *work.Work
	opener  *files.Opener
	page    Page
	lane    *jobs.Lane

	places  map[string]Place // by the ID of the work
	due     []save           // the first is being written
	asked   stamp            // of the last save
	kept    stamp            // of what was last stored, or handed over as a file
	refused bool             // the last save failed
	loaded  string           // the ID of a work that has just come from the database, and need not go back
}

// stamp changes whenever the stored work would.
type stamp struct {
	id, title, view string
	graph           *graph.Graph
	truth           *cover.Cover
	found           *wire.Found
	positions       *float32
}

type save struct {
	stamp
	project wire.Work
}

// New returns a keeper that has saved nothing.
func New(loop *jobs.Loop, notices *notice.Board, w *work.Work, opener *files.Opener, page Page) *Keeper {
	return &Keeper{loop: loop, notices: notices, work: w, opener: opener, page: page, lane: loop.NewLane(), places: map[string]Place{}}
}

func (k *Keeper) stamp() stamp {
	w := k.work
	s := stamp{id: w.ID, title: w.Title, view: fmt.Sprint(k.page.View(setting.WithWork)), graph: w.Graph, truth: w.Truth, found: w.Found}
	if w.Settled && len(w.Positions) > 0 {
		s.positions = &w.Positions[0]
	}
	return s
}

// Busy reports whether a save is under way.
func (k *Keeper) Busy() bool { return len(k.due) > 0 }

// Unsaved reports whether the user has changes that the browser does not keep, and that no file holds.
func (k *Keeper) Unsaved() bool {
	return k.work.Owned && (k.refused || k.page.Database() == nil) && k.stamp() != k.kept
}

// Exporting returns what to call once a project file of the work as it is now has been handed over.
func (k *Keeper) Exporting() (done func()) {
	now := k.stamp()
	return func() { k.kept = now }
}

// Save stores the work if it has changed.
func (k *Keeper) Save() {
	if !k.work.Owned || k.page.Database() == nil {
		return
	}
	now := k.stamp()
	if now.id == k.loaded {
		k.asked, k.kept, k.loaded = now, now, ""
		k.page.ClearAddress()
	}
	if now == k.asked {
		return
	}
	k.asked = now
	next := save{now, k.work.Project(k.page.View(setting.WithWork))}
	// A save that waits gives way to a later one, but only of the same work.
	if last := len(k.due) - 1; last > 0 && k.due[last].id == now.id {
		k.due[last] = next
		return
	}
	k.due = append(k.due, next)
	switch {
	case len(k.due) > 1:
	case k.work.Graph.Nodes() > work.Vast: // to hand it over would hold up the frame that shows the change
		k.loop.After(0, func() { k.write(next) })
	default:
		k.write(next)
	}
}

func (k *Keeper) write(s save) {
	job := workers.Job{Graph: s.graph, Do: wire.Write{Format: "project", Work: s.project}}
	jobs.Ask(k.lane, job, func(file wire.Written, err error) {
		if err != nil {
			k.finish(s, err)
			return
		}
		k.put(s, file.Data)
	})
}

func (k *Keeper) put(s save, project []byte) {
	place, known := k.places[s.id]
	if !known {
		place = Place{ID: work.NewID()}
	}
	k.page.Database().Put(place, s.title, project, func(revision string, err error) {
		if known && errors.Is(err, ErrTaken) {
			delete(k.places, s.id)
			k.notices.Say("Another tab has this work too, so this tab goes on with a copy. Open lists both.")
			k.put(s, project)
			return
		}
		if err == nil {
			k.places[s.id] = Place{place.ID, revision}
		}
		k.finish(s, err)
		k.loop.Update()
	})
}

func (k *Keeper) finish(s save, err error) {
	switch {
	case err == nil:
		k.kept = s.stamp
		if s.id == k.work.ID && !k.opener.Busy() {
			k.page.ClearAddress() // a reload must bring back the work, not what the link named
		}
	case !k.refused:
		k.notices.Fail("Save the project file before you leave, since this browser could not keep your work", err)
	}
	k.refused = err != nil
	k.due = slices.Delete(k.due, 0, 1)
	if k.Busy() {
		k.write(k.due[0])
	}
}
