//go:build e2e

package e2e

import (
	"bytes"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestFirefox(t *testing.T) {
	downloads := t.TempDir()
	essentials(t, startFirefox(t, downloads), func(p *tab, button string) []byte {
		p.click(button)
		var files []string
		var content []byte
		saved := eventually(func() bool {
			// Firefox fills a second file, and then gives it the name of the first.
			files, _ = filepath.Glob(filepath.Join(downloads, "*"))
			if len(files) != 1 || filepath.Ext(files[0]) == ".part" {
				return false
			}
			content, _ = os.ReadFile(files[0])
			return len(content) > 0
		})
		if !saved {
			p.Fatalf("%s saved nothing", button)
		}
		p.must(os.Remove(files[0]))
		return content
	})
}

// WebKit's test browser would ask where to save, so its downloads are caught in the page.
func TestWebKit(t *testing.T) {
	essentials(t, startWebKit(t), func(p *tab, button string) []byte {
		_, content := p.download(button)
		return content
	})
}

// essentials is the short suite that every browser must pass. Each step goes on from the one before.
func essentials(t *testing.T, w webDriver, download func(p *tab, button string) []byte) {
	step := func(name string, check func(p *tab)) {
		if !t.Run(name, func(t *testing.T) { check(w.tab(t)) }) {
			t.FailNow()
		}
	}
	open := func(p *tab, name string) {
		p.must(w.pick("#file", sample(name)))
		p.until(`document.querySelector("h1").textContent == %s`, name)
		p.settle()
	}
	step("a file", func(p *tab) {
		p.visit(site + "?labels=false")
		p.settle()
		open(p, "karate")
		p.expect("#summary", "34 nodes, 78 edges")
	})
	step("every method", func(p *tab) { p.expectMethodsAgree(sample("karate")) })
	step("a pie", func(p *tab) {
		open(p, "two-cliques")
		p.run(`tartan.run({method: "spoc", k: 2})`)
		p.settle()
		if p.count("#flat-notice") > 0 {
			p.Error("the picture is not drawn with WebGL2")
		}
		p.expectHalves(1)
	})
	step("a reload", func(p *tab) {
		p.click("#legend-c1 button")
		p.choose("#rename", "East")
		p.settle()
		p.reload()
		p.settle()
		p.expect("#legend-c1", "East")
		if got := p.result(); got.Method != "spoc" || !slices.Equal(got.shared(), []string{"Centre"}) {
			p.Errorf("the work came back as %+v", got)
		}
	})
	step("exports", func(p *tab) {
		colors := p.legendColors()
		p.click("#top [data-arg=export]")
		want := tartan(p, "detect", sample("two-cliques"), "--method", "spoc", "-k", "2", "--format", "lines")
		if got := download(p, "[data-act=download][data-arg=lines]"); string(got) != want {
			p.Errorf("the list of communities differs from the command line's:\n%s", got)
		}
		picture, err := png.Decode(bytes.NewReader(download(p, "[data-arg=png]")))
		p.must(err)
		p.expectPainted(picture, colors)
		p.click("[data-act=share][data-arg=link]")
		p.until(`/Copied|did not allow/.test(document.querySelector("#export-note").textContent)`)
		p.expect("#export-note", "Copied")
	})
	step("an embed", func(p *tab) {
		p.visit(staticHost(p, strictPolicy, map[string]string{
			"/":         hostPage("lib/tartan/embed.js", `<tartan-graph id="club" src="club.csv" method="spoc" k="2"></tartan-graph>`),
			"/club.csv": bowtie,
		}).URL)
		p.expectDemo("club", "Ann", "Hub")
	})
}
