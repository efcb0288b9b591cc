//go:build e2e

package e2e

import (
	"encoding/base64"
	"path/filepath"
	"slices"
	"strings"
)

type point struct{ X, Y, Radius float64 }

// centre scrolls an element into view, once it exists, and returns its middle.
func (p *tab) centre(selector string) point {
	p.Helper()
	return once[point](p, `(e => {
		e.scrollIntoView({block: "nearest"});
		const r = e.getBoundingClientRect();
		return {x: r.x + r.width / 2, y: r.y + r.height / 2};
	})(document.querySelector(%s))`, selector)
}

// node returns where the app draws a node.
func (p *tab) node(name string) point {
	p.Helper()
	at := eval[*point](p, "tartan.locate(%s)", name)
	if at == nil {
		p.Fatalf("node %q is not drawn", name)
	}
	return *at
}

func (p *tab) mouse(kind string, at point, buttons int) {
	p.must(chromium{p.ctx}.mouse(kind, at, buttons))
}

func (p *tab) hover(at point) { p.mouse("mouseMoved", at, 0) }

func (p *tab) clickAt(at point) {
	p.Helper()
	p.must(p.driver.clickAt(at))
}

// click clicks an element, and only that. The page may move it between the aim and the click,
// so a click that lands elsewhere is kept from the page and tried again.
func (p *tab) click(selector string) {
	p.Helper()
	var miss string
	hit := eventually(func() bool {
		p.until("document.querySelector(%s)?.matches(':not(:disabled)')", selector)
		p.run(clickGuard, selector)
		p.clickAt(p.centre(selector))
		miss = eval[string](p, "window.miss")
		return miss == ""
	})
	if !hit {
		p.Fatalf("a click on %s lands on %.200s", selector, miss)
	}
}

// clickGuard resolves window.miss, after the next press and release, to what was hit in an element's place.
const clickGuard = `void (window.miss = new Promise((done) => {
	const selector = %s, over = new AbortController();
	let stray = "", clicked = false;
	function guard(e) {
		if (clicked) return;
		if (!document.querySelector(selector)?.contains(e.target)) stray ||= e.target.outerHTML;
		if (stray) e.preventDefault(), e.stopImmediatePropagation();
		clicked = e.type === "click";
		if (e.type === "pointerup") setTimeout(() => (over.abort(), done(stray || (clicked ? "" : "nothing"))));
	}
	for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"]) addEventListener(type, guard, {capture: true, signal: over.signal});
}))`

func (p *tab) drag(from, to point) {
	p.hover(from)
	p.mouse("mousePressed", from, 1)
	for step := 1.0; step <= 4; step++ {
		p.mouse("mouseMoved", point{X: from.X + (to.X-from.X)*step/4, Y: from.Y + (to.Y-from.Y)*step/4}, 1)
	}
	p.mouse("mouseReleased", to, 0)
}

// Modifier keys of the DevTools protocol.
const (
	ctrl  = 2
	shift = 8
)

func (p *tab) wheel(at point, delta float64, modifiers int) {
	p.send("Input.dispatchMouseEvent", params{"type": "mouseWheel", "x": at.X, "y": at.Y, "deltaX": 0, "deltaY": delta, "modifiers": modifiers}, nil)
}

// touch puts fingers down, moves them or lifts them all: kind is touchStart, touchMove or touchEnd.
func (p *tab) touch(kind string, fingers ...point) {
	points := []params{}
	for id, at := range fingers {
		points = append(points, params{"x": at.X, "y": at.Y, "id": id})
	}
	p.send("Input.dispatchTouchEvent", params{"type": kind, "touchPoints": points}, nil)
}

// press types one key, named as in the DOM.
func (p *tab) press(key string, modifiers int) {
	codes := map[string]int{"Tab": 9, "Enter": 13, "Escape": 27, " ": 32, "PageUp": 33, "PageDown": 34, "End": 35, "Home": 36, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}
	event := params{"type": "keyDown", "key": key, "modifiers": modifiers, "windowsVirtualKeyCode": codes[key]}
	if key == "Enter" {
		event["text"] = "\r"
	}
	p.send("Input.dispatchKeyEvent", event, nil)
	event["type"] = "keyUp"
	p.send("Input.dispatchKeyEvent", event, nil)
}

func (p *tab) focus(selector string) {
	p.Helper()
	p.until("(e => (e.focus(), e === document.activeElement))(document.querySelector(%s))", selector)
}

// fill replaces the text of a box, as typing would.
func (p *tab) fill(selector, text string) {
	p.Helper()
	p.focus(selector)
	p.run("document.activeElement.select()")
	p.send("Input.insertText", params{"text": text}, nil)
}

// choose gives a select, a slider or a colour picker a value.
func (p *tab) choose(selector, value string) {
	p.Helper()
	once[any](p, `(e => {
		e.value = %s;
		for (const type of ["input", "change"]) e.dispatchEvent(new Event(type, {bubbles: true}));
	})(document.querySelector(%s))`, value, selector)
}

// drop drags files from the desktop onto the middle of the window.
func (p *tab) drop(paths ...string) {
	p.Helper()
	p.dragFiles(paths, "dragEnter", "dragOver")
	p.until(`document.querySelector("#drop-extra")`) // the hardest case: the target has just changed
	p.dragFiles(paths, "drop")
}

func (p *tab) dragFiles(paths []string, events ...string) {
	for i, path := range paths {
		paths[i], _ = filepath.Abs(path)
	}
	for _, kind := range events {
		p.send("Input.dispatchDragEvent", params{"type": kind, "x": 200, "y": 250, "data": params{"items": []any{}, "files": paths, "dragOperationsMask": 1}}, nil)
	}
}

// text returns what an element says, once it exists, with its spaces folded.
func (p *tab) text(selector string) string {
	p.Helper()
	return strings.Join(strings.Fields(once[string](p, "document.querySelector(%s).textContent", selector)), " ")
}

func (p *tab) count(selector string) int {
	p.Helper()
	return eval[int](p, "document.querySelectorAll(%s).length", selector)
}

// expect waits for an element to say all of the wanted things.
func (p *tab) expect(selector string, wanted ...string) {
	p.Helper()
	var got string
	says := eventually(func() bool {
		got = p.text(selector)
		return !slices.ContainsFunc(wanted, func(want string) bool { return !strings.Contains(got, want) })
	})
	if !says {
		p.Fatalf("%s says %q, not all of %q", selector, got, wanted)
	}
}

// download clicks a button that saves a file, and returns the file's name and content.
func (p *tab) download(selector string) (string, []byte) {
	p.Helper()
	p.run(`(() => {
		window.saved = null;
		URL.createObjectURL = (blob) => ((window.offered = blob), "blob:offered");
		HTMLAnchorElement.prototype.click = function () { window.saved = this.download; };
	})()`)
	p.click(selector)
	p.until("window.saved")
	content, err := base64.StdEncoding.DecodeString(eval[string](p, `new Promise((done) => {
		const reader = new FileReader();
		reader.onload = () => done(reader.result.split(";base64,")[1]);
		reader.readAsDataURL(offered);
	})`))
	if err != nil {
		p.Fatal(err)
	}
	return eval[string](p, "saved"), content
}
