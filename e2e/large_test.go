//go:build e2e

package e2e

import (
	"slices"
	"strings"
	"testing"
)

func TestALargeGraphShowsAMapThenNodes(t *testing.T) {
	p := open(t, "?sample=florentine")
	p.run(`(window.stages = new Set(), new MutationObserver(() => stages.add(document.querySelector("#activity b")?.textContent))
		.observe(overlay, {childList: true, subtree: true, characterData: true}))`)
	p.drop(generated(t, 30000, "--degree", "8"))
	p.until(`document.querySelector("h1").textContent == "lfr"`)
	p.settle()
	// The other stages may be over before a frame is drawn. The state's tests check their order.
	if stages := eval[[]string](p, "[...stages]"); !slices.Contains(stages, "Running Auto") {
		t.Errorf("progress said only %q", stages)
	}
	p.expect("#notice", "Zoom in for nodes")

	if rows := p.count("#legend li"); rows < 2 || rows > 40 {
		t.Errorf("the legend shows %d rows at once", rows)
	}
	p.fill("#filter", "357")
	p.until(`document.querySelector("#legend-c356") && !document.querySelector("#legend-c0")`)

	p.fill("#search", "12345")
	p.press("Enter", 0)
	p.settle()
	p.press("Escape", 0)
	p.until(`!/Zoom in/.test(notices.textContent)`)
	p.expect("#notice", "Showing", "edges")
	p.hover(p.node("12345"))
	p.until(`/12345/.test(tip.textContent)`)
}

func TestRunningOutOfMemoryLeavesAWorkingPage(t *testing.T) {
	p := newTab(t)
	p.inject(`{
		window.Worker = class extends Worker { constructor(url) { super("/tight-worker.js?" + encodeURIComponent(new URL(url, location))); } };
	}`)
	p.visit(site + "?sample=karate")
	p.settle()
	failure := eval[string](p, `tartan.load(Array.from({length: 1500000}, (_, i) => "node-" + i + " other-" + i).join("\n")).then(() => "", (e) => e.message)`)
	if !strings.Contains(failure, "out of memory") {
		t.Fatalf("the load ended with %q", failure)
	}
	p.expect("#problem", "out of memory", "command line")
	p.expect("h1", "karate")
	p.run(`tartan.load("a b\nb c\nc a\n")`)
	p.settle()
	p.expect("#summary", "3 nodes")
}
