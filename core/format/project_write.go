package format

import (
	"maps"
	"slices"

	"github.com/tartan-graph/tartan/core/cover"
)

// projectVersion changes only when an older reader would misread a file.
// Readers pass over keys that they do not know.
const projectVersion = 1

// writeProject writes the file that docs/storage.md describes. Lists of nodes
// are written as differences, which are short and compress well.
func writeProject(o out, p *Project) error {
	params, err := p.paramsJSON()
	if err != nil {
		return err
	}
	g := p.Graph
	o.text(`{"format":"tartan","version":`)
	o.int(projectVersion)
	o.textField("title", p.Title)
	o.text(`,"nodes":`)
	o.texts(g.Names())
	o.text(`,"edges":`)
	o.list(g.Nodes(), func(i int) {
		row, last := g.Neighbors(i), int32(i)
		first, _ := slices.BinarySearch(row, last)
		o.list(len(row)-first, func(p int) {
			o.int(int(row[first+p] - last))
			last = row[first+p]
		})
	})
	if g.Weighted() {
		_, _, weights := g.EdgeList()
		o.text(`,"weights":`)
		o.list(len(weights), func(e int) { o.float(weights[e], 64) })
	}
	o.objectField("attributes", g.Attributes(), func(name string) { o.texts(g.Attribute(name)) })
	o.textField("method", p.Method)
	if len(p.Params) > 0 {
		o.text(`,"params":`, params)
	}
	o.coverField("cover", p.Cover)
	o.coverField("truth", p.Truth)
	if len(p.Positions) > 0 {
		o.text(`,"positions":`)
		o.list(len(p.Positions), func(i int) { o.float(float64(p.Positions[i]), 32) })
	}
	o.textsField("names", p.Names)
	o.textsField("colors", p.Colors)
	o.textField("label", p.Label)
	o.objectField("view", slices.Sorted(maps.Keys(p.View)), func(key string) { o.quoted(p.View[key]) })
	o.text("}\n")
	return nil
}

func (o out) coverField(key string, c *cover.Cover) {
	if c == nil {
		return
	}
	o.text(`,"`, key, `":{`)
	o.levelKeys(c.Levels()[c.Level])
	if c.Hierarchy != nil {
		o.hierarchyField(c)
	}
	if t := c.Tree; t != nil {
		o.text(`,"tree":{"branches":`)
		o.list(len(t.Branches), func(i int) {
			b := t.Branches[i]
			o.list(4, func(part int) {
				switch {
				case part < 3:
					o.int([]int{b.Parent, b.Edges, b.Order}[part])
				case finite(b.Cut):
					o.float(b.Cut, 64)
				default:
					o.quoted(weightText(b.Cut))
				}
			})
		})
		o.text(`,"leaves":`)
		o.ints(t.EdgeLeaf)
		o.text(`,"splits":`)
		o.int(t.Splits)
		o.char('}')
	}
	o.textsField("notes", c.Notes)
	o.char('}')
}

// levelKeys writes the keys that a cover shares with each of its other levels.
func (o out) levelKeys(level cover.Level) {
	o.text(`"communities":`)
	o.groups(level.Communities)
	if level.EdgeCommunity != nil {
		o.text(`,"edges":`)
		o.ints(level.EdgeCommunity)
	}
	if level.Strengths != nil {
		o.text(`,"strengths":`)
		o.groups(level.Strengths)
	}
	if level.Parents != nil {
		o.text(`,"parents":`)
		o.ints(level.Parents)
	}
}

// hierarchyField writes the levels above and below the cover's own.
func (o out) hierarchyField(c *cover.Cover) {
	levels := func(list []cover.Level) {
		o.list(len(list), func(l int) {
			o.char('{')
			o.levelKeys(list[l])
			o.char('}')
		})
	}
	o.text(`,"coarser":`)
	levels(c.Levels()[:c.Level])
	o.text(`,"finer":`)
	levels(c.Levels()[c.Level+1:])
	o.text(`,"best":`)
	o.int(c.Hierarchy.Best)
}

func (o out) groups(groups [][]cover.Member) {
	o.list(len(groups), func(k int) {
		members, last := groups[k], int32(0)
		o.text(`{"nodes":`)
		o.list(len(members), func(i int) {
			o.int(int(members[i].Node - last))
			last = members[i].Node
		})
		if slices.ContainsFunc(members, func(m cover.Member) bool { return m.Share != 1 }) {
			o.text(`,"shares":`)
			o.list(len(members), func(i int) { o.float(members[i].Share, 64) })
		}
		o.char('}')
	})
}

func (o out) ints(values []int32) { o.list(len(values), func(i int) { o.int(int(values[i])) }) }

func (o out) texts(values []string) { o.list(len(values), func(i int) { o.quoted(values[i]) }) }

func (o out) textsField(key string, values []string) {
	if len(values) > 0 {
		o.text(`,"`, key, `":`)
		o.texts(values)
	}
}

func (o out) objectField(key string, names []string, value func(name string)) {
	if len(names) == 0 {
		return
	}
	o.text(`,"`, key, `":{`)
	for i, name := range names {
		o.separate(i, ',')
		o.quoted(name)
		o.char(':')
		value(name)
	}
	o.char('}')
}
