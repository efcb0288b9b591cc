// Package standin has the few names that templ and ebiten use from packages
// too large for the page. The build puts it in their place; see leanModfile.
package standin

import (
	"context"
	"errors"
	"io"
	"net/url"
)

// Flusher stands for net/http's, as do the next three. Nothing in the page makes one.
type Flusher interface{ Flush() }

// Handler would answer a request.
type Handler interface {
	ServeHTTP(ResponseWriter, *Request)
}

// ResponseWriter would take the answer.
type ResponseWriter interface {
	io.Writer
	Header() interface{ Set(name, value string) }
}

// Request has the members that templ mentions.
type Request struct {
	URL         *url.URL
	Context     func() context.Context
	WithContext func(context.Context) *Request
}

// HTML stands for html/template's.
type HTML string

// FindOnly stands for go/build's.
const FindOnly = 1

// Default stands for go/build's, which finds no source in a browser either.
var Default finder

type finder struct{}

func (finder) Import(string, string, int) (*struct{ Dir string }, error) {
	return nil, errors.ErrUnsupported
}

// Fprint stands for go/printer's, which converts shaders that are not in pixels. The page has none.
func Fprint(io.Writer, any, any) error { return errors.ErrUnsupported }

// NewWriter stands for archive/zip's, which dumps images for ebiten's own tests.
func NewWriter(io.Writer) Archive { return Archive{} }

// Archive takes no file.
type Archive struct{}

// Create refuses.
func (Archive) Create(string) (io.Writer, error) { return nil, errors.ErrUnsupported }

// Close has nothing to do.
func (Archive) Close() error { return nil }

// Encode stands for that of ebiten's package png, which is for the same dumps.
func Encode(io.Writer, any) error { return errors.ErrUnsupported }

// SplitHostPort stands for package net's, with which ebiten joins a virtual machine.
func SplitHostPort(string) (host, port string, err error) { return "", "", errors.ErrUnsupported }

// Sum256 stands for crypto/sha256's, which names the scripts and styles that templ writes. The panels have none.
func Sum256([]byte) [32]byte { panic("the page is built without crypto/sha256; see package standin") }
