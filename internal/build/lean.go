package main

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"
)

const (
	templ  = "github.com/a-h/templ"
	ebiten = "github.com/hajimehoshi/ebiten/v2"
)

// lean lists the modules that import large packages for code that the page never
// runs. Those packages' initialisers alone would keep most of a megabyte gzipped in it.
var lean = []leanModule{
	// For its HTTP handlers, scripts and styles.
	{path: templ, imports: []string{"net/http", "html/template", "regexp", "crypto/sha256"}, without: "/handler.go"},
	// For debugging, old shaders and its own.
	{path: ebiten, imports: []string{"go/build", "go/printer", "archive/zip", "log/slog", "text/template", "regexp", "net", ebiten + "/internal/png"}},
}

type leanModule struct {
	path    string
	imports []string // that package standin replaces
	without string   // a file that is left out
}

// leanModfile returns a go.mod in which each lean module is replaced by an edited
// copy of its pinned version, since an -overlay may not reach into the module cache.
// If a later version needs more than package standin has, the compiler names it.
func leanModfile() (string, error) {
	var r reader
	mod, sum := r.text("go.mod"), r.text("go.sum")
	if r.err != nil {
		return "", r.err
	}
	for _, m := range lean {
		files, err := m.edited()
		if err != nil {
			return "", err
		}
		dir := path.Join(workDir, m.path)
		if err := files.write(dir); err != nil {
			return "", err
		}
		mod += fmt.Sprintf("\nreplace %s => ./%s\n", m.path, dir)
	}
	return workDir + "/lean.mod", errors.Join(os.WriteFile(workDir+"/lean.mod", []byte(mod), 0o666), os.WriteFile(workDir+"/lean.sum", []byte(sum), 0o666))
}

// standinFor returns the folder of a package's stand-in. They share one, unless their names clash.
func standinFor(imported string) string {
	if imported == "log/slog" {
		return "/standin/slog"
	}
	return "/standin"
}

// edited returns those of the module's files that the page is compiled from.
func (m leanModule) edited() (tree, error) {
	const file = `{{$.Module.Dir}}|{{$.Dir}}/{{.}}{{"\n"}}`
	listed, err := browser.goTool("list", "-deps", "-f",
		`{{if and .Module (eq .Module.Path "`+m.path+`")}}{{range .GoFiles}}`+file+`{{end}}{{range .EmbedFiles}}`+file+`{{end}}{{end}}`, "./wasm/app")
	if err != nil {
		return nil, err
	}
	var (
		r    reader
		root string
	)
	files := tree{}
	for _, name := range []string{"standin/standin.go", "standin/template.go", "standin/regexp.go", "standin/slog/slog.go"} {
		files[name] = []byte(r.text("internal/build/" + name))
	}
	for line := range strings.Lines(listed) {
		var source string
		root, source, _ = strings.Cut(strings.TrimSpace(line), "|")
		text := r.text(source)
		for _, old := range m.imports {
			text = strings.Replace(text, fmt.Sprintf("\t%q\n", old), fmt.Sprintf("\t%s %q\n", path.Base(old), m.path+standinFor(old)), 1)
		}
		files[strings.TrimPrefix(source, root)] = []byte(text)
	}
	delete(files, m.without)
	files["go.mod"] = []byte(r.text(filepath.Join(root, "go.mod")))
	return files, r.err
}
