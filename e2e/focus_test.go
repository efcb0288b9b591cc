//go:build e2e

package e2e

import (
	"bytes"
	"image/png"
	"testing"
)

func TestCloseUpByMouseAndKeys(t *testing.T) {
	p := open(t, "?sample=two-cliques&method=spoc&k=2")
	colors, home := p.legendColors(), p.node("Centre")
	p.clickAt(home)
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		p.send("Input.dispatchMouseEvent", params{"type": kind, "x": home.X, "y": home.Y, "button": "left", "clickCount": 2}, nil)
	}
	p.expect("#crumbs", "Overview", "Centre")
	if !p.shows("A5", colors[0]) || !p.shows("B5", colors[1]) {
		t.Error("the neighbours are not drawn where the close-up has them")
	}

	p.clickAt(p.node("A5"))
	p.settle()
	p.expect("#crumbs [aria-current]", "A5")
	p.press("i", 0)
	p.expect("#partners", "B1 & B2", "Centre")

	p.click("[data-act=dialog][data-arg=export]")
	_, picture := p.download("[data-act=download][data-arg=png]")
	if _, err := png.Decode(bytes.NewReader(picture)); err != nil {
		t.Error(err)
	}
	p.click("#dialog-head button")
	p.until("!dialog.open")

	p.press("Escape", 0)
	p.settle()
	p.expect("#crumbs [aria-current]", "A5")
	p.click("#crumb-0")
	p.settle()
	if back := p.node("Centre"); back != home {
		t.Errorf("the overview had Centre at %v, and now at %v", home, back)
	}
}
