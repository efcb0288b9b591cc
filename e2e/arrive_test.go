//go:build e2e

package e2e

import (
	"image"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// slowHost serves files, and the site under /lib/tartan/, but holds each module back until it is let through.
type slowHost struct {
	*origin
	app, engine func()
}

func newSlowHost(t *testing.T, files map[string]string) slowHost {
	gates := map[string]chan struct{}{"app.wasm.gz": make(chan struct{}), "engine.wasm.gz": make(chan struct{})}
	static := staticHost(t, strictPolicy, files).Config.Handler
	host := slowHost{
		origin: newOrigin(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if gate := gates[path.Base(r.URL.Path)]; gate != nil {
				<-gate
			}
			if path.Ext(r.URL.Path) == ".svg" {
				w.Header().Set("Content-Type", "image/svg+xml")
			}
			static.ServeHTTP(w, r)
		})),
		app:    sync.OnceFunc(func() { close(gates["app.wasm.gz"]) }),
		engine: sync.OnceFunc(func() { close(gates["engine.wasm.gz"]) }),
	}
	t.Cleanup(host.app)
	t.Cleanup(host.engine)
	return host
}

// expectSamePicture checks that few pixels of an area that has a picture in it differ plainly between two screens.
func expectSamePicture(t *testing.T, before, after image.Image, area image.Rectangle, mostPart float64) {
	t.Helper()
	const plainly = 0x4000
	differ := func(a, b image.Image, p, q image.Point) bool {
		r1, g1, b1, _ := a.At(p.X, p.Y).RGBA()
		r2, g2, b2, _ := b.At(q.X, q.Y).RGBA()
		return max(max(r1, r2)-min(r1, r2), max(g1, g2)-min(g1, g2), max(b1, b2)-min(b1, b2)) > plainly
	}
	var inked, changed float64
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if differ(before, before, image.Pt(x, y), area.Min) {
				inked++
			}
			if differ(before, after, image.Pt(x, y), image.Pt(x, y)) {
				changed++
			}
		}
	}
	t.Logf("%.0f pixels changed, beside %.0f of the picture", changed, inked)
	if inked < 2000 || changed > mostPart*inked {
		t.Error("the picture is missing, or it jumped")
	}
}

// area returns the box that a JavaScript expression's element has on the screen, without its rim.
func (p *tab) area(element string) image.Rectangle {
	box := eval[[4]int](p, `((b) => [b.left, b.top, b.right, b.bottom].map(Math.round))(`+element+`.getBoundingClientRect())`)
	return image.Rect(box[0], box[1], box[2], box[3]).Inset(6)
}

func TestThePosterComesFirstAndTheLivePictureTakesItsPlace(t *testing.T) {
	for _, c := range []struct {
		width, height int
		query         string
	}{{1400, 900, "?utm_source=mail"}, {390, 800, "?theme=dark"}} {
		host, p := newSlowHost(t, nil), newTab(t)
		p.viewport(c.width, c.height, 1)
		p.media("prefers-reduced-motion", "no-preference")
		p.visit(host.URL + "/lib/tartan/" + c.query)
		p.until(`document.querySelector("#poster svg")`)
		p.expect("#loading", "MB left")
		p.run(`overlay.hidden = true`)
		before := p.screenshot()
		if asked := strings.Join(host.asked(), " "); strings.Contains(asked, "engine") {
			t.Errorf("the engine shares the line with the page: %s", asked)
		}

		host.app()
		p.settle()
		if eval[bool](p, `getComputedStyle(document.querySelector("#poster .nodes")).display !== "none" || getComputedStyle(canvas).opacity !== "1"`) {
			t.Error("the poster still covers the stage")
		}
		expectSamePicture(t, before, p.screenshot(), p.area("stage"), 0.02)
		p.run(`tartan.set({select: "Valjean"})`)
		p.until(`!document.querySelector("#poster svg") && getComputedStyle(labels).opacity === "1"`)
	}
}

