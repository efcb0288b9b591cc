//go:build e2e

package e2e

import (
	"math"
	"net/http"
	"strings"
	"testing"
)

// inSandbox shows the app in a sandbox, and returns the method that it ran or why it ran none.
func inSandbox(t *testing.T, app *origin) string {
	p := newTab(t)
	p.visit(staticHost(t, "", map[string]string{
		"/": `<!doctype html><iframe sandbox="allow-scripts" width="700" height="480" src="` + app.URL + `/#embed&sample=karate&method=spoc"></iframe>`,
	}).URL)
	return eval[string](p.sandboxed(app.URL), `tartan.result().then((r) => r.method, () => document.querySelector("#loading").innerText)`)
}

func TestASandboxWorksOrSaysOnceWhatItNeeds(t *testing.T) {
	files := http.FileServer(http.Dir(siteDir))
	plain := newOrigin(t, files)
	if said := inSandbox(t, plain); !strings.Contains(said, "allow-same-origin") || !strings.Contains(said, "Access-Control-Allow-Origin") {
		t.Errorf("without CORS the frame says %q", said)
	}

	withCORS := newOrigin(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Access-Control-Allow-Origin", "*")
		files.ServeHTTP(w, r)
	}))
	if said := inSandbox(t, withCORS); said != "spoc" {
		t.Errorf("with CORS the frame says %q", said)
	}
	// By now the first frame has had time for many reloads.
	if loads := strings.Count(strings.Join(plain.asked(), "\n")+"\n", "/\n"); loads != 1 {
		t.Errorf("the page was loaded %d times", loads)
	}
}

// deck is a reveal.js presentation of ten slides, which it scales, with a demo on the second.
func deck(t *testing.T, demo func(app *origin) string) *tab {
	const reveal = "../node_modules/reveal.js/dist/reveal"
	files := map[string]string{"/reveal.js": readFile(t, reveal+".js")}
	host := staticHost(t, "", files)
	files["/"] = hostPage("reveal.js", `<style>`+readFile(t, reveal+".css")+`</style><div class="reveal"><div class="slides">
		<section>Title</section><section>`+demo(host)+`</section>`+strings.Repeat("<section>More</section>", 8)+`</div></div>
		<script>window.shown = Reveal.initialize({width: 1400, height: 900, transition: "none"}).then(() => Reveal.slide(1))</script>`)
	p := newHostTab(t)
	p.visit(host.URL)
	p.run("shown")
	return p
}

// expectKeysTurnSlides clicks on a demo before each of a clicker's keys.
func (p *tab) expectKeysTurnSlides(click func()) {
	p.Helper()
	for key, slide := range map[string]int{"PageDown": 2, "ArrowRight": 2, " ": 2, "PageUp": 0, "ArrowLeft": 0} {
		p.run("Reveal.slide(1)")
		click()
		p.until(`document.activeElement.id === "demo"`)
		p.press(key, 0)
		p.until("Reveal.getIndices().h === %s", slide)
	}
	p.run("Reveal.slide(1)")
}

func TestADemoInASlideShow(t *testing.T) {
	p := deck(t, func(app *origin) string {
		return `<script src="` + app.otherSite() + `/lib/tartan/embed.js"></script>
			<tartan-graph id="demo" height="800" theme="light" method="spoc" k="2" controls="legend">` + bowtie + `</tartan-graph>`
	})
	if scale := eval[float64](p, "Reveal.getScale()"); math.Abs(scale-1) < 0.1 {
		t.Fatalf("the slides are scaled by only %v", scale)
	}
	p.expectColored(p.demoNode("demo", "Zoe"))
	p.expectKeysTurnSlides(func() { p.clickAt(p.demoNode("demo", "Hub")) })
	p.until(`heard.some((e) => e.type === "select" && e.detail.node === "Hub")`)

	// The legend's first button would take Space for itself.
	p.expectKeysTurnSlides(func() {
		p.demoNode("demo", "Hub")
		p.clickAt(eval[point](p, "(box => ({x: box.left + 30, y: box.bottom - 15}))(demo.getBoundingClientRect())"))
	})

	p.run(`demo.set({isolate: null})`)
	p.clickAt(p.demoNode("demo", "Zoe"))
	p.until(`document.activeElement === demo && heard.at(-1).detail.node === "Zoe"`)
	p.press("Escape", 0)
	p.until(`document.activeElement === document.body && heard.at(-1).detail.node === null`)
	if eval[bool](p, "Reveal.isOverview()") {
		t.Error("the Esc that let go also reached the slides")
	}
	p.press("PageDown", 0)
	p.until("Reveal.getIndices().h === 2")
}

func TestAPlainFrameInASlideShow(t *testing.T) {
	p := deck(t, func(*origin) string {
		return `<iframe id="demo" width="900" height="600" src="lib/tartan/#embed&sample=two-cliques&controls=none"></iframe>`
	})
	p.until("frames[0].tartan?.settled().then(() => true)")
	p.expectKeysTurnSlides(func() { p.clickAt(p.centre("#demo")) })
}
