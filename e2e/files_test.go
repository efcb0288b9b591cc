//go:build e2e

package e2e

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/png"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestAGuessIsPreviewedAndCanBeOverruled(t *testing.T) {
	p := open(t, "")
	p.drop(tempFile(t, "calls.csv", "office;caller;callee;minutes\nx;Ada;Ben;3\nx;Ben;Cy;4\ny;Cy;Ada;5\ny;Cy;Di;1\n"))
	p.until(`document.querySelector("h1").textContent === "calls"`)
	p.settle()
	p.click("[data-act=review]")
	p.expect("#preview", "caller", "Ada")
	for _, choice := range [][2]string{{"header", "yes"}, {"target", "3"}, {"source", "2"}, {"weight", "4"}} {
		p.choose("#import-"+choice[0], choice[1])
		p.settle()
	}
	p.expect("#import-outcome", "4 nodes, 4 edges", "weights")
	p.click("[data-act=import-done]")
	p.until(`/4 nodes, 4 edges/.test(summary.textContent) && !dialog.open`)
}

func TestASecondFileAddsTruthAndAttributes(t *testing.T) {
	p := open(t, "?method=spoc&k=2&alpha=0")
	p.drop("../assets/samples/karate.cmty", sample("karate"))
	p.until(`/ONMI.*0.66/.test(document.querySelector("#outcome")?.textContent)`)

	p.run(`tartan.load("a b\nb c\nc a\nc d\nd e\ne f\nf d\n")`)
	p.run(`tartan.add("id,team,full name,loyalty\na,x,Ann,1\nb,x,Bo,1\nc,x,Cal,0.2\nd,y,Dee,0.2\ne,y,Eve,1\nf,y,Fay,1\n")`)
	p.click("[data-arg=data]")
	p.choose("#label-attribute", "full name")
	p.choose("#truth-attribute", "team")
	p.settle()
	p.expect("#extras", "2 known communities")
	p.click("[data-arg=communities]")
	p.expect("#legend", "Eve", "ONMI")
	p.choose("#sheet-communities select:has(option[value=loyalty])", "loyalty")
	p.settle()
	if got := p.result(); !strings.Contains(eval[string](p, "JSON.stringify(%s)", got.Params), "loyalty") || p.count("#problem") > 0 {
		t.Errorf("the attribute did not reach SPOC: %v", got.Params)
	}
}

func TestExportsMatchTheCommandLineAndKeepNamesAsText(t *testing.T) {
	const attack = "<img src=x onerror=alert(1)>"
	file := tempFile(t, "odd.csv", "source,target\n"+attack+",=1+1\n=1+1,Lee\nLee,"+attack+"\nLee,Al\n")
	p := open(t, "?sample=karate")
	p.drop(file)
	p.until(`document.querySelector("h1").textContent == "odd"`)
	p.run("tartan.set({select: %s})", attack)
	p.settle()
	p.expect("#node h2", attack)
	if p.count("img") != 0 {
		t.Error("a name became markup")
	}

	p.click("#top [data-arg=export]")
	for _, format := range []string{"csv", "json", "lines"} {
		if _, got := p.download("[data-act=download][data-arg=" + format + "]"); string(got) != tartan(t, "detect", file, "--format", format) {
			t.Errorf("%s differs from the command line's:\n%s", format, got)
		}
	}
	for _, format := range []string{"graphml", "gexf", "project"} {
		name, got := p.download("[data-act=download][data-arg=" + format + "]")
		if info := tartan(t, "info", "--json", tempFile(t, name, string(got))); !strings.Contains(info, `"nodes":4,"edges":4`) {
			t.Errorf("%s reads back as %s", name, info)
		}
	}

	_, picture := p.download("[data-arg=svg]")
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(picture, &svg); err != nil || !slices.Contains(svg.Texts, attack) {
		t.Errorf("the SVG's texts are %q: %v", svg.Texts, err)
	}
}

func TestPNGAtAChosenSize(t *testing.T) {
	p := open(t, "?sample=two-cliques")
	colors := p.legendColors()
	p.click("#top [data-arg=export]")
	p.choose("#png-width", "1500")
	name, data := p.download("[data-arg=png]")
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil || picture.Bounds().Dx() != 1500 || !strings.HasSuffix(name, ".png") {
		t.Fatalf("%s: %v", name, err)
	}
	p.expectPainted(picture, colors)
}

// expectPainted checks that an exported picture has a good deal of each colour.
func (p *tab) expectPainted(picture image.Image, colors []string) {
	p.Helper()
	counts := map[string]int{}
	for y := 0; y < picture.Bounds().Dy(); y += 3 {
		for x := 0; x < picture.Bounds().Dx(); x += 3 {
			counts[hexAt(picture, float64(x), float64(y))]++
		}
	}
	for _, color := range colors {
		if counts[color] < 500 {
			p.Errorf("the PNG has %d samples of %s", counts[color], color)
		}
	}
}

func TestACommandLineResultOpensWithoutARun(t *testing.T) {
	project := filepath.Join(t.TempDir(), "club.tartan")
	tartan(t, "detect", sample("karate"), "--method", "occam", "-k", "3", "-o", project)
	p := open(t, "")
	p.drop(project)
	p.until(`method.value == "occam"`)
	p.settle()
	if got := p.result(); len(got.Communities) != 3 || eval[string](p, `document.getElementById("param-k").value`) != "3" {
		t.Errorf("got %v", got.groups())
	}
}

func TestALostContextOrADeadWorkerLosesNothing(t *testing.T) {
	p := newTab(t)
	p.inject(`{
		window.workers = [];
		window.Worker = class extends Worker { constructor(url) { super(url); workers.push(this); } };
	}`)
	p.visit(site + "?sample=karate")
	intact := rework(p)

	p.run(`workers.forEach((w) => w.dispatchEvent(new Event("error")))`)
	intact(p)

	p.run(`canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext()`)
	p.expect("#flat-notice", "Nothing is lost")
	intact(p)
	if pies := p.count("#flat .nodes > *"); pies < 34 {
		t.Errorf("the stand-in picture has %d slices", pies)
	}
	p.viewport(1000, 650, 1)
	p.settle()
	p.viewport(1100, 700, 1)
	p.reload()
	intact(p)
}

func TestWithoutWebGLThePictureIsSVG(t *testing.T) {
	p := newTab(t)
	p.inject(`{
		const real = HTMLCanvasElement.prototype.getContext;
		HTMLCanvasElement.prototype.getContext = function (kind, ...rest) { return kind.startsWith("webgl") ? null : real.call(this, kind, ...rest); };
	}`)
	p.visit(site + "?sample=two-cliques&labels=false")
	p.settle()
	p.expect("#flat-notice", "no WebGL2")
	shown := colorsOf(p.screenshot(), p.node("Centre"), 1)
	for _, color := range p.legendColors() {
		if shown[color] < 140 {
			t.Errorf("the shared node shows %s on %d°", color, shown[color])
		}
	}
	p.clickAt(p.node("Centre"))
	p.expect("#node h2", "Centre")
}
