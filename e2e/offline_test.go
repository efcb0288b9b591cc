//go:build e2e

package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// upload is what a host has: the built site under another release's name.
type upload struct {
	release string
	without string // the end of the name of a file that has not arrived
	down    bool
}

const (
	firstRelease  = "app-000000000001"
	secondRelease = "app-000000000002"
)

// cachingHost serves the current upload under /app/, and lets browsers cache all of it for an hour.
func cachingHost(t *testing.T) (*origin, *atomic.Pointer[upload]) {
	built := regexp.MustCompile(`app-[0-9a-f]{12}`).FindString(readFile(t, filepath.Join(siteDir, "index.html")))
	var current atomic.Pointer[upload]
	current.Store(&upload{release: firstRelease})
	return newOrigin(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		now, name := current.Load(), strings.TrimPrefix(r.URL.Path, "/app/")
		if now.down {
			panic(http.ErrAbortHandler)
		}
		if name == "" {
			name = "index.html"
		}
		data, err := os.ReadFile(filepath.Join(siteDir, strings.Replace(name, now.release, built, 1)))
		switch {
		case name == "guide.html":
			_, _ = w.Write([]byte("<!doctype html><title>Guide</title>"))
		case err != nil || now.without != "" && strings.HasSuffix(name, now.without):
			http.NotFound(w, r)
		default:
			w.Header().Set("Cache-Control", "max-age=3600")
			http.ServeContent(w, r, name, time.Time{}, strings.NewReader(strings.ReplaceAll(string(data), built, now.release)))
		}
	})), &current
}

// expectRelease waits for the app, through a reload of its own, and checks that all its files are of one release.
func (p *tab) expectRelease(release string) {
	p.Helper()
	p.until(`document.querySelector("#legend .row")`)
	files := eval[[]string](p, `performance.getEntriesByType("resource").map((e) => e.name).filter((name) => name.includes("/app-"))`)
	if len(files) < 4 || strings.Count(strings.Join(files, " "), release) != len(files) {
		p.Fatalf("want the files of %s, got %v", release, files)
	}
	if got := p.result(); len(got.Communities) == 0 {
		p.Errorf("%s gave %+v", release, got)
	}
}

func (p *tab) awaitKept(release string) {
	p.Helper()
	p.until(`navigator.serviceWorker.getRegistration().then(async (r) =>
		r?.active?.state === "activated" && !r.installing && !r.waiting && (await caches.keys()).some((name) => name.endsWith(%s)))`, release)
}

func TestOfflineAndNewReleases(t *testing.T) {
	host, current := cachingHost(t)
	p := newTab(t)
	visit := func(suffix string) {
		p.visit("about:blank")
		p.visit(host.URL + "/app/" + suffix)
	}
	goOffline := func() {
		current.Store(&upload{down: true})
		p.send("Network.clearBrowserCache", params{}, nil)
	}
	visit("?sample=two-cliques")
	p.expectRelease(firstRelease)
	p.expectOnlyFrom(host.URL)
	p.awaitKept(firstRelease)

	goOffline()
	visit("index.html?sample=florentine")
	p.expectRelease(firstRelease)
	if !eval[bool](p, `fetch("guide.html").then(() => false, () => true)`) {
		t.Error("the service worker answered for a page that is not the app's")
	}

	current.Store(&upload{release: secondRelease, without: "engine.wasm.gz"})
	visit("?sample=two-cliques")
	p.expectRelease(firstRelease)

	current.Store(&upload{release: secondRelease})
	visit("guide.html")
	if title := eval[string](p, "document.title"); title != "Guide" {
		t.Errorf("another page under the scope became %q", title)
	}
	visit("?sample=two-cliques")
	p.expectRelease(secondRelease)
	p.run("navigator.serviceWorker.ready.then((r) => r.update())") // the browser does so itself, in its own time
	p.awaitKept(secondRelease)

	goOffline()
	visit("?sample=two-cliques")
	p.expectRelease(secondRelease)
}

func TestOfflineAfterServe(t *testing.T) {
	p := newTab(t)
	var address string
	t.Run("while it runs", func(t *testing.T) {
		address = serve(t, binary, tempFile(t, "club.csv", bowtie))
		p.visit(address)
		p.awaitKept("")
		p.visit(address) // now through the service worker
		if got := p.result(); got.holding("Hub") == 0 {
			t.Errorf("the second visit opened %+v", got)
		}
	})
	p.send("Network.clearBrowserCache", params{}, nil)
	p.visit(address + "?sample=karate")
	if got := p.result(); got.holding("34") == 0 {
		t.Errorf("without the server, the page found %+v", got)
	}
}

func TestStalePageOfARemovedRelease(t *testing.T) {
	host, current := cachingHost(t)
	p := newTab(t)
	p.visit(host.URL + "/app/guide.html")
	p.run(`fetch("./?embed&sample=karate&controls=panel").then((r) => r.text())`) // into the browser's cache
	current.Store(&upload{release: secondRelease})
	p.send("Page.navigate", params{"url": host.URL + "/app/?embed&sample=karate&controls=panel"}, nil)
	p.expectRelease(secondRelease)
	if asked := strings.Join(host.asked(), " "); !strings.Contains(asked, firstRelease) {
		t.Errorf("the stale page was never used: %s", asked)
	}
}

func TestLoadingBar(t *testing.T) {
	for name, address := range map[string]string{"static": site, "serve": serve(t, binary)} {
		p := newTab(t)
		p.inject(`window.steps = [];
			new MutationObserver(([{target}]) => target.id === "loading-bar" && steps.push(target.position)).observe(document, {subtree: true, attributeFilter: ["value"]})`)
		p.visit(address + "?embed&edges=a+b")
		p.until("steps.at(-1) > 0.999")
		if steps := eval[[]float64](p, "steps"); len(steps) < 2 || steps[0] > 0.9 || steps[len(steps)-2] >= 1 {
			t.Errorf("%s: the bar went through %.2f", name, steps)
		}
	}
}
