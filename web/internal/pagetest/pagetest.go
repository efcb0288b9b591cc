// Package pagetest runs the page's state natively, against the real engine and a pretend browser.
package pagetest

import (
	"bytes"
	"errors"
	"strings"
	"sync"
	"time"

	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/action"
	"github.com/tartan-graph/tartan/web/internal/engine"
	"github.com/tartan-graph/tartan/web/internal/prepare"
	"github.com/tartan-graph/tartan/web/internal/scene"
	"github.com/tartan-graph/tartan/web/internal/state"
	"github.com/tartan-graph/tartan/web/internal/state/store"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/internal/workers"
)

// Browser is one tab, whose events wait in a queue until a test lets them happen.
type Browser struct {
	*state.State
	Frame     scene.Frame
	URLs      map[string]string // what Fetch finds
	Storage   *Storage          // nil for a guest
	Sandboxed bool              // downloads may be blocked
	NoCopying bool              // the clipboard refuses

	Fetched   []string
	Events    []string
	Workers   []*Worker
	Requests  int // to all of them
	Downloads map[string][]byte
	Clipboard string

	queue []func()
}

// Open starts a page with a URL's query in a browser of its own, and lets it settle.
func Open(query string) *Browser { return (&Storage{}).Open(query) }

// Open is for another tab of the same browser or, with a nil storage, for a guest.
func (s *Storage) Open(query string) *Browser {
	b := &Browser{URLs: map[string]string{}, Downloads: map[string][]byte{}, Storage: s}
	b.Visit(query)
	return b
}

// Visit loads the page anew in the same tab, and lets it settle.
func (b *Browser) Visit(query string) {
	b.Load(query)
	b.Settle()
}

// Load starts to load the page anew.
func (b *Browser) Load(query string) {
	b.queue, b.State = nil, state.New(host{b})
	b.Stage.Resize(900, 600)
	b.Display.ReducedMotion = true
	b.Visits.Start(Settings(query), func() {})
}

// Settings reads a query, which may have a fragment.
func Settings(address string) setting.Values {
	query, fragment, _ := strings.Cut(address, "#")
	return setting.FromURL(query, fragment)
}

// Step lets one event happen and draws a frame. It reports whether more are due.
func (b *Browser) Step() bool {
	if len(b.queue) > 0 {
		next := b.queue[0]
		b.queue = b.queue[1:]
		next()
	}
	moving := b.Stage.Animate(50 * time.Millisecond)
	if s := b.Stage.Scene(); s != nil {
		s.Frame(b.Stage.View(scene.Estimate), &b.Frame)
		b.Stage.Drew(&b.Frame)
	}
	return moving || len(b.queue) > 0
}

// Postpone puts the next event behind the others that are due.
func (b *Browser) Postpone() { b.queue = append(b.queue[1:], b.queue[0]) }

// Settle lets everything happen. It panics if the page never rests.
func (b *Browser) Settle() {
	for steps := 0; b.Step(); steps++ {
		if steps > 20000 {
			panic("the page never rests")
		}
	}
}

// Do uses a control, and lets nothing else happen.
func (b *Browser) Do(c action.Control, in action.Input) { action.Do(b.State, c, in) }

// Act gives a control a value, and lets the page settle.
func (b *Browser) Act(c action.Control, value string) {
	b.Do(c, action.Input{Value: value})
	b.Settle()
}

// Set applies the settings of a query, and lets the page settle.
func (b *Browser) Set(query string) {
	b.Settings.Configure(Settings(query))
	b.Settle()
}

// Worker runs an engine on the browser's queue.
type Worker struct {
	browser *Browser
	engine  engine.Engine
	died    func(string)
	Stopped bool
}

// Post implements [workers.Worker].
func (w *Worker) Post(request []byte, file any) {
	w.browser.Requests++
	w.browser.later(func() {
		handles, several := file.([]any)
		if !several {
			handles = []any{file}
		}
		var files []engine.File
		for _, handle := range handles {
			if data, ok := handle.([]byte); ok {
				files = append(files, bytes.NewReader(data))
			}
		}
		if !w.Stopped {
			w.engine.Handle(request, files...)
		}
	})
}

// Terminate implements [workers.Worker].
func (w *Worker) Terminate() { w.Stopped = true }

// Kill makes the worker die, if it is alive.
func (w *Worker) Kill() {
	if !w.Stopped {
		w.died("it was killed")
	}
}

func (b *Browser) later(f func()) { b.queue = append(b.queue, f) }

type host struct{ b *Browser }

func (h host) Spawn(receive func([]byte), died func(string)) workers.Worker {
	w := &Worker{browser: h.b, died: died}
	w.engine.Send = func(reply []byte) { h.b.later(func() { receive(reply) }) }
	h.b.Workers = append(h.b.Workers, w)
	return w
}

func (h host) After(_ time.Duration, then func())  { h.b.later(then) }
func (h host) Emit(event string, _ map[string]any) { h.b.Events = append(h.b.Events, event) }
func (host) Address() string                       { return "https://example.org/tartan/" }
func (host) ClearAddress()                         {}
func (host) Wake()                                 {}

var prepared = sync.OnceValue(func() *wire.Prepared {
	p, err := prepare.Page()
	if err != nil {
		panic(err)
	}
	return &p
})

func (host) Prepared() *wire.Prepared { return prepared() }

func (h host) ReadSmall(handle any, most int, then func([]byte)) {
	data, _ := handle.([]byte)
	if len(data) > most {
		data = nil
	}
	h.b.later(func() { then(data) })
}

func (h host) Database() store.Database {
	if h.b.Storage == nil {
		return nil
	}
	return database(h)
}

func (h host) Copy(then func(error)) func(string) {
	if h.b.NoCopying {
		h.b.later(func() { then(errors.New("not allowed")) })
		return func(string) {}
	}
	return func(text string) {
		h.b.Clipboard = text
		h.b.later(func() { then(nil) })
	}
}

func (h host) Download(name, _ string, data []byte, _ int, then func(bool, error)) {
	if !h.b.Sandboxed {
		h.b.Downloads[name] = data
	}
	h.b.later(func() { then(h.b.Sandboxed, nil) })
}

func (h host) Fetch(url string, then func(any, error)) {
	h.b.Fetched = append(h.b.Fetched, url)
	h.b.later(func() {
		if text, ok := h.b.URLs[url]; ok {
			then([]byte(text), nil)
		} else {
			then(nil, errors.New("the server answered 404"))
		}
	})
}
