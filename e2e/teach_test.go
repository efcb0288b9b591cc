//go:build e2e

package e2e

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tartan-graph/tartan/core/detect"
)

func TestExplainStepsThroughEveryMethod(t *testing.T) {
	p := open(t, "?sample=karate")
	p.click("[data-arg=explain]")
	for _, m := range detect.Methods() {
		method := m.Name
		p.run("tartan.run({method: %s})", method)
		p.settle()
		layout, last := p.node("1"), eval[int](p, "Number(step.max)")
		var captions []string
		figures, moved := 0, false
		p.focus("#surface")
		for range last + 1 {
			p.settle()
			captions, figures = append(captions, p.text("#caption")), figures+p.count("#lesson-figure svg")
			moved = moved || p.node("1") != layout
			p.press("ArrowRight", 0)
		}
		if distinct := len(slices.Compact(slices.Clone(captions))); last < 3 || distinct != last+1 || figures == 0 {
			t.Errorf("%s has %d steps, %d distinct captions and %d figures", method, last+1, distinct, figures)
		}
		if moved != (method == "occam") {
			t.Errorf("%s: nodes leave the layout: %v", method, moved)
		}
		p.press("ArrowLeft", 0)
		p.settle()
		p.expect("#caption", captions[last-1])
	}
}

func TestExplainPlaysAndCutsTheTree(t *testing.T) {
	p := open(t, "?sample=lesmis&method=spoc&k=6&explain")
	p.click("[data-act=play]")
	p.until(`step.value == "1"`)
	p.click("[data-act=play]")
	p.choose("#step", "99")
	p.choose("#cut", "2")
	p.until(`/After 2 splits the graph has 3 communities/.test(caption.textContent)`)
	if leaves := p.count(".tree circle"); leaves != 3 {
		t.Errorf("the cut passes through %d branches", leaves)
	}
	p.click("#transport [data-arg=explain]")
	p.settle()
	if p.count("#lesson") != 0 || p.count("#legend li") != 6 {
		t.Error("closing the lesson does not return to the result")
	}
}

func TestThePlaygroundShowsWhereAMethodBreaks(t *testing.T) {
	p := open(t, "?tab=play")
	score := func() float64 {
		p.settle()
		return eval[float64](p, `Number(document.querySelector("#planted-score b").textContent)`)
	}
	p.click("#playground [value=lfr]")
	easy := score()
	p.choose("#model-param-mixing-slider", "0.85")
	if hard := score(); easy < 0.8 || hard > 0.3 {
		t.Errorf("the score went from %v to %v as the mixing rose", easy, hard)
	}
	if points := p.count("#playground .chart circle"); points != 2 {
		t.Errorf("the trail has %d points", points)
	}
	for _, model := range []string{"osb", "occam"} {
		p.choose("#model", model)
		if score() < 0.3 {
			t.Errorf("%s at its defaults scores %v", model, score())
		}
	}
}

func TestEditingByHand(t *testing.T) {
	p := open(t, "?sample=two-cliques&method=spoc&k=2&edit")
	for _, node := range []string{"B1", "B2", "B3"} {
		p.clickAt(p.node("Centre"))
		p.clickAt(p.node(node))
		p.settle()
	}
	p.expect("#summary", "11 nodes, 23 edges")
	if len(p.result().shared()) != 0 {
		t.Error("the centre is still shared after its edges to one clique are gone")
	}

	p.clickAt(p.node("A5"))
	p.clickAt(point{X: 350, Y: 100})
	p.settle()
	p.expect("#summary", "12 nodes, 24 edges")

	p.fill("#edit-form [name=a]", "Zoë")
	p.fill("#edit-form [name=b]", "B5")
	p.press("Enter", 0)
	p.settle()
	if groups := p.result().groups(); !slices.Contains(groups, "B1 B2 B3 B4 B5 Zoë") {
		t.Errorf("the typed node did not join its neighbour: %q", groups)
	}
	p.click("#edit-form [data-act=remove-node]")
	p.settle()
	p.expect("#summary", "12 nodes, 24 edges")
	p.click("[data-act=undo]")
	p.settle()
	p.expect("#summary", "13 nodes, 25 edges")
}

func TestPresentationMode(t *testing.T) {
	p := open(t, "?sample=karate")
	p.click("[data-arg=view]")
	p.click("[data-arg=present]")
	p.settle()
	if eval[bool](p, "stage.clientWidth < innerWidth || stage.offsetTop > 0") || p.count("#strip-legend button") < 2 {
		t.Error("the stage does not fill the window over a legend")
	}
	p.press("Escape", 0)
	p.until(`document.querySelector("#legend")`)
}

func TestTheLessonsLinksWork(t *testing.T) {
	doc, err := os.ReadFile("../docs/lessons.md")
	if err != nil {
		t.Fatal(err)
	}
	links := regexp.MustCompile(`\(http://127\.0\.0\.1:8080/(\?[^)]+)\)`).FindAllStringSubmatch(string(doc), -1)
	if len(links) < 3 {
		t.Fatalf("found %d links", len(links))
	}
	p := newTab(t)
	for _, link := range links {
		p.visit(site + link[1])
		p.settle()
		if p.count("#problem") > 0 || len(p.result().Communities) == 0 || strings.Contains(link[1], "explain") != (p.count("#lesson") == 1) {
			t.Errorf("%s does not open as written: %s", link[1], p.text("#overlay"))
		}
	}
}
