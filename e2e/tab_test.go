//go:build e2e

package e2e

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// patience bounds every wait. It is long, because a slow machine is no failure.
const patience = 90 * time.Second

type params = map[string]any

// driver is what the tests ask of every browser.
type driver interface {
	// evaluate gives the text that a JavaScript promise resolves to.
	evaluate(promise string) (string, error)
	navigate(url string) error
	refresh() error
	capture() (png []byte, err error)
	clickAt(point) error
}

// tab is a page in a browser. Its methods end the test on any error.
// Those that call send work only in Chromium.
type tab struct {
	testing.TB
	driver driver
	ctx    context.Context

	mu     sync.Mutex
	faults []string // uncaught exceptions, Go panics and policy violations
}

// newTab opens an empty tab of desktop size, in a profile of its own.
func newTab(t testing.TB) *tab {
	t.Helper()
	return tabIn(browser, t, chromedp.WithNewBrowserContext())
}

// sibling opens another tab in the same profile.
func (p *tab) sibling() *tab { return tabIn(p.ctx, p.TB) }

func tabIn(parent context.Context, t testing.TB, options ...chromedp.ContextOption) *tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(parent, options...)
	p := &tab{TB: t, driver: chromium{ctx}, ctx: ctx}
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	messages := chromedp.Console(ctx)
	go func() {
		for m, err := range messages {
			if err == nil && (m.Type == chromedp.ConsoleException || strings.Contains(m.Text, "panic:") || strings.Contains(m.Text, "Content Security Policy")) {
				p.mu.Lock()
				p.faults = append(p.faults, m.Text)
				p.mu.Unlock()
			}
		}
	}()
	t.Cleanup(func() {
		defer closeTab()
		p.keepShot()
		p.mu.Lock()
		defer p.mu.Unlock()
		for _, fault := range p.faults {
			t.Errorf("in the console: %s", fault)
		}
	})
	p.viewport(1100, 700, 1)
	p.media("prefers-reduced-motion", "reduce") // a software rasteriser makes every animation slow
	return p
}

// open starts the app with a query or a fragment, and waits until its picture is still.
func open(t testing.TB, suffix string) *tab {
	t.Helper()
	p := newTab(t)
	p.visit(site + suffix)
	p.settle()
	return p
}

func (p *tab) keepShot() {
	if dir := os.Getenv("SHOTS"); dir != "" {
		shot, _ := p.driver.capture() // the tab may be gone
		_ = os.WriteFile(filepath.Join(dir, strings.ReplaceAll(p.Name(), "/", "-")+".png"), shot, 0o600)
	}
}

func (p *tab) must(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

// send calls a method of the DevTools protocol. Result may be nil.
func (p *tab) send(method string, args params, result any) {
	p.Helper()
	p.must(chromium{p.ctx}.send(method, args, result))
}

func (p *tab) viewport(width, height int, ratio float64) {
	p.send("Emulation.setDeviceMetricsOverride", params{"width": width, "height": height, "deviceScaleFactor": ratio, "mobile": false}, nil)
}

// media sets one media feature, and returns the others to the browser's own values.
func (p *tab) media(feature, value string) {
	p.send("Emulation.setEmulatedMedia", params{"features": []params{{"name": feature, "value": value}}}, nil)
}

// inject runs a script before those of every page that the tab loads from now on.
func (p *tab) inject(script string) {
	p.send("Page.addScriptToEvaluateOnNewDocument", params{"source": script}, nil)
}

func (p *tab) visit(url string) {
	p.Helper()
	p.must(p.driver.navigate(url))
}

func (p *tab) reload() {
	p.Helper()
	p.must(p.driver.refresh())
}

// try gives the value of a JavaScript expression, awaited. Each %s in it takes an argument as JSON.
func try[T any](p *tab, expression string, args ...any) (value T, err error) {
	for _, arg := range args {
		encoded, _ := json.Marshal(arg)
		expression = strings.Replace(expression, "%s", strings.ReplaceAll(string(encoded), "%", `\u0025`), 1)
	}
	text, err := p.driver.evaluate("(async () => JSON.stringify(await (" + expression + ") ?? null))()")
	if err == nil {
		err = json.Unmarshal([]byte(text), &value)
	}
	if err != nil {
		return value, fmt.Errorf("%.300s: %w", expression, err)
	}
	return value, nil
}

// eval is try for an expression that must not fail.
func eval[T any](p *tab, expression string, args ...any) T {
	p.Helper()
	value, err := try[T](p, expression, args...)
	p.must(err)
	return value
}

// once is eval for an expression that fails until the page has what it names.
func once[T any](p *tab, expression string, args ...any) (value T) {
	p.Helper()
	var err error
	eventually(func() bool {
		value, err = try[T](p, expression, args...)
		return err == nil
	})
	p.must(err)
	return value
}

// run is eval for an expression whose value does not matter.
func (p *tab) run(expression string, args ...any) {
	p.Helper()
	eval[any](p, expression, args...)
}

// until waits for a JavaScript expression to be truthy.
func (p *tab) until(expression string, args ...any) {
	p.Helper()
	once[bool](p, "await ("+expression+") ? true : Promise.reject(new Error('never true'))", args...)
}

// eventually repeats a check until it holds, and reports whether it did so in time.
func eventually(holds func() bool) bool {
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(25 * time.Millisecond) {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}

// settle waits until the app has nothing left to do.
func (p *tab) settle() {
	p.Helper()
	p.run("tartan.settled()")
}

func (p *tab) screenshot() image.Image {
	p.Helper()
	shot, err := p.driver.capture()
	p.must(err)
	picture, err := png.Decode(bytes.NewReader(shot))
	p.must(err)
	return picture
}
