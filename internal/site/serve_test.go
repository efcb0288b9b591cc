package site

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/andybalholm/brotli"
)

func TestServe(t *testing.T) {
	packed := string(Gzip([]byte("module")))
	s := &Site{brotli: map[string]compressed{}, files: fstest.MapFS{
		"index.html":        {Data: []byte("page")},
		"app-1/tartan.js":   {Data: []byte("script")},
		"app-1/app.wasm.gz": {Data: []byte(packed)},
		"app-1/cut.wasm.gz": {Data: []byte(packed[:20])},
	}}
	ask := func(method, path string, header ...string) *httptest.ResponseRecorder {
		r, w := httptest.NewRequest(method, path, nil), httptest.NewRecorder()
		for i := 0; i < len(header); i += 2 {
			r.Header.Set(header[i], header[i+1])
		}
		s.ServeHTTP(w, r)
		return w
	}
	for _, c := range []struct{ path, accepts, kind, encoding, caching, body string }{
		{"/", "", "text/html", "", "no-cache", "page"},
		{"/index.html", "gzip;q=0, br; q=0.0, brotli", "text/html", "", "no-cache", "page"},
		{"/index.html", "gzip, deflate, BR, zstd", "text/html", "br", "no-cache", "page"},
		{"/app-1/app.wasm.gz", "gzip, br", "application/wasm", "br", "immutable", "module"},
		{"/app-1/cut.wasm.gz", "gzip, br", "application/wasm", "gzip", "immutable", packed[:20]},
		{"/app-1/tartan.js", "br;q=0, gzip;q=0.5", "text/javascript", "gzip", "immutable", string(Gzip([]byte("script")))},
		{"/app-1/app.wasm.gz", "gzip, deflate", "application/wasm", "gzip", "immutable", packed},
		{"/app-1/app.wasm.gz", "identity", "gzip", "", "immutable", packed},
	} {
		w := ask(http.MethodGet, c.path, "Accept-Encoding", c.accepts)
		h, sent := w.Header(), w.Body.String()
		body := []byte(sent)
		if c.encoding == "br" {
			body, _ = io.ReadAll(brotli.NewReader(w.Body))
		}
		part := ask(http.MethodGet, c.path, "Accept-Encoding", c.accepts, "Range", "bytes=2-", "If-Range", h.Get("ETag"))
		if part.Body.String() != sent[2:] || part.Header().Get("Content-Length") != strconv.Itoa(len(sent)-2) || h.Get("Vary") != "Accept-Encoding" {
			t.Errorf("%s for %q, resumed: %v %q", c.path, c.accepts, part.Header(), part.Body)
		}
		if string(body) != c.body || !strings.Contains(h.Get("Content-Type"), c.kind) || h.Get("Content-Encoding") != c.encoding || !strings.Contains(h.Get("Cache-Control"), c.caching) {
			t.Errorf("%s for %q: %v %q", c.path, c.accepts, h, body)
		}
		if again := ask(http.MethodGet, c.path, "Accept-Encoding", c.accepts, "If-None-Match", h.Get("ETag")); again.Code != http.StatusNotModified {
			t.Errorf("%s, asked for again, gave %d", c.path, again.Code)
		}
	}
	s.files.(fstest.MapFS)["index.html"].Data = []byte("next")
	if body, _ := io.ReadAll(brotli.NewReader(ask(http.MethodGet, "/", "Accept-Encoding", "br").Body)); string(body) != "next" {
		t.Errorf("a changed file was sent as %q", body)
	}
	for _, path := range []string{"/missing", "/app-1", "/app-1/", "/app-1/../index.html"} {
		if w := ask(http.MethodGet, path); w.Code != http.StatusNotFound {
			t.Errorf("%s gave %d", path, w.Code)
		}
	}
	if w := ask(http.MethodPost, "/"); w.Code != http.StatusMethodNotAllowed {
		t.Errorf("POST gave %d", w.Code)
	}
}
