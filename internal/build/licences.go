package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const licencesName = "LICENSES.txt"

// licenceFiles has the usual names, and gonum's for the code behind its special functions.
var licenceFiles = []string{"LICEN[CS]E*", "COPYING*", "NOTICE*", "THIRD_PARTY_LICENSES/Cephes-LICENSE"}

// linkedModules returns the folder of each other module that the programs link, by its path.
func linkedModules(p platform, programs ...string) (map[string]string, error) {
	listed, err := p.goTool(append([]string{"list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"}, programs...)...)
	modules := map[string]string{}
	for line := range strings.Lines(listed) {
		path, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		modules[path] = dir
	}
	return modules, err
}

// licences returns the notices, and the full licences of the site and of a binary for each platform given.
func licences(binaries ...platform) ([]byte, error) {
	modules, err := linkedModules(browser, "./wasm/...")
	if err != nil {
		return nil, err
	}
	for _, p := range binaries {
		more, err := linkedModules(p, "./cmd/tartan")
		if err != nil {
			return nil, err
		}
		maps.Copy(modules, more)
	}
	modules["Go"] = modules["golang.org/x/text"] // the same text, which some installations of Go leave out
	modules["idiomorph"] = "assets/vendor/idiomorph"

	var r reader
	out := []byte(r.text("LICENSE", "THIRD_PARTY_NOTICES.md"))
	for _, name := range slices.Sorted(maps.Keys(modules)) {
		var files []string
		for _, pattern := range licenceFiles {
			found, _ := fs.Glob(os.DirFS(modules[name]), pattern) // only a bad pattern fails
			files = append(files, found...)
		}
		if len(files) == 0 {
			return nil, fmt.Errorf("%s has no licence file in %s", name, modules[name])
		}
		for _, file := range files {
			out = fmt.Appendf(out, "\n======== %s: %s ========\n\n%s", name, file, r.text(filepath.Join(modules[name], file)))
		}
	}
	return out, r.err
}
