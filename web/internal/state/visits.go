package state

import (
	"slices"

	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/state/work"
)

// mostAside bounds the works that are held for Back and Forward. An older visit is opened anew.
const mostAside = 8

// Visits follows the page's address. Each link that names a graph starts a
// visit, whose name the browser keeps with that entry of its history.
type Visits struct {
	Current string

	s     *State
	aside []asideVisit
}

type asideVisit struct {
	name    string
	work    work.Aside
	unsaved bool
}

func newVisits(s *State) *Visits { return &Visits{Current: work.NewID(), s: s} }

// Start opens what the address names or, failing that, the stored work or a
// sample. It calls ready once that graph has been read or refused.
func (v *Visits) Start(address setting.Values, ready func()) {
	s := v.s
	*s.Catalog = s.host.Prepared().Catalog
	s.Runner.Choose("")
	v.open(address)
	s.Loop.Update()
	s.Files.WhenIdle(ready)
}

func (v *Visits) open(address setting.Values) {
	s := v.s
	s.Settings.configure(address)
	switch {
	case address.NameGraph() || s.Display.Embedded:
	case s.Settings.nameForm(address):
		s.Files.Preset = new(s.Runner.Form)
		s.Files.OpenFirstSample()
	default:
		s.Store.Restore()
	}
}

// Follow applies a fragment that has been put on the page's address, as when a link is pasted over it.
func (v *Visits) Follow(fragment setting.Values) {
	if fragment.NameGraph() {
		v.leaveFor(work.NewID())
	}
	v.s.Settings.Configure(fragment)
}

// Return goes back or forward to an entry of the history, with the work as it was left there.
func (v *Visits) Return(visit string, address, fragment setting.Values) {
	s := v.s
	if visit == v.Current {
		if !fragment.NameGraph() {
			s.Settings.Configure(fragment)
		}
		return
	}
	left, held := v.take(visit)
	v.leaveFor(visit)
	s.Files.Cancel()
	s.Notices.Dismiss()
	clear(s.Settings.waiting)
	switch {
	case !held:
		v.open(address)
	case left.ID != s.Work.ID: // they are the same if the link never opened
		s.Runner.Replace(func() {
			s.Work.Return(left)
			s.Runner.ShowResult()
		})
		s.explain(setting.Step{})
	}
	s.Loop.Update()
}

// holdsUnsaved reports whether Back or Forward leads to changes that are kept nowhere else.
func (v *Visits) holdsUnsaved() bool {
	return slices.ContainsFunc(v.aside, func(a asideVisit) bool { return a.unsaved })
}

func (v *Visits) take(visit string) (left work.Aside, held bool) {
	at := slices.IndexFunc(v.aside, func(a asideVisit) bool { return a.name == visit })
	if at < 0 {
		return left, false
	}
	left = v.aside[at].work
	v.aside = slices.Delete(v.aside, at, at+1)
	return left, true
}

func (v *Visits) leaveFor(visit string) {
	if v.s.Work.Graph != nil {
		v.aside = append(v.aside, asideVisit{v.Current, v.s.Work.PutAside(), v.s.Unsaved()})
		v.aside = slices.Delete(v.aside, 0, max(0, len(v.aside)-mostAside))
	}
	v.Current = visit
}
