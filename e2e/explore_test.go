//go:build e2e

package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/tartan-graph/tartan/core/detect"
)

// shows reports whether a node is drawn in full colour.
func (p *tab) shows(node, color string) bool {
	p.settle()
	return colorsOf(p.screenshot(), p.node(node), 1)[color] > 300
}

// painted counts the stage's pixels that are not of the stage's own colour.
func (p *tab) painted() (count int) {
	p.settle()
	picture := p.screenshot()
	for y := 120.0; y < 680; y++ {
		for x := 10.0; x < 690; x++ {
			if hexAt(picture, x, y) != "#fbfaf7" {
				count++
			}
		}
	}
	return count
}

func TestRegionsIntersectAndTurnOff(t *testing.T) {
	p := open(t, "?sample=two-cliques&method=spoc&k=2")
	alphaAbove := func(node string) int {
		at := p.node(node)
		return eval[int](p, `regions.getContext("2d").getImageData(%s, %s - stage.offsetTop, 1, 1).data[3]`, at.X, at.Y-at.Radius-4)
	}
	if one, two := alphaAbove("A5"), alphaAbove("Centre"); one == 0 || one > 128 || 2*two < 3*one {
		t.Errorf("opacity is %d in one region and %d where two meet", one, two)
	}
	for _, layer := range []string{"regions", "labels"} {
		before := p.painted()
		p.click("[data-arg=" + layer + "]")
		if after := p.painted(); after > before-300 {
			t.Errorf("turning the %s off took the painted pixels from %d to %d", layer, before, after)
		}
	}
}

func TestLegendHighlightsIsolatesRenamesAndRecolours(t *testing.T) {
	p := open(t, "?sample=two-cliques&method=spoc&k=2&labels=false")
	p.expect("#legend-c0", "A1 & A2", "6 nodes", "conductance 0.13")
	colors := p.legendColors()

	p.hover(p.centre("#legend-c0 button"))
	if !p.shows("A5", colors[0]) || p.shows("B5", colors[1]) {
		t.Error("hovering a community does not pick it out")
	}
	p.hover(point{X: 500, Y: 20})
	if !p.shows("B5", colors[1]) {
		t.Error("the highlight outlasts the hover")
	}

	p.click("#legend-c1 button")
	p.hover(point{X: 500, Y: 20})
	p.fill("#rename", "<b>East</b>")
	p.press("Enter", 0)
	p.choose("#recolor", "#884400")
	if !p.shows("B5", "#884400") || p.shows("A2", colors[0]) {
		t.Error("the isolated community is not alone in its new colour")
	}
	p.expect("#legend-c1 .name", "<b>East</b>")

	p.click("[data-act=undo]")
	p.click("[data-act=undo]")
	p.settle()
	p.expect("#legend-c1 .name", "B1 & B2")
	p.focus("#surface")
	p.press("y", ctrl)
	p.settle()
	p.expect("#legend-c1 .name", "<b>East</b>")
	if !slices.Equal(p.legendColors(), colors) {
		t.Error("one redo also brought back the colour")
	}
}

func TestSearchSelectAndGrow(t *testing.T) {
	p := open(t, "?sample=karate&method=spoc&k=2&alpha=0")
	p.run(`tartan.addEventListener("select", (e) => (window.picked = e.detail))`)
	p.fill("#search", "3")
	if first := p.text("#matches li"); first != "3" || p.count("#matches li") != 8 {
		t.Errorf("the matches start with %q", first)
	}
	p.press("Enter", 0)
	p.expect("#node", "10 edges, in 2 communities", "what chance would give")
	if p.count("#why li") != 2 || p.count("#neighbours .chip") != 10 || eval[string](p, "search.value") != "" {
		t.Error("the card lacks a community or a neighbour, or the search was not cleared")
	}
	if got := eval[string](p, "picked.node + ' in ' + picked.communities.length"); got != "3 in 2" {
		t.Errorf("the select event says %s", got)
	}
	p.clickAt(p.node("17"))
	p.until(`document.querySelector("#node h2").textContent == "17"`)
	p.click("[data-act=grow]")
	p.expect("#grown", "conductance", "17", "6", "7")
}

