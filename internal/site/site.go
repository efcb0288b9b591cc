// Package site gives the command line the built web app: to serve, or to pack into one HTML file.
package site

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"sync"
)

// embedded is nil in a binary that was not made by build.sh.
var embedded fs.FS

// ErrAbsent says that no site was named and the binary holds none.
var ErrAbsent = errors.New("this binary was built without the web page")

// Site is the content of dist/site.
type Site struct {
	files   fs.FS
	release string // the folder whose name changes with its content

	mu     sync.Mutex
	brotli map[string]compressed // by file name
}

// modules are a release's WebAssembly, in the order in which the page asks for it.
var modules = []string{"app.wasm.gz", "engine.wasm.gz"}

var releaseName = regexp.MustCompile(`data-release="([^"{]+)"`)

// Open returns the site in a folder, or the binary's own for "".
func Open(dir string) (*Site, error) {
	files := embedded
	if dir != "" {
		files = os.DirFS(dir)
	} else if files == nil {
		return nil, ErrAbsent
	}
	index, _ := fs.ReadFile(files, "index.html")
	found := releaseName.FindSubmatch(index)
	if found == nil {
		return nil, fmt.Errorf("%s does not hold Tartan's site; name dist/site after ./build.sh, or the unpacked tartan-site.zip", dir)
	}
	return &Site{files: files, release: string(found[1]), brotli: map[string]compressed{}}, nil
}

// WriteSingle writes one HTML file that holds the app and a gzipped project.
// It fills the slots of the same template as single.js does in the page.
func (s *Site) WriteSingle(w io.Writer, project []byte) error {
	page, err := fs.ReadFile(s.files, s.release+"/single.txt")
	if err != nil {
		return err
	}
	slots := map[string][]byte{"project": project}
	for _, name := range modules {
		slots[name], err = fs.ReadFile(s.files, s.release+"/"+name)
		if err != nil {
			return err
		}
	}
	for name, content := range slots {
		opening := []byte(`id="slot-` + name + `">`)
		page = bytes.Replace(page, opening, base64.StdEncoding.AppendEncode(bytes.Clone(opening), content), 1)
	}
	_, err = w.Write(page)
	return err
}
