package state

import (
	"strings"

	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/state/files"
	"github.com/tartan-graph/tartan/web/internal/state/work"
)

// binding connects a setting to the parts, with its values as text.
type binding struct {
	*setting.Info
	apply func(text string)
	read  func() string // nil if no view holds the setting
}

func bind[T any](of setting.Of[T], apply func(T), read func() T) binding {
	b := binding{Info: of.Info, apply: func(text string) { apply(of.Parse(text)) }}
	if read != nil {
		b.read = func() string { return of.Format(read()) }
	}
	return b
}

func bindField[T any](of setting.Of[T], field *T) binding {
	return bind(of, func(value T) { *field = value }, func() T { return *field })
}

// Settings applies settings, each once the page has what it waits for.
type Settings struct {
	s       *State
	bound   map[string]binding
	waiting setting.Values
}

func newSettings(s *State) *Settings {
	c := &Settings{s: s, bound: map[string]binding{}, waiting: setting.Values{}}
	for _, b := range s.bindings() {
		c.bound[b.Name] = b
	}
	return c
}

// Set applies one plain setting. It ignores a name that it does not know, since links collect parameters of their own.
func (c *Settings) Set(name, value string) {
	switch b, known := c.bound[name]; {
	case !known:
	case b.Waits == setting.ForNothing:
		b.apply(value)
	default:
		c.waiting[name] = value
		// This is so that the end of a motion, too, is followed by an update.
		c.s.Loop.When(func() bool { return len(c.waiting) == 0 }, func() {})
	}
}

// reached returns the most that a setting may wait for and still be applied now.
func (c *Settings) reached() setting.Wait {
	switch s := c.s; {
	case s.Work.Graph == nil || s.Files.Busy():
		return setting.ForNothing
	case s.Runner.Busy():
		return setting.ForGraph
	case !s.Stage.Drawn() || !s.Work.Settled:
		return setting.ForResult
	}
	return setting.ForPicture
}

func (c *Settings) applyDue() {
	for _, info := range setting.All() {
		if value, waits := c.waiting[info.Name]; waits && info.Waits <= c.reached() {
			delete(c.waiting, info.Name)
			c.bound[info.Name].apply(value)
			c.s.derive()
		}
	}
}

// view returns the values of the settings that are saved at least that readily.
func (c *Settings) view(least setting.Saving) setting.Values {
	view := setting.Values{}
	for name, b := range c.bound {
		if b.Saved < least {
			continue
		}
		if value := b.read(); value != "" {
			view[name] = value
		}
	}
	return view
}

// Snapshot returns all the settings that a snapshot keeps.
func (c *Settings) Snapshot() setting.Values { return c.view(setting.WithSnapshot) }

// restore applies a project's view, unless the page's own settings say otherwise.
// It takes only what a view is meant to hold: a file must not make the page call out.
func (c *Settings) restore(view setting.Values) {
	c.s.Work.ByEdges = setting.ByEdges.In(view) // its positions are so already
	for _, info := range setting.All() {
		if _, overruled := c.waiting[info.Name]; info.InView() && view[info.Name] != "" && !overruled {
			c.Set(info.Name, view[info.Name])
		}
	}
}

func (c *Settings) nameForm(values setting.Values) bool {
	for name := range values {
		if name == setting.Method.Name || c.s.Catalog.HasParam(name) {
			return true
		}
	}
	return false
}

// Configure applies the settings that it is given, and leaves the rest.
func (c *Settings) Configure(values setting.Values) {
	c.configure(values)
	c.s.Loop.Update()
}

func (c *Settings) configure(values setting.Values) {
	s := c.s
	if method, given := values[setting.Method.Name]; given {
		s.Runner.Choose(method)
	}
	model := setting.Model.In(values)
	if model != "" {
		s.Playground.Choose(model)
	}
	redraw := model != ""
	for name, value := range values {
		if param, ok := strings.CutPrefix(name, setting.ModelPrefix); ok {
			s.Playground.Params = s.Playground.Params.With(param, value)
			redraw = redraw || s.Work.Generated
		} else if s.Catalog.HasParam(name) {
			s.Runner.Form.Params = s.Runner.Form.Params.With(name, value)
		}
	}
	for _, info := range setting.All() {
		if value, given := values[info.Name]; given {
			c.Set(info.Name, value)
		}
	}
	s.Display.Welcome = s.Display.Welcome && !values.NameGraph()
	c.open(values, redraw)
}

// open opens the graph that the values name or, if they only change the form, runs again.
func (c *Settings) open(values setting.Values, redraw bool) {
	s := c.s
	switch intent := (files.Intent{KeepForm: c.nameForm(values)}); {
	case setting.Share.In(values) != "":
		s.Files.OpenLink(setting.Share.In(values), intent)
	case setting.Graph.In(values) != "":
		s.Files.OpenURL(setting.Graph.In(values), intent)
	case setting.Edges.In(values) != "":
		s.Files.Open(work.File{Data: []byte(setting.Edges.In(values))}, intent, nil)
	case setting.Sample.In(values) != "":
		s.Files.OpenSample(setting.Sample.In(values), intent)
	case redraw:
		s.Playground.Draw(intent)
	case intent.KeepForm:
		form := s.Runner.Form
		s.Files.WhenIdle(func() {
			if s.Work.Graph != nil {
				s.Runner.Form = form
				s.Runner.Run(nil)
			}
		})
	}
}