func TestBridgesAndOverlapsAreLinkedToTheStage(t *testing.T) {
	p := open(t, "?sample=karate&method=spoc&k=2&alpha=0&tab=overlaps&labels=false")
	if first := p.text("#bridges li .name"); first != "3" || p.count("#bridges li") != 6 {
		t.Errorf("the bridges start with %q, not the club's most divided member", first)
	}
	p.expect("#upset .count", "6")
	p.click("#upset button")
	p.expect("#upset .chips", "3", "9", "14", "20", "31", "32")
	if p.shows("1", "#0072b2") || p.shows("1", "#e69f00") {
		t.Error("a node outside the overlap is not faded")
	}
	p.click("#bridges li button")
	p.expect("#node h2", "3")
}

// trace collects in window.trail the places at which a node is drawn. To the page, frames then seem
// to come at 60 a second, so that a busy machine skips none.
func (p *tab) trace(node string) {
	p.run(`(() => {
		let clock = 0;
		window.trail = new Set();
		tartanHost.nextFrame = (draw) => requestAnimationFrame(() => {
			draw((clock += 1000 / 60));
			tartan.locate(%s).then((at) => at && trail.add(at.x.toFixed(1)));
		});
	})()`, node)
}

func TestAChangeKeepsColoursAndMovesNodesSmoothly(t *testing.T) {
	p := open(t, "?sample=karate&method=spoc&k=2&labels=false")
	colorOf := func(node string) string {
		return eval[string](p, `tartan.set({select: %s}).then(tartan.settled).then(() => document.querySelector("#why circle").getAttribute("fill"))`, node)
	}
	before, place := colorOf("34"), p.node("34")
	p.click("#node [data-act=select]")

	p.media("prefers-reduced-motion", "no-preference")
	p.trace("17")
	p.fill("#param-k", "3")
	p.press("Enter", 0)
	p.until(`document.querySelectorAll("#legend li").length == 3`)
	p.settle()
	if steps := eval[int](p, "trail.size"); steps < 6 {
		t.Errorf("a node jumped to its place in %d steps", steps)
	}
	if after := colorOf("34"); after != before || distance(place, p.node("34")) > 200 {
		t.Errorf("the leader went from %s at %v to %s at %v", before, place, after, p.node("34"))
	}
}

func TestReducedMotionShowsOnlyTheFinishedLayout(t *testing.T) {
	p := open(t, "?sample=florentine")
	p.trace("17")
	p.run(`tartan.set({sample: "karate"})`)
	p.settle()
	if steps := eval[int](p, "trail.size"); steps < 1 || steps > 3 {
		t.Errorf("a node took %d places", steps)
	}
}

func TestAThresholdLeavesTheLayoutAlone(t *testing.T) {
	p := open(t, "?sample=karate&method=occam&k=2")
	shared, place := len(p.result().shared()), p.node("3")
	p.choose("#param-threshold-slider", "0.1")
	p.settle()
	if now := len(p.result().shared()); now <= shared || p.node("3") != place {
		t.Errorf("shared nodes went from %d to %d, and a node from %v to %v", shared, now, place, p.node("3"))
	}
}

func TestCompareAndRunAll(t *testing.T) {
	p := open(t, "?sample=karate&method=spoc&k=2&alpha=0&labels=false")
	p.click("[data-arg=compare]")
	p.expect("#agreement", "ONMI0.66")
	p.expect("#differing", "6 nodes")
	place := p.node("3")
	p.click("[data-act=show-other][data-arg='1']")
	if !p.shows("3", "#0072b2") && !p.shows("3", "#e69f00") || p.node("3") != place {
		t.Error("the known communities do not show a shared node whole, in the same place")
	}

	p.choose("#compare-with", "occam")
	p.until(`/OCCAM \(2\)/.test(comparison.textContent)`)
	p.click("[data-act=run-all]")
	methods := len(detect.Methods())
	p.until(`document.querySelectorAll("#trials .chart polyline").length == %s`, methods)
	if rows := p.text("#trials tbody"); strings.Count(rows, "s") < methods || p.count("#trials tbody td") != 6*methods {
		t.Errorf("the table lacks scores or times: %s", rows)
	}
}
