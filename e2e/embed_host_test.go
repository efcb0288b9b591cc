//go:build e2e

package e2e

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
)

// bowtie has two cliques that share Hub.
const bowtie = "Ann,Bob\nAnn,Cy\nBob,Cy\nAnn,Hub\nBob,Hub\nCy,Hub\nHub,Xi\nHub,Yan\nHub,Zoe\nXi,Yan\nXi,Zoe\nYan,Zoe\n"

// holding counts the communities that have a node.
func (r result) holding(node string) (count int) {
	for _, c := range r.Communities {
		for _, member := range c.Members {
			if member.Node == node {
				count++
			}
		}
	}
	return count
}

// origin is a server that remembers what it was asked for.
type origin struct {
	*httptest.Server
	mu    sync.Mutex
	paths []string
}

func newOrigin(t testing.TB, handler http.Handler) *origin {
	o := &origin{}
	o.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		o.mu.Lock()
		o.paths = append(o.paths, r.URL.Path)
		o.mu.Unlock()
		handler.ServeHTTP(w, r)
	}))
	t.Cleanup(o.Close)
	return o
}

func (o *origin) asked() []string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(o.paths), func(path string) bool { return path == "/favicon.ico" })
}

// otherSite is the server's address under a name that makes it another site than 127.0.0.1.
func (o *origin) otherSite() string { return strings.Replace(o.URL, "127.0.0.1", "localhost", 1) }

// staticHost serves files, by their paths, and the site under /lib/tartan/. It sends no special header but the policy.
func staticHost(t testing.TB, policy string, files map[string]string) *origin {
	app := http.StripPrefix("/lib/tartan/", http.FileServer(http.Dir(siteDir)))
	return newOrigin(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if policy != "" {
			w.Header().Set("Content-Security-Policy", policy)
		}
		if content, ok := files[r.URL.Path]; ok {
			_, _ = w.Write([]byte(content))
			return
		}
		app.ServeHTTP(w, r)
	}))
}

func hostPage(script, body string) string {
	return `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width"><script src="` + script + `"></script>` + body
}

// newHostTab is a tab in which heard lists the events of every element, and live() the ids of those with a frame.
func newHostTab(t testing.TB) *tab {
	p := newTab(t)
	p.inject(`if (window === top) {
		window.heard = [];
		for (const type of ["result", "select", "error"]) {
			addEventListener(type, (e) => e.target.localName === "tartan-graph" && heard.push({id: e.target.id, type, detail: e.detail}), true);
		}
		window.frameOf = (demo) => demo.shadowRoot.querySelector("iframe");
		window.live = () => [...document.querySelectorAll("tartan-graph")].filter(frameOf).map((demo) => demo.id);
	}`)
	return p
}

// sandboxed waits for a frame that the page's scripts cannot see into, and returns it as a tab.
// Chromium gives it a process of its own, since it has no origin.
func (p *tab) sandboxed(urlPart string) *tab {
	p.Helper()
	var withFrame chromedp.ContextOption
	found := eventually(func() bool {
		targets, err := chromedp.Targets(p.ctx)
		p.must(err)
		for _, target := range targets {
			if target.Type == "iframe" && strings.Contains(target.URL, urlPart) {
				withFrame = chromedp.WithTargetID(target.TargetID)
				return true
			}
		}
		return false
	})
	if !found {
		p.Fatalf("no frame has %s in its address", urlPart)
	}
	ctx, detach := chromedp.NewContext(p.ctx, withFrame)
	p.Cleanup(detach)
	p.must(chromedp.Do(ctx))
	frame := &tab{TB: p.TB, driver: chromium{ctx}, ctx: ctx}
	frame.until("window.tartan")
	return frame
}

// demoNode returns where an element draws a node, once its picture is still.
func (p *tab) demoNode(id, node string) point {
	p.Helper()
	at := eval[*point](p, "(async (demo) => (await demo.settled(), demo.locate(%s)))(document.getElementById(%s))", node, id)
	if at == nil {
		p.Fatalf("%s does not draw %s", id, node)
	}
	return *at
}

// expectColored checks that the screen has a colour, not a grey, inside a node.
func (p *tab) expectColored(at point) {
	p.Helper()
	r, g, b, _ := p.screenshot().At(int(at.X+at.Radius*0.4), int(at.Y+at.Radius*0.3)).RGBA()
	if max(r, g, b)-min(r, g, b) < 0x4000 {
		p.Errorf("the node at %v is not painted: %04x %04x %04x", at, r, g, b)
	}
}

// expectOnlyFrom checks that the page has fetched nothing from another origin.
func (p *tab) expectOnlyFrom(address string) {
	p.Helper()
	home, _ := url.Parse(address)
	for _, name := range eval[[]string](p, `performance.getEntriesByType("resource").map((entry) => entry.name)`) {
		if u, _ := url.Parse(name); u.Host != home.Host {
			p.Errorf("the page fetched %s", name)
		}
	}
}
