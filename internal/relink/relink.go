// Package relink rewrites the WebAssembly that Go's linker makes, so that it
// runs faster and compresses better. What the program does stays the same.
package relink

import (
	"encoding/binary"
	"errors"
	"fmt"
	"go/version"
	"runtime"
	"slices"
	"strings"
)

const (
	headerSize       = 8
	codeSection      = 10
	dataSection      = 11
	dataCountSection = 12
)

var errShape = errors.New("the module is not laid out as Go 1.26 lays it out; build with that version, or update package relink")

// knownRelease is the Go whose code package relink was checked against. Another
// might resume a function in a new place, so its code is left alone.
const knownRelease = "go1.26"

var knownCompiler = Notice(runtime.Version()) == ""

// Notice says what is lost by building with a Go of that [runtime.Version]. It is empty if nothing is.
func Notice(goVersion string) string {
	release, _, _ := strings.Cut(goVersion, " ") // experiments follow a space
	if version.Lang(release) == knownRelease {
		return ""
	}
	return fmt.Sprintf("Package relink knows the code of %s, not of %s, so the page will be slower and larger. "+
		"Build with %[1]s, or add the release as docs/architecture.md says.", knownRelease, goVersion)
}

// Module rewrites a module that was built by the same Go as the caller.
func Module(module []byte) ([]byte, error) {
	return rewriteSections(module, func(id int, body []byte) ([]byte, error) {
		switch {
		case id == codeSection && knownCompiler:
			return rewriteCode(body)
		case id == dataSection:
			return mergeSegments(body)
		}
		return body, nil
	})
}

// WithoutLines makes such a module smaller. Its stack traces then name functions, but no files or lines.
func WithoutLines(module []byte) ([]byte, error) {
	return rewriteSections(module, func(id int, body []byte) ([]byte, error) {
		if id == dataSection && knownCompiler {
			return editMemory(body, dropLines)
		}
		return body, nil
	})
}

func rewriteSections(module []byte, rewrite func(id int, body []byte) ([]byte, error)) ([]byte, error) {
	in := cursor{rest: module}
	out := slices.Clone(in.take(headerSize))
	for len(in.rest) > 0 {
		id := in.number() // one byte, below 128
		if id == dataCountSection {
			return nil, errShape // the code refers to segments by number
		}
		body, err := rewrite(id, in.take(in.number()))
		if err != nil {
			return nil, err
		}
		out = appendSized(append(out, byte(id)), body)
	}
	return out, in.err
}

// rewriteCode gives each function real branches and loops.
//
// A goroutine must be able to resume in the middle of a function, so Go wraps
// each in one loop around a table of all its blocks, and makes every jump, even
// that of an if, by way of the table. A browser's compiler then sees no loop to
// optimise, and keeps no value in a register for long. Here only resuming uses a table.
func rewriteCode(section []byte) ([]byte, error) {
	in := cursor{rest: section}
	count := in.number()
	out := binary.AppendUvarint(nil, uint64(count))
	for i := 0; i < count && in.err == nil; i++ {
		body := in.take(in.number())
		f, err := readFunction(body)
		if f != nil && err == nil {
			body, err = f.write()
		}
		if err != nil {
			return nil, fmt.Errorf("function %d: %w", i, err)
		}
		out = appendSized(out, body)
	}
	return out, in.err
}
