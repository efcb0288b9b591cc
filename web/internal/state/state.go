// Package state is the page without its DOM. Each package below it is a part
// with one job, which knows only the parts that it is given. This one joins them.
//
// Everything runs on one goroutine, and every change ends with Loop.Update.
package state

import (
	"github.com/tartan-graph/tartan/core/score"
	"github.com/tartan-graph/tartan/web/internal/state/arrange"
	"github.com/tartan-graph/tartan/web/internal/state/compare"
	"github.com/tartan-graph/tartan/web/internal/state/editor"
	"github.com/tartan-graph/tartan/web/internal/state/export"
	"github.com/tartan-graph/tartan/web/internal/state/files"
	"github.com/tartan-graph/tartan/web/internal/state/focus"
	"github.com/tartan-graph/tartan/web/internal/state/jobs"
	"github.com/tartan-graph/tartan/web/internal/state/lesson"
	"github.com/tartan-graph/tartan/web/internal/state/notice"
	"github.com/tartan-graph/tartan/web/internal/state/playground"
	"github.com/tartan-graph/tartan/web/internal/state/run"
	"github.com/tartan-graph/tartan/web/internal/state/selection"
	"github.com/tartan-graph/tartan/web/internal/state/store"
	"github.com/tartan-graph/tartan/web/internal/state/survey"
	"github.com/tartan-graph/tartan/web/internal/state/view"
	"github.com/tartan-graph/tartan/web/internal/state/work"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

// Host is what the parts need from a browser. Their own interfaces describe each method.
type Host interface {
	jobs.Host
	export.Host
	Emit(event string, detail map[string]any)
	Fetch(url string, then func(handle any, err error))
	ReadSmall(handle any, most int, then func([]byte))
	Prepared() *wire.Prepared
	ClearAddress()
	Database() store.Database
}

// State is the whole page.
type State struct {
	Catalog  *wire.Catalog // empty until Started
	Loop     *jobs.Loop
	Notices  *notice.Board
	Work     *work.Work
	Display  *view.Display
	Stage    *view.Stage
	Pointer  *view.Pointer
	Layout   *arrange.Layout
	Runner   *run.Runner
	Files    *files.Opener
	Store    *store.Keeper
	Export   *export.Exporter
	Settings *Settings
	Visits   *Visits

	Selection  *selection.Selection
	Focus      *focus.Focus
	Survey     *survey.Survey
	Lesson     *lesson.Lesson
	Comparison *compare.Comparison
	Playground *playground.Playground
	Editor     *editor.Editor

	host      Host
	followers []follower
	shows     []show
	tasks     []task
}

// A follower is told after every event what has changed in the work.
type follower interface{ Follow(work.Change) }

// A show can put something on the stage in place of the result.
type show interface{ Show() (view.Show, bool) }

// A task is work that the user may wait for, and cancel.
type task interface {
	Busy() bool
	Activity() jobs.Activity
	Cancel()
}

// New returns an empty page. Start fills it.
func New(host Host) *State {
	s := &State{host: host, Catalog: &wire.Catalog{}, Work: &work.Work{}}
	s.Loop = jobs.New(host, s.follow)
	s.Notices = notice.New(s.Loop, host.Emit)
	loop, notices, w, page := s.Loop, s.Notices, s.Work, wiring{s, host}

	s.Display = view.NewDisplay(w)
	s.Stage = view.NewStage(loop, w, s.Display, director{s})
	s.Pointer = view.NewPointer(s.Stage, gestures{s})
	s.Layout = arrange.New(loop, notices, w, s.Stage, func() bool { return s.Display.ReducedMotion })
	s.Runner = run.New(loop, notices, w, s.Catalog, s.Layout)
	s.Files = files.New(loop, notices, w, s.Display, s.Runner, page)
	s.Store = store.New(loop, notices, w, s.Files, page)
	s.Export = export.New(host, loop, notices, w, s.Display, s.Catalog, page)

	s.Selection = selection.New(loop, notices, w, s.Stage, host.Emit)
	s.Focus = focus.New(notices, w, s.Stage, s.makeWayForFocus)
	s.Survey = survey.New(notices, w, s.Display, s.Stage, s.Runner, s.Selection)
	s.Lesson = lesson.New(loop, notices, w)
	s.Comparison = compare.New(loop, notices, w, s.Display, page)
	s.Playground = playground.New(notices, w, s.Catalog, s.Files, &s.Runner.Form, func() *score.Agreement { return s.Comparison.Score })
	s.Editor = editor.New(notices, w, s.Runner)
	s.Settings = newSettings(s)
	s.Visits = newVisits(s)

	// In each list, the earlier comes first.
	s.followers = []follower{s.Display, s.Stage, s.Pointer, s.Selection, s.Focus, s.Survey, s.Editor, s.Lesson, s.Comparison, s.Playground}
	s.shows = []show{s.Lesson, s.Comparison}
	s.tasks = []task{s.Files, s.Runner, studies{s}, s.Layout}
	return s
}

// follow is what the loop calls after every change.
func (s *State) follow() {
	s.Files.ApplyFilters()
	s.derive()
	s.Settings.applyDue()
	s.Store.Save()
}

func (s *State) derive() {
	change := s.Work.Derive()
	if change.Cover {
		s.Loop.Studying.Cancel()
	}
	for _, f := range s.followers {
		f.Follow(change)
	}
	if change.Result {
		s.host.Emit("result", nil)
	}
	s.Stage.Aim()
}

// Started reports whether [Visits.Start] has been called, before which nothing can be done.
func (s *State) Started() bool { return s.Catalog.Methods != nil }

// Pending reports whether the result on the stage is about to be replaced.
func (s *State) Pending() bool { return s.Files.Busy() || s.Runner.Busy() }

// Still reports whether the picture is as it will stay.
func (s *State) Still() bool { return s.task() == nil && !s.Stage.Moving() }

// Settled reports whether all work is done too. It waits for the engine to arrive only for what the page
// shows: of the short jobs, that is the score against the known communities.
func (s *State) Settled() bool {
	unseen := s.Loop.Arriving() && (s.Work.Truth == nil || !s.Display.PanelShown())
	return s.Still() && (!s.Loop.Serving.Busy() || unseen) && !s.Store.Busy()
}

func (s *State) task() task {
	for _, t := range s.tasks {
		if t.Busy() {
			return t
		}
	}
	return nil
}

// Activity describes the most important work in hand.
func (s *State) Activity() jobs.Activity {
	switch t, engine := s.task(), s.Loop.Download; {
	case t == nil:
		return jobs.Activity{}
	case engine.Arriving():
		return jobs.Activity{Title: "Loading the rest of Tartan", Stage: engine.Remaining(), Done: 1 - engine.Left/engine.Total}
	default:
		return t.Activity()
	}
}

// Cancel stops that work. The stage keeps what it has.
func (s *State) Cancel() {
	if t := s.task(); t != nil {
		t.Cancel()
		s.Notices.Say("Cancelled.")
	}
}

// Unsaved reports whether the user must be told that their changes are kept nowhere.
// The reader of an embed is only trying things out.
func (s *State) Unsaved() bool { return !s.Display.Embedded && s.Store.Unsaved() }

// SafeToLeave reports whether the page can be closed without losing work.
func (s *State) SafeToLeave() bool {
	return !s.Store.Busy() && !s.Unsaved() && !s.Visits.holdsUnsaved()
}
