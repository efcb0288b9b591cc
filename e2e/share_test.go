//go:build e2e

package e2e

import (
	"strings"
	"testing"
)

func TestAShareLinkHoldsTheWork(t *testing.T) {
	p := open(t, "?sample=karate")
	intact := rework(p)
	p.click("#top [data-arg=export]")
	p.click("[data-act=share][data-arg=link]")
	link := p.text("#shared")
	if !strings.HasPrefix(link, site+"#v1.") {
		t.Fatalf("the link is %.80s", link)
	}
	p.click("[data-act=share][data-arg=embed]")
	p.until(`/<tartan-graph share="v1\./.test(document.querySelector("#shared")?.value)`)

	other := open(t, strings.TrimPrefix(link, site))
	intact(other)
	other.run("location.hash = %s", link[len(site):len(link)-200])
	other.expect("#problem", "shared graph")
	other.run(`location.hash = "v2.abc"`)
	other.until(`/later release/.test(problem.textContent)`)

	p.drop(generated(t, 4000))
	p.until(`document.querySelector("h1").textContent == "lfr"`)
	p.click("#top [data-arg=export]")
	p.click("[data-act=share][data-arg=link]")
	p.until(`/too large for a link/.test(dialog.textContent) && document.querySelector("#export-note [data-arg=project]")`)
}

func TestASharedTextLeavesItsButtonsInReach(t *testing.T) {
	p := open(t, "?sample=karate")
	p.click("#top [data-arg=export]")
	for _, size := range [][2]int{{1100, 700}, {1366, 620}, {390, 720}} {
		p.viewport(size[0], size[1], 1)
		for form, text := range map[string]string{"link": "#v1.", "embed": "<tartan-graph"} {
			button := "[data-act=share][data-arg=" + form + "]"
			p.click(button)
			p.expect("#shared", text)
			p.until(`document.querySelector("#export-note p")`)
			for _, selector := range []string{button, "#shared", "#export-note p"} {
				if !p.inReach(selector) {
					t.Errorf("at %v, after the %s, %s is hidden", size, form, selector)
				}
			}
		}
	}
}

// inReach reports whether a click on an element's middle would hit it, without any scrolling.
func (p *tab) inReach(selector string) bool {
	return eval[bool](p, `(e => {
		const r = e.getBoundingClientRect();
		return e.contains(document.elementFromPoint(r.x + r.width / 2, r.y + r.height / 2));
	})(document.querySelector(%s))`, selector)
}
