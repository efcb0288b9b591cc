package page

import (
	"maps"
	"slices"

	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/scene"
)

// poster takes the stage over from the picture that poster.js has put there.
//
// Its shapes go with the first live frame. Labels are placed by the browser's fonts and
// the stage's exact size, so the poster's own stay until the live ones would move anyway.
type poster struct {
	page   *page
	view   setting.Values // when the page had started; nil before
	drawn  bool
	labels []scene.Label // of the first frame
	ended  bool
}

// started is called once the page's first graph has been opened or refused.
func (o *poster) started() {
	o.view = o.page.Settings.Snapshot()
	if !o.page.Files.ShowsPrepared() {
		o.end()
	}
}

// follow is called as each frame is drawn.
func (o *poster) follow(f *scene.Frame) {
	p := o.page
	switch {
	case o.ended || o.view == nil:
	case !p.Files.ShowsPrepared() || p.Display.Flat || !p.Work.Settled || !maps.Equal(o.view, p.Settings.Snapshot()):
		o.end()
	case !o.drawn:
		o.drawn, o.labels = true, slices.Clone(f.Labels)
		bridge.Get("poster").Call("keepLabels")
	case !slices.Equal(o.labels, f.Labels):
		o.end()
	}
}

func (o *poster) end() {
	o.ended = true
	bridge.Get("poster").Call("end")
}
