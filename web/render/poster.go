package render

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"regexp"

	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/web/internal/palette"
	"github.com/tartan-graph/tartan/web/internal/scene"
	"github.com/tartan-graph/tartan/web/internal/svg"
)

// The stage of an embed of the default height, in a column of text.
const posterWidth, posterHeight = 720, 400

// Poster writes the picture that the page shows of a project on a stage of about that size, by
// default 720 by 400 pixels, for the poster attribute of <tartan-graph>. It has no legend and no
// ground, and is light or dark as the page around it is, so Dark and NoLegend have no effect.
// It needs a browser: for any other use, see [SVG].
func Poster(w io.Writer, p *format.Project, opts Options) error {
	opts.Width, opts.Height = cmp.Or(opts.Width, posterWidth), cmp.Or(opts.Height, posterHeight)
	s, view, err := describe(p, opts)
	if err != nil {
		return err
	}
	var most float32
	view.Camera, most = s.Poster(float32(opts.Width), float32(opts.Height))
	view.Font, opts.NoLegend = scene.FontFor(float32(opts.Width)), true
	var light, dark bytes.Buffer
	draw := func(into *bytes.Buffer, theme palette.Theme) error {
		view.Theme = theme
		if wantsCloseUp(p.View) {
			return closeUp(into, p, view, opts)
		}
		picture := svg.Picture{Frame: &scene.Frame{}, Width: view.Camera.Width, Height: view.Camera.Height, Title: p.Title, Bare: true}
		s.Frame(view, picture.Frame)
		into.Write(picture.Bytes())
		return nil
	}
	if err := cmp.Or(draw(&light, palette.Light), draw(&dark, palette.Dark)); err != nil {
		return err
	}
	root, shapes, _ := bytes.Cut(bothThemes(light.Bytes(), dark.Bytes()), []byte("\n"))
	if !wantsCloseUp(p.View) { // its own size is the largest at which it is to be shown
		root = sizeValues.ReplaceAll(root, fmt.Appendf(nil, `width="%.1f" height="%.1f"`, view.Camera.Width*most, view.Camera.Height*most))
	}
	_, err = fmt.Fprintf(w, "%s\n%s\n%s", root, themes, shapes)
	return err
}

// themes follows the page's colour scheme, or the fragment #light or #dark, since WebKit tells an image only the system's.
const themes = `<style>:root{color-scheme:light dark}#light:target~*{color-scheme:light}#dark:target~*{color-scheme:dark}</style><g id="light"/><g id="dark"/>`

var (
	colorValue = regexp.MustCompile(`="#[0-9a-f]{6}"`)
	sizeValues = regexp.MustCompile(`width="[^"]*" height="[^"]*"`)
)

// bothThemes merges two pictures that differ only in their colours.
func bothThemes(light, dark []byte) []byte {
	darks := colorValue.FindAll(dark, -1)
	return colorValue.ReplaceAllFunc(light, func(color []byte) []byte {
		other := darks[0]
		darks = darks[1:]
		if bytes.Equal(color, other) {
			return color
		}
		return fmt.Appendf(nil, `="light-dark(%s,%s)"`, bytes.Trim(color, `="`), bytes.Trim(other, `="`))
	})
}
