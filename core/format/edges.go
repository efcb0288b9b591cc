package format

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/tartan-graph/tartan/core/format/internal/scan"
	"github.com/tartan-graph/tartan/core/format/internal/table"
)

// plainRows is how many rows of numbers are read at once.
const plainRows = 256

// edgeReader reads a table with one edge a row.
type edgeReader struct {
	*draft
	rows                       *dataRows
	splitter                   *table.Splitter // nil unless the rows are text
	lone, halves, long, blanks tally
	// The last source and the last handles save a look-up in a sorted file.
	lastSource []byte
	last       [2]int32
	names      [][]byte
	// ordinary is set if each end is one name in a cell of its own, and suspect
	// has the first bytes of what may be no name. They keep most rows on a short path.
	ordinary bool
	suspect  scan.ByteSet
}

func newEdgeReader(d *draft, rows *dataRows) *edgeReader {
	p, r := d.plan, &edgeReader{draft: d, rows: rows}
	r.splitter, _ = rows.Rows.(*table.Splitter)
	for blank := range p.Blanks {
		r.suspect[blank[0]] = true
	}
	r.suspect['#'] = true
	r.ordinary = !p.Joined && p.Marks == [2]string{}
	d.weightsFrom = "column " + strconv.Itoa(p.Weight+1)
	if p.WeightKey != "" {
		d.weightsFrom = `"` + p.WeightKey + `"`
	}
	return r
}

func readEdges(d *draft, rows *dataRows) {
	p, r := d.plan, newEdgeReader(d, rows)
	plain := r.splitter != nil && !p.TwoMode && !p.FillDown && p.Source == 0 && p.Target == 1 && (p.Weight < 0 || p.Weight == 2) && p.WeightKey == ""
	batch := make([]table.PlainRow, plainRows)

	row := rows.next()
	held := row != nil && (p.Undecided || r.mayBeCounts())
	if held {
		row = rows.next()
	}
	for ; row != nil; row = rows.next() {
		numbered := plain && len(row.Cells[0]) > 0 && row.Cells[0][0] <= '9'
		r.add(row)
		for numbered && r.addPlain(batch) {
		}
	}
	if held {
		r.settleFirstRow()
	}
	r.report()
}

// addPlain reads a batch of rows of numbers, and reports whether more may follow.
func (r *edgeReader) addPlain(batch []table.PlainRow) bool {
	var numbers *table.Numbers
	if r.plan.Weight >= 0 {
		numbers = &r.plan.Numbers
	}
	n, b := r.splitter.Plain(batch, numbers), &r.builder
	// A loop of look-ups alone lets their cache misses overlap.
	var ends [plainRows][2]int32
	for i := range batch[:n] {
		ends[i] = [2]int32{b.NodeNumber(batch[i].Source), b.NodeNumber(batch[i].Target)}
	}
	if numbers == nil {
		for _, end := range ends[:n] {
			b.Edge(end[0], end[1])
		}
	} else {
		for i, end := range ends[:n] {
			b.WeightedEdge(end[0], end[1], batch[i].Weight)
		}
		r.weights.given += n
	}
	for i := 0; i < n && r.modes.tracked; i++ {
		r.modes.place(ends[i][0], 0)
		r.modes.place(ends[i][1], 1)
	}
	r.checked(int32(b.Nodes() - 1))
	r.countEdges(n)
	return n == len(batch) && batch[0] != batch[n-1] // a run of one row is skipped faster
}

