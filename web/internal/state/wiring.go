package state

import (
	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/scene"
	"github.com/tartan-graph/tartan/web/internal/state/jobs"
	"github.com/tartan-graph/tartan/web/internal/state/selection"
	"github.com/tartan-graph/tartan/web/internal/state/view"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

// wiring is the Page that each part declares, made of the other parts and the host.
type wiring struct {
	s *State
	Host
}

func (w wiring) Restore(view setting.Values) { w.s.Settings.restore(view) }
func (w wiring) Opening() bool               { return w.s.Files.Busy() }
func (w wiring) RivalParams() wire.Params    { return w.s.Runner.Form.Portable() }
func (w wiring) Exporting() func()           { return w.s.Store.Exporting() }

func (w wiring) View(least setting.Saving) setting.Values {
	view := w.s.Settings.view(least)
	if least == setting.WithWork { // a link or an exported file must not hold what was filtered out
		w.s.Work.Filtering().AddTo(view)
	}
	return view
}

func (w wiring) Picture(then func([]byte, error)) {
	stage := w.s.Stage
	w.s.Loop.When(func() bool { return stage.Drawn() || !w.s.Layout.Busy() && !stage.Moving() }, func() { then(stage.SVG()) })
}

// studies is the task of the lane that the features share.
type studies struct{ s *State }

func (t studies) Busy() bool              { return t.s.Loop.Studying.Busy() }
func (t studies) Activity() jobs.Activity { return t.s.Loop.Studying.Activity("Working") }

func (t studies) Cancel() {
	t.s.Loop.Studying.Cancel()
	if t.s.Lesson.Steps == nil {
		t.s.Lesson.SetOpen(false)
	}
}

// director decides between the features that want the stage.
type director struct{ *State }

var blank = &scene.Look{}

func (d director) Show() view.Show {
	for _, feature := range d.shows {
		if show, ok := feature.Show(); ok {
			return show
		}
	}
	if d.Work.Look == nil {
		return view.Show{Look: blank}
	}
	return view.Show{Look: d.Work.Look, Name: d.Work.CommunityName}
}

func (d director) Focus() (focus scene.Focus) {
	picked := d.Selection
	switch {
	case picked.Hovered.On():
		focus = picked.Hovered.Focus
	case d.State.Focus.On():
	case picked.Pinned.On():
		focus = picked.Pinned.Focus
	case picked.Node >= 0 && !d.Lesson.Open && !d.Editor.On:
		focus = selection.At(selection.Node, picked.Node).In(d.Work).Focus
	case d.Comparison.Active():
		focus.Ringed = d.Comparison.Scores.Differing
	}
	ringed := picked.Node
	if d.Editor.On {
		ringed = d.Editor.Held
	} else if d.State.Focus.On() {
		ringed = d.State.Focus.Cursor
	}
	if ringed >= 0 && focus.Selected == nil {
		focus.Selected = []int32{ringed}
	}
	return focus
}