func TestAFileChosenEarlyWaitsForTheEngineAndLeavesNoWrongPoster(t *testing.T) {
	host, p := newSlowHost(t, nil), newTab(t)
	page := host.URL + "/lib/tartan/"
	p.inject(`new MutationObserver(() => window.posted ||= !!document.querySelector("#poster svg")).observe(document, {subtree: true, childList: true})`)
	p.visit(page)
	p.until(`window.posted`)
	p.run(`file.addEventListener("click", (e) => {
		e.preventDefault();
		const chosen = new DataTransfer();
		chosen.items.add(new File([%s], "club.csv"));
		file.files = chosen.files;
		file.dispatchEvent(new Event("change", {bubbles: true}));
	})`, bowtie)
	p.click("#loading-pick")
	p.until(`document.querySelector("#loading-note").checkVisibility()`)
	host.app()
	p.until(`/MB left/.test(document.querySelector("#activity")?.textContent)`)
	host.engine()
	p.until(`document.querySelector("h1").textContent === "club"`)
	p.settle()
	if p.count("#poster svg") != 0 {
		t.Error("the sample's labels stayed")
	}

	for _, other := range []string{"", "?sample=karate", "?sample=lesmis&labels=false", "#" + strings.TrimSpace(readFile(t, "testdata/link-v1.txt"))} {
		p.visit("about:blank")
		p.visit(page + other)
		p.run("tartan.ready")
		if eval[bool](p, "window.posted") {
			t.Errorf("the poster was shown for %.20q", other)
		}
	}
}

func TestADemoWithItsResultIsLiveWithoutTheEngine(t *testing.T) {
	dir := t.TempDir()
	project, poster := filepath.Join(dir, "demo.tartan"), filepath.Join(dir, "demo.svg")
	tartan(t, "render", sample("karate"), "-o", project, "--poster", poster, "--no-labels", "--no-regions")
	host := newSlowHost(t, map[string]string{
		"/":            hostPage("lib/tartan/embed.js", `<tartan-graph id="demo" src="demo.tartan" poster="demo.svg" theme="dark"></tartan-graph>`),
		"/demo.tartan": readFile(t, project),
		"/demo.svg":    readFile(t, poster),
	})
	p := newHostTab(t)
	p.visit(host.URL)
	p.until(`demo.shadowRoot.querySelector("img").naturalWidth && /MB left/.test(demo.shadowRoot.textContent)`)
	before := p.screenshot()

	host.app()
	p.until(`getComputedStyle(frameOf(demo)).opacity === "1"`)
	p.run(`frameOf(demo).contentWindow.overlay.hidden = true`)
	expectSamePicture(t, before, p.screenshot(), p.area(`demo.shadowRoot.querySelector("figure")`), 0.05)
	p.clickAt(p.demoNode("demo", "34"))
	p.until(`heard.some((e) => e.type === "select" && e.detail.node === "34")`)
	host.engine()
	p.until(`heard.some((e) => e.type === "result")`)
}

func TestTheSiteIsWithin5500kBOnAHostThatCompressesNothing(t *testing.T) {
	total := 0
	err := fs.WalkDir(os.DirFS(siteDir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			total += len(readFile(t, filepath.Join(siteDir, name)))
		}
		return err
	})
	t.Logf("the site is %d bytes", total)
	if err != nil || total > 5_500_000 {
		t.Errorf("that is more than 5.5 MB (or it is from ./build.sh quick); error: %v", err)
	}
}

// TestServeSendsAFirstResultIn4MB counts all that a first visit with the user's own file asks for.
func TestServeSendsAFirstResultIn4MB(t *testing.T) {
	address, total := serve(t, binary), int64(0)
	names, _ := fs.Glob(os.DirFS(siteDir), "app-*/*")
	for _, name := range append(names, "index.html", "release.js") {
		if base := path.Base(name); base == "single.txt" || strings.HasPrefix(base, "poster-") && base != "poster-9.svg.gz" {
			continue
		}
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, address+name, nil)
		request.Header.Set("Accept-Encoding", "gzip, deflate, br, zstd")
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		size, _ := io.Copy(io.Discard, response.Body)
		response.Body.Close()
		t.Logf("%s: %d", name, size)
		total += size
	}
	t.Logf("in all: %d", total)
	if len(names) == 0 || total > 4_000_000 {
		t.Errorf("that is more than 4 MB (or it is from ./build.sh quick)")
	}
}
