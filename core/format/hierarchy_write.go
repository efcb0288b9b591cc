package format

import (
	"strconv"
	"strings"

	"github.com/tartan-graph/tartan/core/cover"
)

// The writers of a result's levels. Levels and communities count from 1.

// namesAt returns the communities' names at a level. Only the cover's own level has any.
func (p *Project) namesAt(level int) []string {
	if level != p.result().Level {
		return nil
	}
	return p.Names
}

// parentText returns the number of a community's parent, or "" if it has none.
func parentText(level cover.Level, k int32) string {
	if len(level.Parents) == 0 || level.Parents[k] < 0 {
		return ""
	}
	return strconv.Itoa(int(level.Parents[k]) + 1)
}

// writeLevelsCSV writes a row for each membership at each level.
func writeLevelsCSV(o out, p *Project) error {
	c := p.result()
	table := p.startCSV(o, "node,community,share,level,parent")
	for l, level := range c.Levels() {
		table.memberships(c.AtLevel(l), p.namesAt(l), func(o out, k int32) {
			o.char(',')
			o.int(l + 1)
			o.char(',')
			if k >= 0 {
				o.text(parentText(level, k))
			}
		})
	}
	return nil
}

// hierarchyJSON adds the keys that say where the result stands among its levels, and all of those.
func (o out) hierarchyJSON(p *Project, labels []string) {
	c := p.result()
	o.text(`,"level":`)
	o.int(c.Level + 1)
	o.text(`,"levels":`)
	o.int(len(c.Levels()))
	if c.Hierarchy == nil {
		return
	}
	o.text(`,"hierarchy":`)
	o.list(len(c.Levels()), func(l int) {
		o.text("\n", `{"level":`)
		o.int(l + 1)
		o.text(`,"best":`, strconv.FormatBool(l == c.Hierarchy.Best), `,"communities":`)
		o.communitiesJSON(c.Levels()[l], p.namesAt(l), labels)
		o.char('}')
	})
}

// levelFields returns the attributes of a graph file that hold each level.
func (p *Project) levelFields() []field {
	if p.Cover == nil || p.Cover.Hierarchy == nil {
		return nil
	}
	var fields []field
	for l, level := range p.Cover.Levels() {
		rows := strongestFirst(p.Cover.AtLevel(l))
		name := "level_" + strconv.Itoa(l+1)
		fields = append(fields,
			field{name, "int", "", ofStrongest(rows, communityText)},
			field{name + "_communities", "string", "", ofAll(rows, communityText)},
			field{name + "_shares", "string", "", ofAll(rows, membershipShareText)},
		)
		if l > 0 {
			parent := func(m cover.Membership) string { return parentText(level, m.Community) }
			fields = append(fields, field{name + "_parents", "string", "", ofAll(rows, parent)})
		}
	}
	return fields
}

func communityText(m cover.Membership) string { return strconv.Itoa(int(m.Community) + 1) }

func membershipShareText(m cover.Membership) string { return shareText(m.Share) }

// ofStrongest gives each node the text of its first membership.
func ofStrongest(rows [][]cover.Membership, text func(cover.Membership) string) func(node int) string {
	return func(i int) string {
		if len(rows[i]) == 0 {
			return ""
		}
		return text(rows[i][0])
	}
}

// ofAll gives each node a list of the texts of its memberships.
func ofAll(rows [][]cover.Membership, text func(cover.Membership) string) func(node int) string {
	return func(i int) string {
		var texts []string
		for _, m := range rows[i] {
			texts = append(texts, text(m))
		}
		return strings.Join(texts, listSeparator)
	}
}
