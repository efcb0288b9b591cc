package engine

import (
	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/web/internal/atlas"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/palette"
	"github.com/tartan-graph/tartan/web/internal/reopen"
	"github.com/tartan-graph/tartan/web/internal/shelf"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

// describe completes a result. Each community gets the colour and the given name of an earlier one that it matches.
func (e *Engine) describe(result wire.Found, earlier *wire.Earlier) wire.Found {
	styled, kept := shelf.Styled{Cover: result.Cover.Cover}, shelf.Shelf{}
	var hues []palette.Color
	if earlier != nil {
		was := shelf.Styled{Cover: earlier.Cover.Cover, Colors: earlier.Colors, Names: earlier.Names}
		kept = earlier.Shelf.Put(e.graph, was)
		styled = kept.Lend(e.graph, styled.Cover, was)
		if reopen.Descended(styled.Cover) || atlas.Needed(styled.Cover) && reopen.Descended(was.Cover) {
			hues = carryHues(styled.Cover, was)
			for k, color := range styled.Colors {
				styled.Colors[k] = kept.IfPicked(color)
			}
		}
	}
	found := reopen.Found(e.graph, styled, hues, kept)
	found.Method, found.Params, found.Elapsed = result.Method, result.Params, result.Elapsed
	return found
}

// carryHues gives each territory of c the colour of the earlier one that it matches.
func carryHues(c *cover.Cover, was shelf.Styled) []palette.Color {
	match := digest.Match(c.AtLevel(atlas.Root(c)), was.Cover.AtLevel(atlas.Root(was.Cover)))
	return digest.Carry(match, atlas.Hues(was.Cover, was.Colors), palette.None)
}
