// Package render draws a project as the page would, without a browser.
package render

import (
	"cmp"
	"errors"
	"io"

	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/web/internal/atlas"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/palette"
	"github.com/tartan-graph/tartan/web/internal/scene"
	"github.com/tartan-graph/tartan/web/internal/svg"
)

// Options shape a picture. The zero value draws everything on white, 1,000 pixels wide.
type Options struct {
	Width int
	// Height leaves out the legend. Where it is 0, it follows the graph's shape.
	Height                        int
	Dark                          bool
	NoRegions, NoLabels, NoLegend bool
	// Shared brings the nodes that are in several communities forward.
	Shared bool
	// ByEdges says that the positions take no notice of the communities, so that they make no map.
	ByEdges bool
}

// SVG writes a vector picture of a project, which must have positions.
// If the project's view has the setting focus or inside, the picture is that close-up.
func SVG(w io.Writer, p *format.Project, opts Options) error {
	s, view, err := describe(p, opts)
	if err != nil {
		return err
	}
	if wantsCloseUp(p.View) {
		return closeUp(w, p, view, opts)
	}
	view.Camera = s.Sheet(float32(cmp.Or(opts.Width, 1000)), float32(opts.Height))
	picture := svg.Picture{Frame: &scene.Frame{}, Width: view.Camera.Width, Height: view.Camera.Height, Title: p.Title, Ink: view.Theme.Ink}
	s.Frame(view, picture.Frame)
	if !opts.NoLegend {
		picture.Legend = svg.Entries(view.At(picture.Frame.Level))
	}
	_, err = w.Write(picture.Bytes())
	return err
}

// describe returns the scene of a project, and all of its view but the camera.
func describe(p *format.Project, opts Options) (*scene.Scene, scene.View, error) {
	if len(p.Positions) != 2*p.Graph.Nodes() {
		return nil, scene.View{}, errors.New("the project has no positions; set them from layout.Run")
	}
	s, labels := scene.New(p.Graph), scene.Labels(p.Graph, p.Label)
	s.Move(p.Positions)
	view := scene.View{Look: &scene.Look{}, Theme: palette.Paper, Regions: !opts.NoRegions, Font: 12, Measure: scene.Estimate}
	if opts.Dark {
		view.Theme = palette.Dark
	}
	if !opts.NoLabels {
		view.Labels = labels
	}
	if p.Cover != nil {
		d := digest.New(p.Graph, p.Cover)
		levels, colors := atlas.New(p.Graph, p.Cover, &d, atlas.Given(p.Cover, palette.ParseAll(p.Colors)))
		view.Look = scene.NewLook(p.Cover, colors, d.Links).Chart(levels)
		view.NameAt = func(level, k int) string { return levels.Name(level, k, labels) }
		level, _ := p.Params["level"].(string)
		view.OneLevel, view.Shared, view.Unmapped = atlas.Chosen(level), opts.Shared, opts.ByEdges
		view.Name = func(k int) string { return d.Name(k, p.Names, labels) }
	}
	return s, view, nil
}
