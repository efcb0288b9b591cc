// Build makes the site, the binary that embeds it, and the release archives.
// build.sh runs it from the root of the repository.
//
//	build                    dist/site and dist/tartan
//	build quick              dist/site alone, barely compressed
//	build dist [OS/ARCH...]  the first, and the archives in dist/release
package main

import (
	"compress/gzip"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

const (
	workDir  = ".tools/build" // what makes the next build quick
	siteDir  = "dist/site"
	embedDir = "internal/site/dist" // go:embed reaches only below its own package
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	mode, level := "", gzip.BestCompression
	if len(args) > 0 {
		mode = args[0]
	}
	if mode == "quick" {
		level = quickLevel
	}
	if _, err := os.Stat(workDir); err != nil {
		fmt.Fprintln(os.Stderr, "Compiling Tartan. The first build takes a few minutes.")
	}
	site, err := buildSite(level)
	if err != nil {
		return err
	}
	if err := site.write(siteDir); err != nil || mode == "quick" {
		return err
	}
	if err := site.write(embedDir); err != nil {
		return err
	}
	if err := buildBinary(native, "dist/"+native.binary()); err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Built %s and dist/%s.\n", siteDir, native.binary())
	if mode == "dist" {
		return buildRelease(site, args[1:])
	}
	return nil
}

type platform struct{ os, arch string }

var native = platform{runtime.GOOS, runtime.GOARCH}

func (p platform) binary() string {
	if p.os == "windows" {
		return "tartan.exe"
	}
	return "tartan"
}

// goTool runs the go command for a platform, and returns what it prints.
func (p platform) goTool(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS="+p.os, "GOARCH="+p.arch, "CGO_ENABLED=0", "GOWORK=off")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s for %s/%s: %w", args[0], p.os, p.arch, err)
	}
	return strings.TrimSpace(string(out)), nil
}

func (p platform) build(out string, args ...string) error {
	_, err := p.goTool(append([]string{"build", "-trimpath", "-ldflags=-s -w", "-o", out}, args...)...)
	return err
}

func buildBinary(p platform, out string) error { return p.build(out, "-tags=site", "./cmd/tartan") }

// tree holds files by their slash-separated paths.
type tree map[string][]byte

// write replaces a folder with the tree.
func (t tree) write(dir string) error {
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	for name, data := range t {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, data, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// reader reads files, and keeps the first error.
type reader struct{ err error }

// text returns the files one after another.
func (r *reader) text(paths ...string) string {
	var texts []string
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if r.err == nil {
			r.err = err
		}
		texts = append(texts, string(data))
	}
	return strings.Join(texts, "\n")
}
