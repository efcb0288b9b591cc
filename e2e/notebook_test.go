//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The cells that follow the example of docs/python.md. The second one's graph and picture count as too large for a cell.
const (
	tuplesCell = `import os
os.chdir("..")
pairs = [((u, 0), (v, 0)) for u, v in ("ab", "ac", "bc", "cd", "ce", "de")] + [(("a", 0), "</script><b id=injected>")]
tartan_graph.show(pairs, method="spoc", k=2, height=300, controls="legend")`
	largeCell = `tartan_graph._show.MOST_INLINE = 1
tartan_graph.show(nx.barbell_graph(5, 0), theme="dark", height=300)`
)

// expectOutput checks that a cell's output is live, and paints a node that is in one community.
func (p *tab) expectOutput(index int, node string) {
	p.Helper()
	p.until(`document.querySelectorAll("tartan-output")[%s]?.querySelector("tartan-graph")`, index)
	p.run(`(() => {
		document.getElementById("output")?.removeAttribute("id");
		document.querySelectorAll("tartan-output")[%s].querySelector("tartan-graph").id = "output";
	})()`, index)
	p.centre("#output")
	p.until(`output.shadowRoot.querySelector("iframe")?.checkVisibility({opacityProperty: true})`)
	p.expectColored(p.demoNode("output", node))
}

// expectStill checks that an output has its picture, and is not live.
func (p *tab) expectStill() {
	p.Helper()
	p.until(`[...document.querySelectorAll("img")].some((img) => img.src.startsWith("data:image/svg") && img.naturalWidth && img.checkVisibility())`)
	if p.count("tartan-graph") > 0 {
		p.Error("the picture is live")
	}
}

// rerun runs a cell again, and waits for its new output.
func (p *tab) rerun(cell int) {
	p.Helper()
	p.run("Jupyter.notebook.get_cell(%s).execute()", cell)
	p.until(`Jupyter.notebook.get_cell(%s).input_prompt_number !== "*"`, cell)
}

func TestWheelInANotebook(t *testing.T) {
	isolateJupyter(t)
	root := t.TempDir()
	dir := filepath.Join(root, "my work")
	runIn(t, root, venv(t, true)+"/python", "-m", "ipykernel", "install", "--user")
	executeNotebook(t, dir, example(t, "python.md", "python"), tuplesCell, largeCell)
	saved := readFile(t, filepath.Join(dir, "demo.ipynb"))
	kept, _ := os.ReadDir(filepath.Join(dir, "tartan_files"))
	if len(saved) > 300_000 || len(kept) != 3 {
		t.Errorf("the notebook has %d bytes, and beside it are %v", len(saved), kept)
	}
	writeFiles(t, root, map[string]string{"alone/demo.ipynb": saved, "my work/untrusted.ipynb": strings.Replace(saved, "import os", "import  os", 1)})
	runIn(t, dir, "jupyter", "trust", "demo.ipynb")
	runIn(t, dir, "jupyter", "nbconvert", "--to=html", "demo.ipynb")
	address := serveNotebooks(t, root)

	t.Run("reopened", func(t *testing.T) {
		p := openNotebook(t, address("my%20work/demo.ipynb"))
		p.expectOutput(2, "0")
		p.run("Jupyter.notebook.get_cell(0).clear_output()")
		p.expectOutput(0, "('e', 0)")
		p.rerun(0)
		p.expectOutput(0, "Myriel")
		if p.count("#injected") > 0 {
			t.Error("a node's name became HTML")
		}
	})
	t.Run("untrusted", func(t *testing.T) {
		openNotebook(t, address("my%20work/untrusted.ipynb")).expectStill()
	})
	t.Run("moved", func(t *testing.T) {
		// A file in the folder's place keeps it from being written, even by root.
		writeFiles(t, root, map[string]string{"alone/tartan_files": ""})
		p := openNotebook(t, address("alone/demo.ipynb"))
		p.expect("tartan-output p", "run the cell again")
		p.expectStill()
		p.rerun(0)
		p.rerun(2)
		p.expectOutput(2, "0")
	})
	t.Run("converted", func(t *testing.T) {
		p := newTab(t)
		p.viewport(1100, 1200, 1)
		// nbconvert's template calls on other hosts for its own scripts.
		p.send("Network.enable", params{}, nil)
		p.send("Network.setBlockedURLs", params{"urls": []string{"https://*"}}, nil)
		p.visit("file://" + filepath.Join(dir, "demo.html"))
		p.expectOutput(0, "Myriel")
	})
}
