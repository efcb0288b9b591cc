package standin

import (
	"bytes"
	"strings"
)

// The expressions that ebiten uses on shaders.
const (
	textureVariable = `\A__t(\d+)\z`
	unitDirective   = `^[ \t\r\n]*//kage:unit\s+([^ \t\r\n]+)[ \t\r\n]*$`
	blankLines      = `\n\n+`
)

// Regexp stands for package regexp's, and knows only those. Templ's are for styles and scripts, which the panels have none of.
type Regexp struct{ expression string }

// MustCompile keeps the expression.
func MustCompile(expression string) *Regexp { return &Regexp{expression} }

func (r *Regexp) expect(expression string) {
	if r.expression != expression {
		panic("the stand-in for regexp cannot do " + r.expression + "; add it to package standin")
	}
}

// MatchString panics.
func (r *Regexp) MatchString(string) bool {
	r.expect("")
	return true
}

// FindStringSubmatch finds a texture's number in its name.
func (r *Regexp) FindStringSubmatch(name string) []string {
	r.expect(textureVariable)
	number, found := strings.CutPrefix(name, "__t")
	if !found || number == "" || strings.Trim(number, "0123456789") != "" {
		return nil
	}
	return []string{name, number}
}

// FindSubmatch finds the unit that a line of a shader names.
func (r *Regexp) FindSubmatch(line []byte) [][]byte {
	r.expect(unitDirective)
	const space = " \t\r\n"
	rest, found := bytes.CutPrefix(bytes.Trim(line, space), []byte("//kage:unit"))
	unit := bytes.TrimLeft(rest, space)
	if !found || len(unit) == len(rest) || bytes.ContainsAny(unit, space) {
		return nil
	}
	return [][]byte{line, unit}
}

// ReplaceAllString replaces each run of line breaks that holds a blank line.
func (r *Regexp) ReplaceAllString(text, with string) string {
	r.expect(blankLines)
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, "\n\n")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		out.WriteString(with)
		text = strings.TrimLeft(after, "\n")
	}
}
