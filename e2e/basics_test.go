//go:build e2e

package e2e

import (
	"encoding/json"
	"fmt"
	"image"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tartan-graph/tartan/core/detect"
)

func sample(name string) string { return filepath.Join("../assets/samples", name+".csv") }

type result struct {
	Version     int
	Method      string
	Params      map[string]any
	Communities []struct {
		Members []struct {
			Node  string
			Share float64
		}
	}
}

func (p *tab) result() result {
	p.Helper()
	return eval[result](p, "tartan.result()")
}

// groups lists each community's members.
func (r result) groups() (lines []string) {
	for _, c := range r.Communities {
		var names []string
		for _, m := range c.Members {
			names = append(names, m.Node)
		}
		lines = append(lines, strings.Join(names, " "))
	}
	return lines
}

func (r result) shared() (names []string) {
	seen := map[string]int{}
	for _, name := range strings.Fields(strings.Join(r.groups(), " ")) {
		seen[name]++
		if seen[name] == 2 {
			names = append(names, name)
		}
	}
	return names
}

func hexAt(picture image.Image, x, y float64) string {
	r, g, b, _ := picture.At(int(x), int(y)).RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}

// colorsOf counts the pixels of each colour on a circle inside a node.
func colorsOf(picture image.Image, at point, ratio float64) map[string]int {
	counts := map[string]int{}
	for degree := range 360 {
		sin, cos := math.Sincos(float64(degree) * math.Pi / 180)
		counts[hexAt(picture, (at.X+0.65*at.Radius*cos)*ratio, (at.Y+0.65*at.Radius*sin)*ratio)]++
	}
	return counts
}

func (p *tab) legendColors() []string {
	return eval[[]string](p, `[...document.querySelectorAll("#legend li .swatch circle")].map((c) => c.getAttribute("fill"))`)
}

// generated writes an LFR graph and returns the path of its edges.
func generated(t testing.TB, nodes int, flags ...string) string {
	prefix := filepath.Join(t.TempDir(), "lfr")
	tartan(t, append([]string{"generate", "lfr", "--nodes", fmt.Sprint(nodes), "-o", prefix}, flags...)...)
	return prefix + ".edges"
}

func TestFirstScreenThenADroppedFile(t *testing.T) {
	p := open(t, "")
	p.expect("h1", "Les Misérables")
	p.expect("#welcome", "Drop")
	if p.count("#legend li") < 3 {
		t.Error("the sample has no communities in the legend")
	}

	p.drop(sample("two-cliques"))
	p.until(`document.querySelector("h1").textContent == "two-cliques"`)
	p.settle()
	p.expect("#summary", "11 nodes, 26 edges")
	want := []string{"A1 A2 A3 A4 A5 Centre", "B1 B2 B3 B4 B5 Centre"}
	if got := p.result(); !slices.Equal(got.groups(), want) || got.Method != "auto" || got.Version != 1 {
		t.Errorf("got %+v, want auto to give %v", got, want)
	}
}

func TestASharedNodeShowsItsSharesInPixels(t *testing.T) {
	p := open(t, "?sample=two-cliques&method=spoc&k=2&labels=false")
	// The second ratio comes after the start, as when a window moves to another screen.
	for _, ratio := range []float64{1, 2} {
		p.viewport(1000, 600+int(ratio), ratio)
		p.until(`Math.abs(canvas.width - canvas.clientWidth * %s) + Math.abs(canvas.height - canvas.clientHeight * %s) <= 4`, ratio, ratio)
		p.settle()
		p.expectHalves(ratio)
	}
}

// expectHalves checks the pixels of the two cliques' shared node, and of a pure one.
func (p *tab) expectHalves(ratio float64) {
	p.Helper()
	picture, colors := p.screenshot(), p.legendColors()
	centre, pure := colorsOf(picture, p.node("Centre"), ratio), colorsOf(picture, p.node("A5"), ratio)
	for _, color := range colors {
		if centre[color] < 150 || centre[color] > 180 {
			p.Errorf("at ratio %v, %s takes %d° of the centre, want nearly half", ratio, color, centre[color])
		}
	}
	if len(colors) != 2 || pure[colors[0]] != 360 {
		p.Errorf("at ratio %v a node of one community shows %v, with legend %v", ratio, pure, colors)
	}
}

