package page

import (
	"image"
	"strings"
	"syscall/js"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/tartan-graph/tartan/web/internal/gpu"
	"github.com/tartan-graph/tartan/web/internal/jsbytes"
	"github.com/tartan-graph/tartan/web/internal/scene"
	"github.com/tartan-graph/tartan/web/internal/state/view"
	"github.com/tartan-graph/tartan/web/internal/svg"
)

// layers paints the stage's three: regions and labels on 2D canvases, where the
// browser's paths and fonts are free, and edges and pies between them with ebiten.
type layers struct {
	page    *page
	painter *gpu.Painter
	paintJS js.Value
	widths  map[string]float32

	frame   scene.Frame
	camera  scene.Camera // that the frame was built for
	margin  float32      // drawn around a cached frame; 0 if it is not cached
	redraws int
	hover   int32
	shifted scene.Camera // the camera of the last paint
	rests   int          // counts moves, so that only the last one's timer rebuilds

	cache      *ebiten.Image
	cacheFresh bool
}

// cacheMargin is how far a large picture can be panned before its edge shows.
const cacheMargin = 200

func (st *layers) init(p *page) {
	st.page, st.paintJS, st.widths = p, bridge.Get("paint"), map[string]float32{}
	st.paintJS.Call("watch", svg.Font, js.FuncOf(func(_ js.Value, args []js.Value) any {
		p.Stage.Resize(float32(args[0].Float()), float32(args[1].Float()))
		return nil
	}), js.FuncOf(func(js.Value, []js.Value) any {
		st.flatten("The browser took back its graphics context, so this is drawn as SVG. Nothing is lost, and a reload brings back full speed.")
		return nil
	}))
}

// run hands control to ebiten, and falls back to SVG if that ends.
func (st *layers) run() {
	var err error
	st.painter, err = gpu.New()
	if err == nil && st.paintJS.Call("hasWebGL2").Bool() {
		ebiten.SetTPS(ebiten.SyncWithFPS)
		_ = ebiten.RunGameWithOptions(st, &ebiten.RunGameOptions{ScreenTransparent: true, InitUnfocused: true}) // it ends only by failing
	}
	st.flatten("This browser has no WebGL2, so the picture is drawn as SVG, which is slower for large graphs.")
}

func (st *layers) flatten(reason string) {
	if !st.page.Display.Flat {
		element("stage").Get("classList").Call("add", "flat")
		st.page.Display.Flat, st.page.Display.FlatReason = true, reason
		st.page.Loop.Update()
	}
}

func (st *layers) measure(text string) float32 {
	width, known := st.widths[text]
	if !known {
		if len(st.widths) > 20000 {
			clear(st.widths)
		}
		width = float32(st.paintJS.Call("measure", text).Float())
		st.widths[text] = width
	}
	return width
}

// paint brings the layers up to date. While only the camera moves over a large
// picture, the cached one is shifted, and it is built again when the camera rests.
func (st *layers) paint() {
	p := st.page
	switch s := p.Stage.Scene(); {
	case p.Loop.Redraws == st.redraws && p.Stage.Camera == st.shifted && p.Stage.Hover == st.hover:
		return
	case p.Loop.Redraws != st.redraws || st.margin == 0 && p.Stage.Camera != st.camera:
		st.build(s)
	case p.Stage.Camera != st.shifted:
		st.rests++
		turn := st.rests
		host{p}.After(140*time.Millisecond, func() {
			if turn == st.rests {
				p.Loop.Redraw()
			}
		})
	}
	st.shifted, st.hover = p.Stage.Camera, p.Stage.Hover
	if st.camera.Zoom > 0 {
		scale, dx, dy := st.camera.Onto(p.Stage.Camera)
		st.paintJS.Call("shift", scale, dx, dy)
	}
	if !p.Display.Flat {
		st.paintJS.Call("present")
	}
}

