// Package atlas describes every level of a large graph's result, for its map:
// names, overlaps, and colours that descend from the territories' hues.
package atlas

import (
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/palette"
)

const (
	// SmallGraph is the node count up to which a graph is read node by node, and needs no map.
	SmallGraph = 300
	// leastHues is the number of communities that a level needs for all colours to descend from it.
	leastHues = 8
	// A level of more than mostCharted communities is described only as the result's own, since nodes appear before it would.
	mostCharted = 20_000
)

// Atlas is empty for a small graph, and for a cover without levels.
type Atlas struct {
	Root   int     // the level of the territories
	Levels []Level // the entry of the result's own level is empty
}

// Level describes one level. It is empty if it is not charted.
type Level struct {
	Digest digest.Digest
	Colors []palette.Color
	Names  []string // those that the user gave
}

// Name returns the name of community k of a charted level.
func (a Atlas) Name(level, k int, labels []string) string {
	return a.Levels[level].Digest.Name(k, a.Levels[level].Names, labels)
}

// Needed reports whether a cover gets an atlas.
func Needed(c *cover.Cover) bool { return c.Hierarchy != nil && c.Nodes > SmallGraph }

// Chosen reports whether a value of the parameter "level" asks for one level, so that the map does not follow the zoom.
func Chosen(level string) bool { return level != "" && level != "best" }

// Root returns the level of c's territories: the top, unless that has only a handful.
func Root(c *cover.Cover) int {
	if !Needed(c) {
		return c.Level
	}
	root := 0
	for root < min(c.Level, c.Hierarchy.Best) && len(c.Levels()[root].Communities) < leastHues {
		root++
	}
	return root
}

// Hues returns the colours of c's territories, given those of its own
// communities: each has that of its largest descendant, or [palette.None].
func Hues(c *cover.Cover, colors []palette.Color) []palette.Color {
	for level := c.Level; level > Root(c); level-- {
		above := slices.Repeat([]palette.Color{palette.None}, len(c.Levels()[level-1].Communities))
		for k, parent := range slices.Backward(c.Levels()[level].Parents) {
			if parent >= 0 && k < len(colors) {
				above[parent] = colors[k]
			}
		}
		colors = above
	}
	return colors
}

// Styles gives the colours and the names that the communities of a level already have. Either may be nil.
type Styles func(level *cover.Cover) (colors []palette.Color, names []string)

// New describes the levels of c, whose own has the given digest. It also returns that level's colours.
func New(g *graph.Graph, c *cover.Cover, own *digest.Digest, styles Styles) (a Atlas, ownColors []palette.Color) {
	if !Needed(c) {
		given, _ := styles(c)
		return a, own.Colors(given)
	}
	a = Atlas{Root: Root(c), Levels: make([]Level, len(c.Levels()))}
	var colors []palette.Color
	for at := a.Root; at < len(a.Levels); at++ {
		level := c.AtLevel(at)
		if at > c.Level && len(level.Communities) > mostCharted {
			break
		}
		d := *own
		if at != c.Level {
			d = digest.Brief(g, level)
		}
		given, names := styles(level)
		if at == a.Root {
			colors = d.Colors(given)
		} else {
			colors = descend(colors, c.Levels()[at].Parents, given, at-a.Root)
		}
		if at == c.Level {
			ownColors = colors
			continue
		}
		a.Levels[at] = Level{d, colors, names}
	}
	return a, ownColors
}

// descend gives each community a shade of its parent's colour, unless it is given one.
func descend(above []palette.Color, parents []int32, given []palette.Color, depth int) []palette.Color {
	colors, born := make([]palette.Color, len(parents)), make([]int, len(above))
	orphans, families := palette.NewFamily(palette.Light.Neutral, depth), make([]palette.Family, len(above))
	for parent, color := range above {
		families[parent] = palette.NewFamily(color, depth)
	}
	for k, parent := range parents {
		if parent < 0 {
			colors[k] = orphans.Shade(k)
		} else {
			colors[k] = families[parent].Shade(born[parent])
			born[parent]++
		}
		if k < len(given) && given[k] != palette.None {
			colors[k] = given[k]
		}
	}
	return colors
}

// Given returns the styles of a project: the colours of its own level, and the hues that they descend from.
func Given(c *cover.Cover, colors []palette.Color) Styles {
	return func(level *cover.Cover) ([]palette.Color, []string) {
		switch level.Level {
		case c.Level:
			return colors, nil
		case Root(c):
			return Hues(c, colors), nil
		}
		return nil, nil
	}
}
