// Package table splits delimited text and workbooks into rows, and works out
// from the first rows how a table holds its graph.
package table

import (
	"bytes"
	"strings"

	"github.com/tartan-graph/tartan/core/format/internal/scan"
)

// Row is a row with at least one cell that is not empty.
type Row struct {
	Line  int
	Cells [][]byte
	// Comment marks a row that starts with #, % or //.
	Comment bool
	// Quoted marks a row whose first cell was in quotes.
	Quoted bool
}

// Cell returns a cell, which is empty if the row does not reach it.
func (r *Row) Cell(column int) []byte {
	if column < 0 || column >= len(r.Cells) {
		return nil
	}
	return r.Cells[column]
}

// Used returns the cells up to the last that is not empty.
func (r *Row) Used() [][]byte {
	cells := r.Cells
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// Rows is a stream of rows. Next returns nil at the end; a row is good until the next call.
type Rows interface{ Next() *Row }

// Splitter gives the rows of delimited text.
type Splitter struct {
	// OneLine keeps a quote from reaching past its line.
	OneLine bool
	// Literal takes a row of one quoted cell as that, whatever is in it.
	Literal bool

	text *scan.Text
	// separator is a space for any run of spaces and tabs.
	separator byte
	ends      *scan.ByteSet
	row       Row
	oneLine   bool // the row is surely a comment, so a quote in it opens nothing
	unquoted  []byte
	cuts      []int
	line      []byte // the last that was read
}

// maxCells bounds a row, whose cells take far more memory than their bytes.
const maxCells = 1 << 22

// NewSplitter splits text at separator.
func NewSplitter(text *scan.Text, separator byte) *Splitter {
	s := &Splitter{text: text, separator: separator, ends: &scan.ByteSet{}}
	s.ends[separator] = true
	s.ends['\t'] = separator == '\t' || separator == ' '
	return s
}

// Next returns the next row, or nil at the end.
func (s *Splitter) Next() *Row {
	for row := &s.row; ; {
		row.Line = s.text.Line
		line, ok := s.text.ReadLine()
		if !ok {
			return nil
		}
		start := Trim(line)
		if len(start) == 0 || isRule(start) {
			continue
		}
		row.Comment, row.Quoted = isComment(start), start[0] == '"'
		s.oneLine = s.OneLine || row.Comment && (s.separator == ' ' || !IsHashName(start))
		if !s.split(line) {
			s.splitQuoted(line)
			s.unwrapRow()
		}
		s.line = line
		if len(row.Used()) > 0 {
			return row
		}
	}
}

// unwrapRow splits a row that a spreadsheet put in quotes as a whole, because it held some.
func (s *Splitter) unwrapRow() {
	cells := s.row.Used()
	if s.Literal || len(cells) != 1 || !s.row.Quoted || s.separator == ' ' || bytes.IndexByte(cells[0], '\n') >= 0 || bytes.Count(cells[0], []byte{'"'})%2 == 1 {
		return
	}
	if bytes.Contains(cells[0], []byte{s.separator, '"'}) || bytes.Contains(cells[0], []byte{'"', s.separator}) {
		s.splitQuoted(bytes.Clone(cells[0]))
	}
}

// SkipRepeats passes the lines at hand that are the same as the last row, and
// returns their number. The row is no longer good.
func (s *Splitter) SkipRepeats() (count int) {
	if s.text.Line != s.row.Line+1 {
		return 0
	}
	line := append(bytes.Clone(s.line), '\n')
	window := s.text.Window()
	if !bytes.HasPrefix(window, line) {
		return 0
	}
	// A text repeats its start for as long as it equals itself one line on.
	count = len(window) / len(line)
	for !bytes.Equal(window[len(line):count*len(line)], window[:(count-1)*len(line)]) {
		count = (count + 1) / 2
	}
	s.text.Advance(count*len(line), count)
	return count
}

// isRule spots the fences and ruled lines of a table pasted from Markdown or a terminal.
func isRule(start []byte) bool {
	switch start[0] {
	case '`':
		return bytes.HasPrefix(start, []byte("```"))
	case '|', '-', '+', ':':
		return bytes.Contains(start, []byte("---")) && len(bytes.Trim(start, "|-+: \t")) == 0
	}
	return false
}

// NeedsQuotes reports whether a name, whatever the separator, would be lost or changed without quotes.
func NeedsQuotes(name string) bool {
	if isAlphanumeric(name) { // as most are
		return false
	}
	text := []byte(name)
	return name == "" || name[0] == '"' || strings.ContainsAny(name, "\t\r\n") || len(Trim(text)) < len(text) ||
		isComment(text) && !IsHashName(text) || isRule(text) || strings.HasPrefix(name, "{'")
}

func isAlphanumeric(name string) bool {
	for i := range len(name) {
		if c := name[i]; c-'0' > 9 && c-'a' > 'z'-'a' && c-'A' > 'Z'-'A' {
			return false
		}
	}
	return name != ""
}

func isComment(start []byte) bool {
	return len(start) > 0 && (start[0] == '#' || start[0] == '%' || len(start) > 1 && start[0] == '/' && start[1] == '/')
}

// nextCell passes the blanks before a cell, and reports whether the row has one more.
func (s *Splitter) nextCell(line []byte) ([]byte, bool) {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t' && s.separator != '\t') {
		line = line[1:]
	}
	if s.separator != ' ' {
		return line, true
	}
	// A lone # starts a comment that follows the cells.
	remark := len(line) > 0 && line[0] == '#' && (len(line) == 1 || line[1] == ' ') && !s.row.Comment
	return line, len(line) > 0 && !remark
}

