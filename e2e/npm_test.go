//go:build e2e

package e2e

import (
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
)

// released returns the path of the one file in dist/release that matches a pattern.
func released(t *testing.T, pattern string) string {
	t.Helper()
	found, _ := filepath.Glob(filepath.Join(absolute(t, "../dist/release"), pattern))
	if len(found) != 1 {
		t.Fatalf("dist/release has %d files like %s; run ./build.sh dist", len(found), pattern)
	}
	return found[0]
}

func absolute(t *testing.T, path string) string {
	t.Helper()
	whole, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return whole
}

// example returns the first block of code in a language that a doc prints.
func example(t *testing.T, doc, language string) string {
	t.Helper()
	block := regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindStringSubmatch(readFile(t, "../docs/"+doc))
	if block == nil {
		t.Fatalf("%s has no example in %s", doc, language)
	}
	return block[1]
}

// npmProject returns a new project that has installed the packed file. Vite, TypeScript
// and graphology are those of the repository's lock file, which it finds one folder up.
func npmProject(t *testing.T) string {
	dir := filepath.Join(t.TempDir(), "project")
	if err := os.CopyFS(dir, os.DirFS("testdata/npm")); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(absolute(t, "../node_modules"), filepath.Join(dir, "../node_modules")); err != nil {
		t.Fatal(err)
	}
	writeFiles(t, dir, map[string]string{"public/club.csv": bowtie, "lesmis.csv": readFile(t, "../assets/samples/lesmis.csv")})
	runIn(t, dir, "npm", "install", "--offline", "--no-audit", "--no-fund", released(t, "tartan-graph-*.tgz"))
	return dir
}

func TestNpmPackageInNode(t *testing.T) {
	dir := npmProject(t)
	if !strings.Contains(readFile(t, filepath.Join(dir, "node_modules/tartan-graph/LICENSES.txt")), "gonum: LICENSE") {
		t.Error("the package lacks the licences")
	}
	t.Setenv("TARTAN", absolute(t, binary))
	runIn(t, dir, "node", "node.test.js")

	// Node must wait for the answer, and then leave by itself: this timer only fires if something else holds it.
	const guard = `setTimeout(() => console.log("still here"), 3000).unref()`
	out := runIn(t, dir, "node", "--input-type=module", "--eval", example(t, "npm.md", "js")+guard)
	if !strings.Contains(out, "{ node: '3', share: 0.5 }") || strings.Contains(out, "still here") {
		t.Errorf("the example printed\n%s", out)
	}
}

func TestNpmPackageOutlivesItsWorker(t *testing.T) {
	const script = `import { detect } from "tartan-graph";
		const ring = Array.from({ length: 500_000 }, (_, i) => [i, i + 1]);
		for (const call of [detect(ring).catch((error) => error.message), detect([[1, 2]]).then((result) => result.method)]) console.log(await call);`
	const megabytes64 = "--wasm-max-mem-pages=1024"
	if out := runIn(t, npmProject(t), "node", megabytes64, "--input-type=module", "--eval", script); !regexp.MustCompile(`^.*ran out of memory.*\nauto\n$`).MatchString(out) {
		t.Errorf("it printed\n%.2000s", out)
	}
}

func TestNpmPackageTypes(t *testing.T) {
	dir := npmProject(t)
	check := []string{"--noEmit", "--strict", "--target", "es2023"}
	runIn(t, dir, "../node_modules/.bin/tsc", append(check, "--module", "nodenext", "--lib", "es2023", "--types", "node", "types-node.ts")...)
	runIn(t, dir, "../node_modules/.bin/tsc", append(check, "--module", "preserve", "--lib", "es2023,dom", "types-browser.ts")...)
}

func TestNpmPackageInVite(t *testing.T) {
	const vite = "../node_modules/.bin/vite"
	dir := npmProject(t)
	t.Run("development", func(t *testing.T) {
		port := freePort(t)
		server := exec.Command(vite, "--host", "127.0.0.1", "--port", port, "--strictPort")
		server.Dir = dir
		keepRunning(t, server)
		dial(t, port).Close()
		expectViteProject(t, "http://127.0.0.1:"+port+"/")
	})
	t.Run("production", func(t *testing.T) {
		runIn(t, dir, vite, "build", "--base", "./")
		host := newOrigin(t, http.StripPrefix("/some/path/", http.FileServer(http.Dir(filepath.Join(dir, "dist")))))
		expectViteProject(t, host.URL+"/some/path/")
	})
	t.Run("strict policy", func(t *testing.T) {
		runIn(t, dir, vite, "build")
		page := strings.Replace(readFile(t, filepath.Join(dir, "dist/index.html")), "<tartan-graph ", `<tartan-graph page="tartan/index.html" `, 1)
		writeFiles(t, dir, map[string]string{"dist/index.html": page})
		if err := os.CopyFS(filepath.Join(dir, "dist/tartan"), os.DirFS(siteDir)); err != nil {
			t.Fatal(err)
		}
		files := http.FileServer(http.Dir(filepath.Join(dir, "dist")))
		expectViteProject(t, newOrigin(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Security-Policy", strictPolicy)
			files.ServeHTTP(w, r)
		})).URL)
	})
}

func expectViteProject(t *testing.T, address string) {
	var want any
	if err := json.Unmarshal([]byte(tartan(t, "detect", tempFile(t, "club.csv", bowtie), "--format", "json", "--method", "spoc", "-k", "2")), &want); err != nil {
		t.Fatal(err)
	}
	var edges [][]string
	for line := range strings.FieldsSeq(bowtie) {
		edges = append(edges, strings.Split(line, ","))
	}

	p := newHostTab(t)
	p.visit(address)
	p.until("window.detectInWorker")
	for _, call := range []struct {
		function string
		graph    any
	}{{"detect", edges}, {"detect", bowtie}, {"detectInGraphology", edges}, {"detectInWorker", edges}} {
		if got := eval[any](p, call.function+`(%s, {method: "spoc", k: 2})`, call.graph); !reflect.DeepEqual(got, want) {
			t.Errorf("%s gave %v, want %v", call.function, got, want)
		}
	}
	if got := eval[string](p, `detect([[1, 2]], {method: "none"}).catch((error) => error.message)`); !strings.Contains(got, "there is no method") {
		t.Errorf("a bad method gave %q", got)
	}
	p.expectDemo("club", "Ann", "Hub")
	p.expectOnlyFrom(address)
}
