//go:build e2e

package e2e

import (
	"os"
	"strings"
	"testing"
)

func TestAxeFindsNothingSerious(t *testing.T) {
	axe, err := os.ReadFile("../node_modules/axe-core/axe.min.js")
	if err != nil {
		t.Fatalf("run npm ci first: %v", err)
	}
	p := open(t, "?sample=karate&method=spoc&k=3")
	p.send("Runtime.evaluate", params{"expression": string(axe)}, nil)
	audit := func(view string) {
		p.settle()
		for _, fault := range eval[[]string](p, `axe.run({preload: false}).then((r) => r.violations
			.filter((v) => ["serious", "critical"].includes(v.impact)).map((v) => v.id + ": " + v.nodes[0].html))`) {
			t.Errorf("%s: %s", view, fault)
		}
	}
	p.click("#legend-c0 button")
	audit("the legend")
	for _, settings := range []params{
		{"theme": "dark", "tab": "overlaps"}, {"tab": "compare"}, {"theme": "light", "select": "3"},
		{"select": nil, "tab": "data", "explain": 4}, {"explain": false, "present": true}, {"present": false, "model": "osb", "edit": true},
	} {
		p.run("tartan.set(%s)", settings)
		audit(eval[string](p, "JSON.stringify(%s)", settings))
	}
	for _, dialog := range []string{"open", "export", "view"} {
		p.click("#top [data-arg=" + dialog + "]")
		audit(dialog)
		p.press("Escape", 0)
		p.until("!dialog.open")
	}
	p.drop(tempFile(t, "bad.csv", "source,target,weight\na,b,heavy\n"))
	p.until("document.querySelector('#problem')")
	audit("an error")
	p.click("#problem [data-act=review]")
	audit("the preview")
}

func TestEverythingByKeyboard(t *testing.T) {
	p := open(t, "?sample=karate&method=spoc&k=2")
	var reached []string
	for range 32 {
		p.press("Tab", 0)
		reached = append(reached, eval[string](p, `(e => e.id || e.dataset.act || "")(document.activeElement)`))
	}
	for _, want := range []string{"dialog", "surface", "search", "fit", "tab", "method", "param-k", "pin"} {
		if !strings.Contains(strings.Join(reached, " "), want) {
			t.Errorf("Tab never reaches %s: %v", want, reached)
		}
	}

	p.focus("#surface")
	p.press("n", 0)
	p.expect("#node h2", "34")
	p.expect("#live", "34: ", "%")
	start := p.node("34")
	for _, key := range []struct {
		name      string
		modifiers int
	}{{"ArrowUp", shift}, {"ArrowLeft", 0}, {"+", 0}, {"0", 0}} {
		p.press(key.name, key.modifiers)
		p.settle()
		if now := p.node("34"); now == start {
			t.Errorf("%s moved nothing", key.name)
		} else {
			start = now
		}
	}
	p.press("Escape", 0)
	p.until(`document.querySelector("#legend")`)
}

func TestTheTableViewHasTheSameFacts(t *testing.T) {
	p := open(t, "?sample=two-cliques&method=spoc&k=2&tab=data")
	p.click("[data-arg=table]")
	p.expect("#community-table", "2 communities", "1. A1 & A2", "0.13")
	p.expect("#node-table tbody tr:last-child", "Centre", "A1 & A2 (50%), B1 & B2 (50%)")
}

func TestByTouchOnAPhone(t *testing.T) {
	p := newTab(t)
	p.send("Emulation.setDeviceMetricsOverride", params{"width": 375, "height": 720, "deviceScaleFactor": 2, "mobile": true}, nil)
	p.send("Emulation.setTouchEmulationEnabled", params{"enabled": true, "maxTouchPoints": 2}, nil)
	p.visit(site + "?sample=two-cliques&method=spoc&k=2")
	p.settle()
	if eval[bool](p, `[...document.querySelectorAll("#ui button")].some((b) => b.getBoundingClientRect().right > innerWidth) || stage.clientHeight < 300`) {
		t.Error("the page does not fit the screen")
	}

	centre := p.node("Centre")
	p.touch("touchStart", centre)
	p.touch("touchEnd")
	p.expect("#node h2", "Centre")
	p.settle()

	span := distance(p.node("A5"), p.node("B5"))
	p.touch("touchStart", point{X: 150, Y: 110}, point{X: 220, Y: 110})
	p.touch("touchMove", point{X: 130, Y: 110}, point{X: 240, Y: 110})
	p.touch("touchMove", point{X: 115, Y: 110}, point{X: 255, Y: 110})
	p.touch("touchEnd")
	p.settle()
	if ratio := distance(p.node("A5"), p.node("B5")) / span; ratio < 1.9 || ratio > 2.1 {
		t.Errorf("fingers twice as far apart zoomed by %v", ratio)
	}
}

func TestTheThemeFollowsTheSystemAndIsRemembered(t *testing.T) {
	p := open(t, "?sample=florentine")
	stage := func() string {
		p.settle()
		return hexAt(p.screenshot(), 400, 60)
	}
	p.media("prefers-color-scheme", "dark")
	if got := stage(); got != "#15171c" {
		t.Errorf("on a dark system the stage is %s", got)
	}
	p.click("[data-arg=view]")
	p.click("[data-arg=theme][value=light]")
	p.settle()
	p.reload()
	if got := stage(); got != "#fbfaf7" {
		t.Errorf("after choosing light and reloading, the stage is %s", got)
	}
}
