package site

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
)

// types does not come from package mime, which on Windows trusts the registry.
var types = map[string]string{
	".html": "text/html; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".txt":  "text/plain; charset=utf-8",
	".svg":  "image/svg+xml",
	".wasm": "application/wasm",
}

// compressed is a file in Brotli, which is made once, by whoever needs it first.
type compressed struct {
	from [sha256.Size]byte // a folder's files may change
	body func() []byte
}

// Compress gets the modules ready in Brotli, so that the first visitor need not wait for that.
func (s *Site) Compress() {
	for _, name := range modules {
		if file, err := fs.ReadFile(s.files, s.release+"/"+name); err == nil {
			s.inBrotli(s.release+"/"+name, file)
		}
	}
}

func (s *Site) inBrotli(name string, file []byte) []byte {
	digest := sha256.Sum256(file)
	s.mu.Lock()
	kept := s.brotli[name]
	if kept.from != digest {
		kept = compressed{digest, sync.OnceValue(func() []byte { return toBrotli(file, path.Ext(name) == ".gz") })}
		s.brotli[name] = kept
	}
	s.mu.Unlock()
	return kept.body()
}

// encode returns a file in the best encoding that the browser takes, and that encoding.
// Where there is none, the page unpacks the files that are stored gzipped.
func (s *Site) encode(name string, file []byte, accepted string) (body []byte, encoding string) {
	if accepts(accepted, "br") {
		if body := s.inBrotli(name, file); body != nil {
			return body, "br"
		}
	}
	switch {
	case !accepts(accepted, "gzip"):
		return file, ""
	case path.Ext(name) == ".gz":
		return file, "gzip"
	}
	return Gzip(file), "gzip"
}

// ServeHTTP sends the site's files, compressed where the browser takes that.
func (s *Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		header.Set("Allow", "GET, HEAD")
		http.Error(w, "This server only sends files.", http.StatusMethodNotAllowed)
		return
	}
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" {
		name = "index.html"
	}
	body, err := fs.ReadFile(s.files, name)
	if err != nil {
		http.NotFound(w, r)
		return
	}

	kind, encoding := types[path.Ext(name)], ""
	if content, known := types[path.Ext(strings.TrimSuffix(name, ".gz"))]; known {
		body, encoding = s.encode(name, body, r.Header.Get("Accept-Encoding"))
		if encoding != "" {
			kind = content
			header.Set("Content-Encoding", encoding)
		}
	}
	if kind != "" {
		header.Set("Content-Type", kind)
	}
	header.Set("Cache-Control", "no-cache")
	if strings.HasPrefix(name, "app-") {
		header.Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	header.Set("ETag", fmt.Sprintf(`"%.12x"`, sha256.Sum256(body)))
	header.Set("Vary", "Accept-Encoding")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Content-Length", strconv.Itoa(len(body))) // ServeContent leaves it out for an encoded body
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(body))
}
