//go:build e2e

package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// recipe returns the very blocks of code that docs/embedding.md prints under a heading.
func recipe(t *testing.T, heading string, count int) (blocks []string) {
	_, section, _ := strings.Cut(readFile(t, "../docs/embedding.md"), "### "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n### ")
	for _, block := range regexp.MustCompile("(?s)```\\w+\n(.*?)```").FindAllStringSubmatch(section, -1) {
		blocks = append(blocks, block[1])
	}
	if len(blocks) < count {
		t.Fatalf("the recipe for %s has %d blocks, not %d", heading, len(blocks), count)
	}
	return blocks
}

// docsFolder returns a folder with the site at a path inside it, and the other files.
func docsFolder(t *testing.T, siteAt string, files map[string]string) string {
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, siteAt), os.DirFS(siteDir)); err != nil {
		t.Fatal(err)
	}
	writeFiles(t, dir, files)
	return dir
}

// expectDemo checks that an element shows two communities that share a node.
func (p *tab) expectDemo(id, pure, shared string) {
	p.Helper()
	p.centre("#" + id)
	if got := eval[result](p, "document.getElementById(%s).result()", id); len(got.Communities) != 2 || got.holding(shared) != 2 {
		p.Errorf("%s gave %+v", id, got)
	}
	p.run(`document.getElementById(%s).scrollIntoView({block: "center", behavior: "instant"})`, id)
	p.expectColored(p.demoNode(id, pure))
}

func TestMkDocsRecipe(t *testing.T) {
	blocks := recipe(t, "MkDocs", 2)
	dir := docsFolder(t, "docs/tartan", map[string]string{"mkdocs.yml": blocks[0], "docs/index.md": "# Home", "docs/networks.md": blocks[1], "docs/club.csv": bowtie})
	runIn(t, dir, "mkdocs", "build", "--strict")

	host := newOrigin(t, http.StripPrefix("/manual/", http.FileServer(http.Dir(filepath.Join(dir, "site")))))
	p := newHostTab(t)
	// The stock theme calls on other hosts for its own scripts.
	p.send("Network.enable", params{}, nil)
	p.send("Network.setBlockedURLs", params{"urls": []string{"https://*"}}, nil)
	p.inject("window.hljs = {highlightAll() {}, initHighlightingOnLoad() {}}")
	p.visit(host.URL + "/manual/networks/")
	p.expectDemo("club", "Ann", "Hub")
	p.expectDemo("inline", "Ada", "Cleo")
}

func TestSphinxRecipe(t *testing.T) {
	blocks := recipe(t, "Sphinx", 2)
	dir := docsFolder(t, "_static/tartan", map[string]string{"conf.py": blocks[0], "index.rst": "Networks\n========\n\n" + blocks[1], "_static/club.csv": bowtie})
	runIn(t, dir, "sphinx-build", "-W", "-q", ".", "_build")

	p := newHostTab(t)
	p.visit(newOrigin(t, http.FileServer(http.Dir(filepath.Join(dir, "_build")))).URL)
	p.expectDemo("club", "Ann", "Hub")

	p.visit("file://" + filepath.Join(dir, "_build/index.html"))
	if got := eval[string](p, "club.ready.catch((e) => e.message)"); !strings.Contains(got, "Serve its folder") {
		t.Errorf("opened from the disk, the demo says %q", got)
	}
	p.until(`club.shadowRoot.querySelector("p").checkVisibility()`)
}

func TestJupyterRecipe(t *testing.T) {
	isolateJupyter(t)
	t.Setenv("PATH", absolute(t, filepath.Dir(binary))+string(os.PathListSeparator)+os.Getenv("PATH"))
	dir := t.TempDir()
	executeNotebook(t, dir, recipe(t, "Jupyter", 1)[0])
	runIn(t, dir, "jupyter", "trust", "demo.ipynb")
	p := openNotebook(t, serveNotebooks(t, dir)("demo.ipynb"))
	const frame = `iframe[src*="graph.html"]`
	p.centre(frame)
	demo := p.sandboxed("graph.html")
	demo.settle()
	if demo.count(".embedded #strip-legend button") < 2 {
		t.Error("the frame does not look like an embed, so its settings did not survive the redirect")
	}
	at, corner := demo.node("Myriel"), eval[point](p, "document.querySelector(%s).getBoundingClientRect()", frame)
	p.expectColored(point{corner.X + at.X, corner.Y + at.Y, at.Radius})

	demo.run(`tartan.set({controls: "export"})`)
	for _, button := range []string{"[data-arg=export]", "[data-act=download][data-arg=csv]"} {
		demo.until("document.querySelector(%s)", button)
		demo.run("document.querySelector(%s).click()", button)
	}
	demo.expect("#shared", "Valjean")
	demo.expect("#export-note", "may block")
}