func (r *edgeReader) add(row *table.Row) {
	p := r.plan
	if len(row.Cells) > p.Width && len(row.Used()) > p.Width {
		if !p.Chosen {
			scan.Fail(row.Line, "this row has %d cells where the table has %d; put quotes around a cell that holds a %s, or choose the edges format to pass over the rest",
				len(row.Used()), p.Width, table.SeparatorName(p.Separator))
		}
		r.long.add(row.Line, nil)
	}
	source, target := row.Cell(p.Source), row.Cell(p.Target)
	if r.ordinary && len(source) > 0 && len(target) > 0 && !r.suspect[source[0]] && !r.suspect[target[0]] {
		r.addPair(row, source, target)
		return
	}
	if p.Joined {
		source, target = table.SplitJoined(source)
	}
	if p.FillDown && len(source) == 0 {
		source = r.lastSource
	}
	if r.isError(row, source) || r.isError(row, target) {
		return
	}
	source, target = r.unlessBlank(row, source), r.unlessBlank(row, target)
	switch {
	case len(source) == 0 || len(target) == 0:
		r.addHalf(row, source, target)
	case p.Marks == [2]string{}:
		r.addPair(row, source, target)
	default:
		weight, weighted := r.weightOf(row)
		r.addLists(r.ends(nil, row, 0, source), r.ends(nil, row, 1, target), weight, weighted)
		r.lastSource = append(r.lastSource[:0], source...)
	}
}

func (r *edgeReader) addPair(row *table.Row, source, target []byte) {
	weight, weighted := 0.0, false
	if r.plan.Weight >= 0 {
		weight, weighted = r.weightOf(row)
	}
	sameSource := bytes.Equal(source, r.lastSource)
	if !sameSource {
		r.lastSource, r.last[0] = append(r.lastSource[:0], source...), r.end(0, source)
	}
	u, v := r.last[0], r.end(1, target)
	r.link(u, v, weight, weighted)
	if sameSource && v == r.last[1] && r.splitter != nil {
		for range r.splitter.SkipRepeats() {
			r.link(u, v, weight, weighted)
		}
	}
	r.last[1] = v
}

// isError reports whether an end is a formula that failed, which spoils its row.
func (r *edgeReader) isError(row *table.Row, name []byte) bool {
	if !table.IsError(name) {
		return false
	}
	r.rows.broken.add(row.Line, name)
	return true
}

// unlessBlank returns a name, or nothing if it stands for no node.
func (r *edgeReader) unlessBlank(row *table.Row, name []byte) []byte {
	if len(name) == 0 || !r.suspect[name[0]] || !r.plan.Blanks[string(name)] {
		return name
	}
	r.blanks.add(row.Line, name)
	return nil
}

// ends adds the nodes that a cell lists to handles.
func (r *edgeReader) ends(handles []int32, row *table.Row, side int, cell []byte) []int32 {
	if r.plan.FullStop && side == 1 {
		cell = bytes.TrimSuffix(cell, []byte("."))
	}
	r.names = table.Split(r.names[:0], cell, r.plan.Marks[side])
	for _, name := range r.names {
		if !r.isError(row, name) && r.unlessBlank(row, name) != nil {
			handles = append(handles, r.end(side, name))
		}
	}
	return handles
}

func (r *edgeReader) addLists(sources, targets []int32, weight float64, weighted bool) {
	within(0, r.listed+len(sources)*len(targets), r.limits.Edges, "edges")
	for _, u := range sources {
		for _, v := range targets {
			r.link(u, v, weight, weighted)
		}
	}
}

// addNode takes a row that describes a node, among rows of edges.
func (r *edgeReader) addNode(row *table.Row) {
	u := r.nodeBytes(row.Cell(r.plan.NodeID))
	for i, name := range r.plan.Header {
		if i != r.plan.NodeID {
			r.attribute(u, strings.TrimPrefix(name, "_"), string(row.Cell(i)))
		}
		if name == "name" || name == "title" {
			r.attribute(u, "label", string(row.Cell(i)))
		}
	}
}

func (r *edgeReader) weightOf(row *table.Row) (weight float64, weighted bool) {
	p := r.plan
	cell := row.Cell(p.Weight)
	if p.WeightKey != "" {
		cell = table.DictValue(cell, p.WeightKey)
	}
	if table.IsMissing(cell) {
		return 0, false
	}
	weight, ok := p.Numbers.Parse(cell)
	if !ok && table.IsNumber(string(cell)) {
		scan.Fail(row.Line, "the weight %s has another decimal mark than the others; use one mark throughout, and set it if need be", scan.Quote(cell))
	} else if !ok {
		r.failWeight(row.Line, string(cell))
	}
	return weight, true
}

