package format

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/format/internal/table"
)

func writeLines(o out, p *Project) error {
	labels, communities := p.labels(), p.result().Communities
	writeEach(o, communities, func(o out, k int) {
		for i, m := range communities[k] {
			o.separate(i, '\t')
			o.cell(labels[m.Node], "")
		}
		o.char('\n')
	})
	return nil
}

func writeCSV(o out, p *Project) error {
	p.startCSV(o, "node,community,share").memberships(p.result(), p.Names, func(out, int32) {})
	return nil
}

// csvWriter writes the rows of a table of memberships.
type csvWriter struct {
	out
	labels []string
	named  bool // the last column has the communities' names
}

func (p *Project) startCSV(o out, header string) csvWriter {
	w := csvWriter{o, p.labels(), slices.ContainsFunc(p.Names, func(name string) bool { return name != "" })}
	// Without the mark, Excel reads UTF-8 in the local code page.
	if slices.ContainsFunc(w.labels, beyondASCII) || slices.ContainsFunc(p.Names, beyondASCII) {
		o.text("\ufeff")
	}
	o.text(header)
	w.endRow("community_name")
	return w
}

// memberships writes a row for each membership, and one for each unassigned node.
// More writes further cells, given the row's community or -1.
func (w csvWriter) memberships(c *cover.Cover, names []string, more func(o out, community int32)) {
	rows := c.ByNode()
	writeEach(w.out, rows, func(o out, i int) {
		w, memberships := csvWriter{o, w.labels, w.named}, rows[i]
		for _, m := range memberships {
			w.userText(w.labels[i])
			w.char(',')
			w.int(int(m.Community) + 1)
			w.text(",", shareText(m.Share))
			more(o, m.Community)
			w.endRow(at(names, m.Community))
		}
		if len(memberships) == 0 {
			w.userText(w.labels[i])
			w.text(",,")
			more(o, -1)
			w.endRow("")
		}
	})
}

func (w csvWriter) userText(s string) {
	if s != "" {
		w.cell(guardFormula(s), `,;"#`)
	}
}

func (w csvWriter) endRow(name string) {
	if w.named {
		w.char(',')
		w.userText(name)
	}
	w.char('\n')
}

func beyondASCII(s string) bool { return strings.ContainsFunc(s, func(r rune) bool { return r > 127 }) }

// cell writes a table's cell, in quotes if it needs them or has one of the special characters.
func (o out) cell(s, special string) {
	if table.NeedsQuotes(s) || strings.ContainsAny(s, special) {
		o.text(`"`, strings.ReplaceAll(s, `"`, `""`), `"`)
	} else {
		o.text(s)
	}
}

// looksLikeFormula reports whether a spreadsheet could run s, were it without
// its leading apostrophes. Counting those in makes guardFormula reversible.
func looksLikeFormula(s string) bool {
	s = strings.TrimLeft(s, "' ")
	return strings.IndexAny(s[:min(len(s), 3)], "=+-@\t\r\n＝＋－＠") == 0
}

func guardFormula(s string) string {
	if looksLikeFormula(s) {
		return "'" + s
	}
	return s
}

func unguardFormula(s string) string {
	if rest, ok := strings.CutPrefix(s, "'"); ok && looksLikeFormula(rest) {
		return rest
	}
	return s
}

func writeJSON(o out, p *Project) error {
	params, err := p.paramsJSON()
	if err != nil {
		return err
	}
	labels, c := p.labels(), p.result()
	o.text(`{"version":1,"method":`)
	o.quoted(p.Method)
	o.text(`,"params":`, params, `,"communities":`)
	o.communitiesJSON(c.Levels()[c.Level], p.Names, labels)
	unassigned := c.Unassigned()
	o.text(`,"unassigned":`)
	o.list(len(unassigned), func(i int) { o.quoted(labels[unassigned[i]]) })
	o.hierarchyJSON(p, labels)
	o.text("}\n")
	return nil
}

// communitiesJSON writes a list with a community on each line.
func (o out) communitiesJSON(level cover.Level, names, labels []string) {
	o.char('[')
	writeEach(o, level.Communities, func(o out, k int) {
		members := level.Communities[k]
		o.separate(k, ',')
		o.text("\n", `{"id":`)
		o.int(k + 1)
		o.textField("name", at(names, int32(k)))
		o.text(`,"members":`)
		o.list(len(members), func(i int) {
			o.text(`{"node":`)
			o.quoted(labels[members[i].Node])
			o.text(`,"share":`, shareText(members[i].Share), "}")
		})
		o.text(`,"parent":`, cmp.Or(parentText(level, int32(k)), "null"), "}")
	})
	o.text("\n]")
}

func (p *Project) paramsJSON() (string, error) {
	if len(p.Params) == 0 {
		return "{}", nil
	}
	text, err := json.Marshal(p.Params)
	return string(text), err
}

// quoted writes a JSON string that is also safe inside an HTML script element.
func (o out) quoted(s string) {
	if strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' || r == '<' }) {
		text, _ := json.Marshal(s) // a string always encodes
		o.bytes(text)
	} else {
		o.text(`"`, s, `"`)
	}
}

func (o out) list(n int, item func(i int)) {
	o.char('[')
	for i := range n {
		o.separate(i, ',')
		item(i)
	}
	o.char(']')
}

// textField adds a key to a JSON object, unless its value is empty.
func (o out) textField(key, value string) {
	if value != "" {
		o.text(`,"`, key, `":`)
		o.quoted(value)
	}
}
