package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/tartan-graph/tartan/internal/relink"
)

// quickLevel is the compression of a build for work on the page, whose stack traces also keep their lines.
const quickLevel = gzip.BestSpeed

var browser = platform{"js", "wasm"}

// inlined lists the packages where the time goes. A call is dear in wasm, but
// inlining in the others, most of which never run, costs half a megabyte gzipped.
var inlined = []string{
	"runtime", "internal/runtime/...", "internal/abi", "internal/bytealg", "internal/byteorder", "internal/chacha8rand",
	"internal/strconv", "internal/stringslite", "internal/sync", "sync/...", "syscall/js", "iter",
	"math", "math/bits", "math/rand/v2", "slices", "maps", "sort", "cmp", "container/heap",
	"bufio", "bytes", "strings", "strconv", "unicode/...", "compress/flate", "hash/crc32", "encoding/binary", "encoding/xml",
	"golang.org/x/text/...", "gonum.org/v1/gonum/...",
	"./core/...", "./web/internal/digest", "./web/internal/gpu", "./web/internal/palette", "./web/internal/scene", "./web/internal/wire",
	ebiten, ebiten + "/internal/atlas", ebiten + "/internal/buffered", ebiten + "/internal/graphics",
	ebiten + "/internal/graphicscommand", ebiten + "/internal/mipmap",
}

// buildModules returns the two programs of wasm/, gzipped, with what was prepared at the end of the page's.
func buildModules(level int, ahead func() (prepared, error)) (tree, error) {
	if notice := relink.Notice(runtime.Version()); notice != "" {
		fmt.Fprintln(os.Stderr, notice)
	}
	modfile, err := leanModfile()
	if err != nil {
		return nil, err
	}
	var (
		app, engine       []byte
		appErr, engineErr error
		both              sync.WaitGroup
	)
	// Compiled side by side, each would build the packages that they share.
	if err := compile("engine", modfile); err != nil {
		return nil, err
	}
	both.Go(func() { engine, engineErr = pack("engine", level) })
	appErr = compile("app", modfile)
	p, err := ahead()
	if appErr == nil && err == nil {
		app, appErr = pack("app", level, p.section()...)
	}
	both.Wait()
	return tree{"app.wasm.gz": app, "engine.wasm.gz": engine}, errors.Join(err, appErr, engineErr)
}

func linkedPath(name string) string { return filepath.Join(workDir, name+".wasm") }

func compile(name, modfile string) error {
	// With no commit's name in it, a module that has not changed stays in the visitors' caches.
	args := []string{"-buildvcs=false", "-modfile=" + modfile, "-gcflags=all=-l"}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"=")
	}
	return browser.build(linkedPath(name), append(args, "./wasm/"+name)...)
}

func pack(name string, level int, section ...byte) ([]byte, error) {
	module, err := os.ReadFile(linkedPath(name))
	if err != nil {
		return nil, err
	}
	module, err = relink.Module(module)
	if err == nil && level != quickLevel {
		module, err = relink.WithoutLines(module)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", linkedPath(name), err)
	}
	return compress(append(module, section...), level, filepath.Join(workDir, "packed", name))
}

// compress gzips data. That takes many seconds, so it keeps the result in a
// file, after a digest of what it was made from.
func compress(data []byte, level int, kept string) ([]byte, error) {
	key := fmt.Appendf(nil, "%x %d\n", sha256.Sum256(data), level)
	if old, err := os.ReadFile(kept); err == nil && bytes.HasPrefix(old, key) {
		return old[len(key):], nil
	}
	out := bytes.NewBuffer(key)
	w, err := gzip.NewWriterLevel(out, level)
	if err != nil {
		return nil, err
	}
	_, err = w.Write(data)
	if err := errors.Join(err, w.Close(), os.MkdirAll(filepath.Dir(kept), 0o777), os.WriteFile(kept+".new", out.Bytes(), 0o666)); err != nil {
		return nil, err
	}
	return out.Bytes()[len(key):], os.Rename(kept+".new", kept)
}

// unpackedSize reads the last field of a gzip file.
func unpackedSize(packed []byte) uint32 { return binary.LittleEndian.Uint32(packed[len(packed)-4:]) }
