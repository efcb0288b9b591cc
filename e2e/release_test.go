//go:build e2e

package e2e

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// serve runs a binary's server for the length of the test, and returns its address.
func serve(t testing.TB, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, append([]string{"serve", "--addr", "127.0.0.1:0"}, args...)...)
	cmd.Stderr = os.Stderr
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })
	line, _ := bufio.NewReader(out).ReadString('\n')
	address := regexp.MustCompile(`http://\S+`).FindString(line)
	if address == "" {
		t.Fatalf("%s serve said %q", program, line)
	}
	return address
}

func TestReleaseSize(t *testing.T) {
	total := 0
	err := fs.WalkDir(os.DirFS(siteDir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content := readFile(t, filepath.Join(siteDir, name))
		size := len(content)
		if !strings.HasSuffix(name, ".gz") {
			var packed bytes.Buffer
			w := gzip.NewWriter(&packed)
			_, _ = io.WriteString(w, content)
			_ = w.Close()
			size = packed.Len()
		}
		total += size
		if name == "embed.js" && size >= 10_000 {
			t.Errorf("embed.js is %d bytes gzipped", size)
		}
		return nil
	})
	t.Logf("the site is %d bytes gzipped", total)
	if err != nil || total > 5_500_000 {
		t.Errorf("that is more than 5.5 MB (or it is from ./build.sh quick); error: %v", err)
	}
}

// TestReleaseFromAClone builds what is committed, away from this checkout, and tries each way of installing it.
func TestReleaseFromAClone(t *testing.T) {
	root, _ := filepath.Abs("..")
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil {
		t.Skip("this is not a git checkout")
	}
	dir := t.TempDir()
	clone, name := filepath.Join(dir, "clone"), "tartan-"+runtime.GOOS+"-"+runtime.GOARCH
	runIn(t, dir, "git", "clone", "--quiet", "--depth=1", "file://"+root, clone)
	t.Setenv("CGO_ENABLED", "0") // as in build.sh, whose compiled packages then serve
	runIn(t, clone, "go", "build", "-trimpath", "-o", "../plain", "./cmd/tartan")
	// Most of a warm build is compression, whose results are kept under a digest of their input.
	_ = os.CopyFS(filepath.Join(clone, ".tools/build/packed"), os.DirFS("../.tools/build/packed"))
	runIn(t, clone, "./build.sh", "dist", runtime.GOOS+"/"+runtime.GOARCH)
	if changed := runIn(t, clone, "git", "status", "--short"); changed != "" {
		t.Errorf("the build left these in the clone:\n%s", changed)
	}
	sums := readFile(t, filepath.Join(clone, "dist/release/SHA256SUMS"))
	if !regexp.MustCompile(`(?s)tartan-graph-\d+\.\d+\.\d+(-dev\.\d+)?\.tgz.*tartan_graph-\d+\.\d+\.\d+(\.dev\d+)?-py3-none-\S+\.whl`).MatchString(sums) {
		t.Errorf("the release lacks a package:\n%s", sums)
	}
	runIn(t, dir, "tar", "xzf", filepath.Join(clone, "dist/release", name+".tar.gz"))
	archive, err := zip.OpenReader(filepath.Join(clone, "dist/release/tartan-site.zip"))
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	if err := errors.Join(os.CopyFS(dir, archive), os.Rename(filepath.Join(clone, "dist/tartan"), filepath.Join(dir, "cloned")), os.RemoveAll(clone)); err != nil {
		t.Fatal(err)
	}

	graph, plain := tempFile(t, "club.csv", bowtie), filepath.Join(dir, "plain")
	for _, command := range [][]string{{filepath.Join(dir, "cloned")}, {filepath.Join(dir, name, "tartan")}, {plain, "--site", filepath.Join(dir, "tartan-site")}} {
		if out := runIn(t, dir, command[0], "detect", graph, "--method", "spoc", "-k", "2"); strings.Count(out, "Hub") != 2 {
			t.Errorf("%s detected\n%s", command[0], out)
		}
		p := newTab(t)
		p.visit(serve(t, command[0], append(command[1:], graph)...))
		if got := p.result(); got.holding("Hub") == 0 {
			t.Errorf("the page of %s found %+v", command[0], got)
		}
	}

	if out := runIn(t, dir, plain, "render", graph, "-o", "-"); !strings.Contains(out, "</svg>") {
		t.Errorf("without a site, render drew\n%s", out)
	}
	if out, err := exec.Command(plain, "serve").CombinedOutput(); err == nil || !bytes.Contains(out, []byte("./build.sh")) {
		t.Errorf("without a site, serve said %q", out)
	}
	if text := readFile(t, filepath.Join(dir, name, "LICENSES.txt")); !strings.Contains(text, "spf13/cobra: LICENSE") || !strings.Contains(text, "Apache License") {
		t.Error("the archive lacks the licences")
	}
}
