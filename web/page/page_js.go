package page

import (
	"syscall/js"
	"time"

	"github.com/tartan-graph/tartan/web/internal/jsbytes"
	"github.com/tartan-graph/tartan/web/internal/panels"
	"github.com/tartan-graph/tartan/web/internal/state"
	"github.com/tartan-graph/tartan/web/internal/state/jobs"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

var (
	window   = js.Global()
	document = window.Get("document")
	// bridge is made by host.js.
	bridge = window.Get("tartanHost")
)

func element(id string) js.Value { return document.Call("getElementById", id) }

// page is the running app.
type page struct {
	*state.State
	layers   layers
	poster   poster
	prepared wire.Prepared

	onFrame   js.Func
	scheduled bool
	lastFrame float64 // its time in milliseconds, or 0 after a rest
	revision  int
	shown     map[string]string // what each root element holds
}

// Run starts the app. It never returns.
func Run() {
	p := &page{shown: map[string]string{}, revision: -1}
	var err error
	p.prepared, err = wire.Decode[wire.Prepared](jsbytes.ToGo(bridge.Get("prepared")))
	if err != nil {
		panic(err) // the same build wrote it
	}
	p.State, p.poster.page = state.New(host{p}), p
	p.onFrame = js.FuncOf(func(_ js.Value, args []js.Value) any {
		p.frame(args[0].Float())
		return nil
	})
	p.layers.init(p)
	p.listen()
	p.watch("(prefers-color-scheme: dark)", &p.Display.SystemDark)
	p.watch("(prefers-reduced-motion: reduce)", &p.Display.ReducedMotion)
	bridge.Get("engine").Call("watch", js.FuncOf(p.engineArrives))
	p.start()
	p.layers.run()
	select {}
}

func (p *page) engineArrives(_ js.Value, args []js.Value) any {
	p.Loop.Download = jobs.Download{Left: args[0].Float(), Total: args[1].Float()}
	p.Loop.RepaintPanels()
	return nil
}

func (p *page) watch(query string, matches *bool) {
	media := window.Call("matchMedia", query)
	apply := func(js.Value) {
		*matches = media.Get("matches").Bool()
		p.Loop.Update()
	}
	on(media, "change", apply)
	apply(js.Undefined())
}

// wake asks for a frame. None is drawn unasked, so an idle page costs nothing.
func (p *page) wake() {
	if !p.scheduled {
		p.scheduled = true
		bridge.Call("nextFrame", p.onFrame)
	}
}

func (p *page) frame(now float64) {
	elapsed := 16.0
	if p.lastFrame > 0 {
		elapsed = now - p.lastFrame
	}
	if p.Display.Embedded && !p.Stage.Drawn() && p.Work.Positions != nil {
		// The dock comes with the graph and shrinks the stage, to which the first picture would otherwise glide.
		p.renderPanels()
		stage := element("stage")
		p.Stage.Resize(float32(stage.Get("clientWidth").Float()), float32(stage.Get("clientHeight").Float()))
	}
	moving := p.Stage.Animate(time.Duration(elapsed * float64(time.Millisecond)))
	p.layers.paint()
	p.renderPanels()
	p.renderTip()
	p.scheduled, p.lastFrame = false, 0
	if moving {
		p.lastFrame = now
		p.wake()
	}
}

// differs records what a part of the page now holds, and reports whether that is new.
func (p *page) differs(part, content string) bool {
	changed := p.shown[part] != content
	p.shown[part] = content
	return changed
}

func (p *page) renderPanels() {
	if p.revision == p.Loop.Revision {
		return
	}
	p.revision = p.Loop.Revision
	d := p.Display
	if classes := panels.Classes(p.State); p.differs("classes", classes) {
		element("ui").Set("className", classes)
	}
	if p.differs("theme", d.Theme) {
		bridge.Call("setTheme", d.Theme)
	}
	if p.differs("title", p.Work.Title) {
		document.Set("title", p.Work.Title+" – Tartan")
	}
	for _, root := range panels.Render(p.State) {
		if p.differs(root.ID, root.HTML) {
			bridge.Call("morph", element(root.ID), root.HTML)
		}
	}
	if dialog, wanted := element("dialog"), p.shown["dialog"] != ""; wanted && !dialog.Get("open").Bool() {
		dialog.Call("showModal")
	} else if !wanted && dialog.Get("open").Bool() {
		dialog.Call("close")
	}
}

func (p *page) renderTip() {
	tip, shown := p.Stage.Tip(p.Selection.Node)
	content := ""
	if shown {
		content = panels.Tip(tip)
	}
	if p.differs("tip", content) {
		element("tip").Set("innerHTML", content)
		element("surface").Get("classList").Call("toggle", "pointing", p.Stage.Pointing())
	}
	if shown {
		bridge.Call("placeTip", tip.X, tip.Y, tip.Radius)
	}
}