func TestAPieHasAnyNumberOfSlices(t *testing.T) {
	var edges strings.Builder
	for petal := range 9 {
		for i := range 4 {
			fmt.Fprintf(&edges, "hub p%d_%d\n", petal, i)
			for j := range i {
				fmt.Fprintf(&edges, "p%d_%d p%[1]d_%[3]d\n", petal, i, j)
			}
		}
	}
	p := open(t, "?labels=false")
	p.run("tartan.load(%s).then(() => tartan.run({method: 'spoc', k: 9, alpha: 0}))", edges.String())
	p.settle()
	shown, colors := colorsOf(p.screenshot(), p.node("hub"), 1), p.legendColors()
	for _, color := range colors {
		if shown[color] < 10 {
			t.Errorf("the hub shows %s on only %d°", color, shown[color])
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(colors)))) != 9 {
		t.Errorf("want nine colours, got %v", colors)
	}
}

func TestBrowserAgreesWithCommandLine(t *testing.T) {
	p := open(t, "?sample=karate&method=spoc&k=2&alpha=0")
	if got := strings.Join(p.result().shared(), " "); got != "3 9 14 20 31 32" {
		t.Errorf("the URL's parameters give the overlap %s, not the paper's", got)
	}
	for _, name := range []string{"karate", "lesmis", "florentine", "two-cliques"} {
		p.run("tartan.set({sample: %s})", name)
		p.expectMethodsAgree(sample(name))
	}
	// Only a larger graph takes the rewritten WebAssembly through the sparse solvers and the batched moves.
	large := generated(t, 3000)
	p.drop(large)
	p.until(`document.querySelector("h1").textContent == "lfr"`)
	p.expectMethodsAgree(large)
}

// expectMethodsAgree runs every method on the file that is open, there and on the command line.
func (p *tab) expectMethodsAgree(file string) {
	p.Helper()
	for _, m := range detect.Methods() {
		var native result
		p.must(json.Unmarshal([]byte(tartan(p, "detect", file, "--method", m.Name, "--format", "json")), &native))
		got := eval[result](p, "tartan.run({method: %s})", m.Name)
		// The Florentine families have no clique of four for cpm to find.
		empty := len(got.Communities) == 0 && (m.Name != "cpm" || file != sample("florentine"))
		if empty || got.Method != m.Name || !slices.Equal(got.groups(), native.groups()) {
			p.Errorf("%s on %s:\nbrowser %.300q\nnative  %.300q", m.Name, file, got.groups(), native.groups())
		}
	}
}

func TestCancelStopsALongRunAndKeepsTheResult(t *testing.T) {
	p := open(t, "?sample=karate")
	p.drop(generated(t, 3000))
	p.until(`document.querySelector("h1").textContent == "lfr"`)
	before := p.result()
	p.run(`void tartan.run({method: "nmf", k: 1000}).then(() => (window.ending = "finished"), (e) => (window.ending = e.message))`)
	p.until(`/Running/.test(document.querySelector("#activity")?.textContent)`)
	p.click("#cancel")
	p.until("window.ending")
	if got := eval[string](p, "ending"); got != "cancelled" {
		t.Errorf("the run's promise ended with %q", got)
	}
	if after := p.result(); after.Method != "auto" || !slices.Equal(after.groups(), before.groups()) {
		t.Error("the earlier result is gone")
	}
	if got := eval[result](p, `tartan.run({seed: 2})`); len(got.Communities) < 2 {
		t.Error("the next run found nothing")
	}
}