// cellEnd returns the length of the unquoted cell that starts line. What Python
// prints for a dictionary or a tuple is one cell.
func (s *Splitter) cellEnd(line []byte) int {
	end := 0
	switch {
	case len(line) < 3:
	case line[0] == '{' && line[1] == '\'' && bytes.HasSuffix(Trim(line), []byte("}")):
		return len(line)
	case line[0] == '(' && s.separator == ' ':
		end = max(0, bytes.IndexByte(line[:min(len(line), 100)], ')'))
	}
	for end < len(line) && !s.ends[line[end]] {
		end++
	}
	return end
}

// split cuts a line in place. It gives up at a cell in quotes.
func (s *Splitter) split(line []byte) bool {
	cells := s.row.Cells[:0]
	for {
		// Most cells start with a letter or a digit, and need no other look.
		if len(line) > 0 && line[0]-'0' <= 'z'-'0' {
			end := 0
			for end < len(line) && !s.ends[line[end]] {
				end++
			}
			cells = append(cells, Trim(line[:end]))
			s.checkCells(len(cells))
			if end == len(line) {
				break
			}
			line = line[end+1:]
			continue
		}
		var more bool
		line, more = s.nextCell(line)
		if !more {
			break
		}
		if len(line) > 0 && line[0] == '"' {
			return false
		}
		end := s.cellEnd(line)
		cells = append(cells, Trim(line[:end]))
		s.checkCells(len(cells))
		if end == len(line) {
			break
		}
		line = line[end+1:]
	}
	s.row.Cells = cells
	return true
}

func (s *Splitter) checkCells(count int) {
	if count > maxCells {
		scan.FailLimit(s.row.Line, maxCells, "cells in one row")
	}
}

func (s *Splitter) splitQuoted(line []byte) {
	s.unquoted, s.cuts = s.unquoted[:0], s.cuts[:0]
	for {
		var more, quoted bool
		line, more = s.nextCell(line)
		if !more {
			break
		}
		line, quoted = s.unquote(line)
		if !quoted {
			end := s.cellEnd(line)
			s.unquoted, line = append(s.unquoted, Trim(line[:end])...), line[end:]
		}
		s.cuts = append(s.cuts, len(s.unquoted))
		s.checkCells(len(s.cuts))
		if len(line) == 0 {
			break
		}
		line = line[1:]
	}
	s.row.Cells = s.row.Cells[:0]
	start := 0
	for _, end := range s.cuts {
		s.row.Cells, start = append(s.row.Cells, s.unquoted[start:end]), end
	}
}

// unquote takes a quoted cell off line, reading more lines if it spans them.
// It leaves alone a cell that merely starts with a quote, as `"Al" Lee` does.
func (s *Splitter) unquote(line []byte) (rest []byte, ok bool) {
	if len(line) == 0 || line[0] != '"' {
		return line, false
	}
	start, spans := len(s.unquoted), false
	for rest, ok = line[1:], true; ok; {
		i := bytes.IndexByte(rest, '"')
		if i < 0 {
			if s.oneLine {
				break
			}
			s.unquoted, spans = append(append(s.unquoted, rest...), '\n'), true
			s.text.CheckRecord(len(s.unquoted))
			rest, ok = s.text.ReadLine()
			continue
		}
		after := rest[i+1:]
		if s.separator == ' ' && i > 0 && rest[i-1] == '\\' && bytes.IndexByte(after, '"') >= 0 { // as R escapes it
			s.unquoted, rest = append(append(s.unquoted, rest[:i-1]...), '"'), after
			continue
		}
		s.unquoted = append(s.unquoted, rest[:i]...)
		if len(after) > 0 && after[0] == '"' {
			s.unquoted, rest = append(s.unquoted, '"'), after[1:]
			continue
		}
		for len(after) > 0 && after[0] <= ' ' && !s.ends[after[0]] {
			after = after[1:]
		}
		if len(after) == 0 || s.ends[after[0]] {
			return after, true
		}
		break
	}
	if spans {
		scan.Fail(s.row.Line, "a quote is not closed; add the closing quote, or remove this one")
	}
	s.unquoted = s.unquoted[:start]
	return line, false
}

// Trim takes white space off a cell, and the invisible marks that pasting leaves.
func Trim(cell []byte) []byte {
	if n := len(cell); n == 0 || cell[0]-'!' < 94 && cell[n-1]-'!' < 94 {
		return cell
	}
	return bytes.TrimFunc(cell, func(r rune) bool { return r <= ' ' || strings.ContainsRune("\u00a0\u200b\u202f\u3000\ufeff", r) })
}
