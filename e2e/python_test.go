//go:build e2e

package e2e

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// venv makes an environment, installs the wheel in it as docs/python.md does, and returns the folder of its programs.
// With libraries it also sees those of the machine, such as networkx.
func venv(t *testing.T, libraries bool) string {
	python := "python3"
	if exec.Command(python, "-c", "import ensurepip, ipykernel, igraph, networkx, pandas, pytest").Run() != nil {
		python = "/usr/bin/python3" // where Debian's packages are, if another Python comes first
	}
	dir := t.TempDir()
	bin := filepath.Join(dir, "bin")
	if libraries {
		runIn(t, dir, python, "-m", "venv", "--system-site-packages", dir)
	} else {
		runIn(t, dir, python, "-m", "venv", dir)
	}
	install := strings.Replace(example(t, "python.md", "sh"), "path/to/dist/release", "'"+filepath.Dir(released(t, "tartan-site.zip"))+"'", 1)
	runIn(t, dir, "sh", "-c", ". bin/activate && "+install)
	return bin
}

func TestWheelNeedsNothingElse(t *testing.T) {
	bin, dir := venv(t, false), t.TempDir()
	writeFiles(t, dir, map[string]string{"club.csv": bowtie, "use.py": `
import tartan_graph
result = tartan_graph.detect([(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (4, 5)], method="spoc", k=2)
share: float = result.memberships[3][0]
print(result.communities, share, len(tartan_graph.detect("club.csv").communities))
`})
	if out := runIn(t, dir, bin+"/python", "use.py"); out != "[[1, 2, 3], [3, 4, 5]] 0.5 2\n" {
		t.Errorf("it printed %q", out)
	}
	if found, _ := filepath.Glob(bin + "/../lib/*/site-packages/tartan_graph-*/LICENSES.txt"); len(found) != 1 || !strings.Contains(readFile(t, found[0]), "cobra: LICENSE") {
		t.Errorf("the wheel's licences are in %v", found)
	}
	runIn(t, dir, "mypy", "--strict", "--python-executable", bin+"/python", "use.py")
	if out := runIn(t, dir, bin+"/tartan", "detect", "club.csv"); strings.Count(out, "Hub") != 2 {
		t.Errorf("the command line printed %q", out)
	}
}

func TestWheelWithLibraries(t *testing.T) {
	t.Setenv("PYTHONDONTWRITEBYTECODE", "1")
	t.Setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
	t.Log(runIn(t, t.TempDir(), venv(t, true)+"/python", "-m", "pytest", "-q", "-p", "no:cacheprovider", absolute(t, "../packages/python/tests")))
}