// addHalf takes a row without both ends as a node, unless it is plainly an edge written another way.
func (r *edgeReader) addHalf(row *table.Row, source, target []byte) {
	if len(source)+len(target) == 0 && len(row.Cell(r.plan.NodeID)) > 0 {
		r.addNode(row)
		return
	}
	side, name := 0, source
	if len(name) == 0 {
		side, name = 1, target
	}
	if len(row.Cells) == 1 && r.plan.Separator != 0 && !row.Quoted && bytes.ContainsAny(name, ",;\t") {
		scan.Fail(row.Line, "%s is not split by %s as the other rows are; use one separator throughout, or start a comment with #",
			scan.Quote(name), table.SeparatorName(r.plan.Separator))
	}
	if len(name) == 0 || len(row.Used()) > 2 && table.NamesTotal(string(name)) {
		r.halves.add(row.Line, nil)
		return
	}
	if len(row.Cell(r.plan.Source)) == 0 || len(row.Cell(r.plan.Target)) == 0 {
		r.lone.add(row.Line, name)
	}
	r.ends(nil, row, side, name)
}

// mayBeCounts reports whether the first row could give the numbers of nodes and edges.
func (r *edgeReader) mayBeCounts() bool {
	first := r.plan.Rows[0].Cells
	_, isCount := scan.Int(first[len(first)-1])
	return isCount && len(first) == 2 && r.plan.Header == nil && r.opts.Header == "" && !r.plan.TwoMode
}

// settleFirstRow decides, now that the others are read, whether the first row is an edge.
func (r *edgeReader) settleFirstRow() {
	p, first := r.plan, r.plan.Rows[0]
	known := func(cell string) bool {
		return slices.ContainsFunc(table.Split(nil, []byte(cell), p.Marks[1]), func(name []byte) bool {
			_, ok := r.builder.Find(string(name))
			return ok
		})
	}
	cells := slices.DeleteFunc([]string{first.Cell(p.Source), first.Cell(p.Target)}, func(cell string) bool { return cell == "" })
	nodes, _ := scan.Int(first.Cell(0))
	alone := p.Undecided && len(cells) == 2 && !known(cells[0]) && !known(cells[1])
	switch {
	case alone && p.HeaderIfAlone:
		p.Header = first.Cells
		p.Doubt("%s and %s on line %d are in no other row, so they were taken as the header.", scan.Quote(cells[0]), scan.Quote(cells[1]), first.Line)
		return
	case alone:
		p.Doubt("%s and %s on line %d were read as an edge, though they are in no other row; if they are the header, say so.", scan.Quote(cells[0]), scan.Quote(cells[1]), first.Line)
	case r.listed > 3 && first.Cell(1) == strconv.Itoa(r.listed) && nodes >= r.builder.Nodes() && !known(first.Cell(1)):
		p.Header = first.Cells
		p.Doubt("Line %d was taken to give the numbers of nodes and edges; if it is an edge, say that there is no header.", first.Line)
		return
	}
	r.splitter = nil
	r.add(first.Row())
}

func (r *edgeReader) report() {
	p := r.plan
	if t := r.lone; t.count > 0 {
		p.Doubt("A node was added, but no edge, for %s with one name, such as %s on line %d.", plural(t.count, "row"), t.example, t.line)
	}
	if t := r.blanks; t.count > 0 {
		p.Note("%s on line %d was taken to mean nobody, as in %s in all.", t.example, t.line, plural(t.count, "cell"))
	}
	if t := r.halves; t.count > 0 {
		p.Note("Nothing was read from %s without an edge, such as line %d.", plural(t.count, "row"), t.line)
	}
	if t := r.long; t.count > 0 {
		p.Note("The cells after column %d were passed over in %s, such as line %d.", p.Width, plural(t.count, "row"), t.line)
	}
	if r.weights.given == 0 && p.WeightKey != "" {
		if r.opts.Weight == p.WeightKey {
			scan.Fail(0, "no edge has a number under %q; choose another key, or leave the weight out", p.WeightKey)
		}
		p.Weight = -1
	}
}