func (st *layers) build(s view.Drawing) {
	p := st.page
	st.redraws, st.camera, st.margin, st.cacheFresh = p.Loop.Redraws, p.Stage.Camera, 0, false
	st.rests++
	if s == nil {
		st.frame = scene.Frame{}
	} else {
		v := p.Stage.View(st.measure)
		if s.Large() {
			v.Margin = cacheMargin
		}
		s.Frame(v, &st.frame)
		if !st.frame.Light() {
			st.margin = v.Margin
		}
	}
	p.Stage.Drew(&st.frame)
	if p.Display.Flat {
		picture := svg.Picture{Frame: &st.frame, Width: p.Stage.Camera.Width, Height: p.Stage.Camera.Height, Bare: true}
		element("flat").Set("innerHTML", string(picture.Bytes()))
		p.poster.follow(&st.frame)
		return
	}
	st.paintRegions()
	st.paintLabels()
}

// Shapes cross to JavaScript packed in one array, as paint.js describes: a call costs more than a number.
func (st *layers) paintRegions() {
	var packed []float32
	for _, r := range st.frame.Regions {
		packed = append(packed, float32(r.Color), r.Fill, r.Stroke, float32(len(r.Loops)))
		for _, loop := range r.Loops {
			packed = append(append(packed, float32(len(loop))), loop...)
		}
	}
	st.paintJS.Call("regions", jsbytes.Floats(packed))
}

func (st *layers) paintLabels() {
	flag := map[bool]float32{true: 1}
	var packed []float32
	var texts []string
	for _, l := range st.frame.Labels {
		packed = append(packed, l.X, l.Y, l.Size, float32(l.Color), flag[l.Halo], flag[l.Bold], l.Badge, float32(l.BadgeColor))
		texts = append(texts, l.Text)
	}
	st.paintJS.Call("labels", jsbytes.Floats(packed), strings.Join(texts, "\n"), float32(st.frame.Stage))
}

// Update implements [ebiten.Game]. Input comes from the DOM, so there is nothing to do.
func (st *layers) Update() error {
	if st.page.Display.Flat {
		return ebiten.Termination // a lost context must not be drawn to
	}
	return nil
}

// Layout implements [ebiten.Game], with one pixel to each of the canvas's.
func (st *layers) Layout(width, height int) (int, int) {
	ratio := ebiten.Monitor().DeviceScaleFactor()
	return max(1, int(float64(width)*ratio)), max(1, int(float64(height)*ratio))
}

// Draw implements [ebiten.Game].
func (st *layers) Draw(screen *ebiten.Image) {
	p := st.page
	if st.camera.Width == 0 || st.camera.Zoom == 0 {
		return
	}
	p.poster.follow(&st.frame)
	ratio := float32(screen.Bounds().Dx()) / p.Stage.Camera.Width
	if st.margin == 0 {
		st.painter.Draw(screen, &st.frame, 0, ratio)
	} else {
		st.drawCached(screen, ratio)
	}
	if tip, shown := p.Stage.Tip(p.Selection.Node); shown && p.Stage.Hover >= 0 {
		ring := scene.Ring{X: tip.X, Y: tip.Y, Radius: tip.Radius + 2.5, Width: 1.5, Color: p.Display.Colors().Ink}
		st.painter.Draw(screen, &scene.Frame{Rings: []scene.Ring{ring}}, 0, ratio)
	}
}

func (st *layers) drawCached(screen *ebiten.Image, ratio float32) {
	inset := int(st.margin * ratio) // whole pixels, so that a resting picture is not resampled
	if size := screen.Bounds().Size().Add(image.Pt(2*inset, 2*inset)); st.cache == nil || st.cache.Bounds().Size() != size {
		if st.cache != nil {
			st.cache.Deallocate()
		}
		st.cache, st.cacheFresh = ebiten.NewImageWithOptions(image.Rectangle{Max: size}, &ebiten.NewImageOptions{Unmanaged: true}), false
	}
	if !st.cacheFresh {
		st.cacheFresh = true
		st.cache.Clear()
		st.painter.Draw(st.cache, &st.frame, float32(inset)/ratio, ratio)
	}
	scale, dx, dy := st.camera.Onto(st.page.Stage.Camera)
	options := &ebiten.DrawImageOptions{Filter: ebiten.FilterLinear, DisableMipmaps: true}
	options.GeoM.Translate(float64(-inset), float64(-inset))
	options.GeoM.Scale(float64(scale), float64(scale))
	options.GeoM.Translate(float64(dx*ratio), float64(dy*ratio))
	screen.DrawImage(st.cache, options)
}