func TestBadInputKeepsTheGraph(t *testing.T) {
	p := open(t, "?sample=karate")
	before := p.result()
	p.drop(tempFile(t, "bad.csv", "source,target,weight\na,b,1\nb,c,heavy\n"))
	p.expect("#problem", "bad.csv", "line 3", "heavy")
	for call, want := range map[string]string{
		`tartan.load("")`:                  "empty",
		`tartan.load(7)`:                   "takes text",
		`tartan.run({method: "louvian"})`:  "choose one of",
		`tartan.run({k: -1})`:              "whole number",
		`tartan.run({gamma: 1, other: 2})`: "no parameter",
	} {
		if got := eval[string](p, call+`.then(() => "no error", (e) => e.message)`); !strings.Contains(got, want) {
			t.Errorf("%s: %q, want %q in it", call, got, want)
		}
	}
	p.settle()
	p.expect("h1", "karate")
	if !slices.Equal(p.result().groups(), before.groups()) {
		t.Error("the result changed")
	}
}

func TestPickAndPaste(t *testing.T) {
	p := open(t, "")
	var input struct {
		Result struct {
			ObjectID string `json:"objectId"`
		} `json:"result"`
	}
	p.send("Runtime.evaluate", params{"expression": `document.getElementById("file")`}, &input)
	path, _ := filepath.Abs(sample("florentine"))
	p.send("DOM.setFileInputFiles", params{"objectId": input.Result.ObjectID, "files": []string{path}}, nil)
	p.until(`/15 nodes, 20 edges/.test(summary.textContent)`)

	p.click(`[data-arg=open]`)
	p.fill("#paste-form textarea", "東京,大阪\n大阪,القاهرة\nالقاهرة,東京\n")
	p.click("#paste-form button")
	p.until(`/3 nodes, 3 edges/.test(summary.textContent) && !dialog.open`)

	p.run(`(() => {
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", "a b\nb c\nc d\nd a\n");
		document.body.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
	})()`)
	p.until(`/4 nodes, 4 edges/.test(summary.textContent)`)
}

func distance(a, b point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func TestHoverPanZoomDragAndFit(t *testing.T) {
	p := open(t, "?sample=two-cliques&method=spoc&k=2")
	centre, other := p.node("Centre"), p.node("A5")
	p.hover(centre)
	p.until(`tip.textContent`)
	p.expect("#tip", "Centre", "50%")

	p.drag(point{X: 300, Y: 80}, point{X: 340, Y: 110})
	if got := p.node("Centre"); distance(got, point{X: centre.X + 40, Y: centre.Y + 30}) > 1 {
		t.Errorf("a pan by 40, 30 took %v to %v", centre, got)
	}
	p.wheel(p.node("Centre"), -200, 0)
	p.until(`tartan.locate("Centre").then((at) => at.radius > %s)`, centre.Radius*1.1)
	p.click(`[data-act=fit]`)
	p.settle()
	if got := p.node("A5"); distance(got, other) > 1 {
		t.Errorf("fit left a node at %v, not %v", got, other)
	}

	goal := point{X: centre.X, Y: centre.Y + 120}
	p.drag(centre, goal)
	p.settle()
	if got := p.node("Centre"); distance(got, goal) > 2 {
		t.Errorf("the dragged node is at %v, not %v", got, goal)
	}
}

func TestAnIdlePageDrawsNothing(t *testing.T) {
	p := newTab(t)
	p.inject(`{
		window.work = 0;
		for (const [owner, name] of [[window, "requestAnimationFrame"], [WebGL2RenderingContext.prototype, "drawElements"]]) {
			const real = owner[name];
			owner[name] = function (...args) { work++; return real.apply(this, args); };
		}
	}`)
	p.visit(site)
	p.settle()
	p.until(`!document.querySelector("#arriving")`) // the engine comes after the first picture
	p.settle()
	before := eval[int](p, "work")
	time.Sleep(700 * time.Millisecond)
	if after := eval[int](p, "work"); before == 0 || after != before {
		t.Errorf("frames and draws went from %d to %d while idle", before, after)
	}
}
