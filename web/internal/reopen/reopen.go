// Package reopen makes a project or a result ready to be shown. The engine uses it, and so
// does the page until the engine has arrived: it must link no method and no other reader.
package reopen

import (
	"encoding/base64"
	"slices"
	"strings"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/atlas"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/palette"
	"github.com/tartan-graph/tartan/web/internal/shelf"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

// Project returns what a project file holds.
func Project(doc *format.Document) wire.Opened {
	p := doc.Project
	opened := wire.Opened{Format: doc.Format, Summary: doc.Summary, Notes: doc.Notes, Whole: unpackWhole(p.View[setting.WholeKey])}
	opened.Work = wire.Work{Title: p.Title, Graph: &wire.Graph{Graph: doc.Graph}, Truth: wire.WrapCover(p.Truth), Positions: p.Positions, View: p.View}
	if p.Cover == nil {
		return opened
	}
	result := shelf.Styled{Cover: p.Cover, Colors: palette.ParseAll(p.Colors), Names: p.Names}
	var hues []palette.Color
	if Descended(p.Cover) {
		hues = atlas.Hues(p.Cover, result.Colors)
	}
	found := Found(doc.Graph, result, hues, shelf.Parse(doc.Graph, p.View[setting.ShelfKey]))
	found.Method, found.Params = p.Method, Params(p.Params)
	opened.Found = &found
	return opened
}

// unpackWhole reads the gzipped project file in base64 that a filtered work keeps.
// Without it the filtered graph still opens, so a fault gives nil.
func unpackWhole(text string) *wire.Work {
	if text == "" {
		return nil
	}
	doc, err := format.ReadProject(base64.NewDecoder(base64.StdEncoding, strings.NewReader(text)), format.BrowserLimits())
	if err != nil {
		return nil
	}
	return &wire.Work{Graph: &wire.Graph{Graph: doc.Graph}, Truth: wire.WrapCover(doc.Project.Truth)}
}

// Params returns a result's parameters as a form holds them.
func Params(params map[string]any) wire.Params {
	out := wire.Params{}
	for name, value := range params {
		out[name] = wire.Text(value)
	}
	return out
}

// Descended reports whether a cover's colours are shades of its territories'.
func Descended(c *cover.Cover) bool { return atlas.Root(c) < c.Level }

// Found describes a result at all its levels. Hues, which may be nil, are the colours of its territories.
func Found(g *graph.Graph, result shelf.Styled, hues []palette.Color, kept shelf.Shelf) wire.Found {
	c := result.Cover
	found := wire.Found{Cover: wire.WrapCover(c), Digest: digest.New(g, c), Names: make([]string, len(c.Communities)), Shelf: kept}
	copy(found.Names, result.Names)
	found.Atlas, found.Colors = atlas.New(g, c, &found.Digest, func(level *cover.Cover) ([]palette.Color, []string) {
		styled := result
		if level.Level != c.Level {
			styled = kept.Own(g, level)
		}
		if level.Level != atlas.Root(c) || hues == nil {
			return styled.Colors, styled.Names
		}
		colors := slices.Clone(hues)
		for k, color := range styled.Colors {
			if color != palette.None && k < len(colors) {
				colors[k] = color
			}
		}
		return colors, styled.Names
	})
	return found
}
