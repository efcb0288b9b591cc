package relink

import (
	"encoding/binary"
	"slices"
)

// label is the start of a region, reached from before it or, for a loop, from inside.
type label struct {
	region *region
	back   bool
}

type writer struct {
	*function
	tree
	out  []byte
	open []label
	err  error
}

func (f *function) write() ([]byte, error) {
	if err := f.rebase(); err != nil {
		return nil, err
	}
	t := f.nest()
	w := writer{function: f, tree: t, out: slices.Clone(f.head)}
	w.parts(t.root)
	return append(w.out, opEnd), w.err
}

func (w *writer) begin(instruction string, l label) {
	w.out, w.open = append(w.out, instruction...), append(w.open, l)
}

func (w *writer) end() {
	w.out, w.open = append(w.out, opEnd), w.open[:len(w.open)-1]
}

func (w *writer) distance(l label, depth int) {
	at := slices.Index(w.open, l)
	if at < 0 {
		w.err = errShape
	}
	w.out = binary.AppendUvarint(w.out, uint64(len(w.open)-1-at+depth))
}

// parts writes what is inside a region. Control never runs off its end.
func (w *writer) parts(r *region) {
	r.parts[0].labelled = r.dispatches
	for _, part := range slices.Backward(r.parts) {
		if part.labelled {
			w.begin(openBlock, label{region: part})
		}
	}
	if r.dispatches {
		w.dispatch(r)
	}
	for _, part := range r.parts {
		if part.labelled {
			w.end()
		}
		if part.parts == nil {
			w.block(part.first)
			continue
		}
		w.begin(openLoop, label{part, true})
		w.parts(part)
		w.end()
	}
	w.out = append(w.out, opUnreachable)
}

// dispatch goes to the first block for address 0, and for any other to the part
// that holds it. An address at which nothing can resume is a trap.
func (w *writer) dispatch(r *region) {
	trap := label{region: &region{}}
	var labels []label
	lowest := 0
	for address, b := range w.table {
		if address == 0 || !w.blocks[b].entry || !r.holds(w.leaves[b]) {
			continue
		}
		part := w.leaves[b]
		for part.parent != r {
			part = part.parent
		}
		if labels == nil && r != w.root {
			lowest = address
		}
		labels = append(append(labels, slices.Repeat([]label{trap}, address-lowest-len(labels))...), label{region: part})
	}
	w.out = append(w.out, getResume+"\x45\x0d\x00"...) // i32.eqz, br_if 0
	w.begin(openBlock, trap)
	w.out = append(w.out, getResume...)
	if lowest > 0 {
		w.out = append(appendSigned(append(w.out, opConst), lowest), opSub)
	}
	w.out = binary.AppendUvarint(append(w.out, opBrTable), uint64(len(labels)))
	for _, l := range append(labels, trap) {
		w.distance(l, 0)
	}
	w.end()
	w.out = append(w.out, opUnreachable)
}

func (w *writer) block(i int) {
	b := w.blocks[i]
	for _, p := range b.pieces {
		w.out = append(w.out, p.code...)
		switch p.target {
		case nowhere:
		case unwind:
			w.unwind(p)
		default:
			w.branch(w.aim(i, p.target), p)
		}
	}
	if b.next == nowhere {
		w.out = append(w.out, opUnreachable)
	} else if l := w.aim(i, b.next); l.back || !w.follows(i, l.region) {
		w.branch(l, piece{})
	}
}

// aim returns the label for a branch, and writes what a table behind that label needs to know.
func (w *writer) aim(from, to int) label {
	way, back := w.way(from, to)
	if way.dispatches {
		address := w.blocks[to].address
		if way.first == to {
			address = 0
		}
		w.out = append(appendSigned(append(w.out, opConst), address), setResume...)
	}
	return label{way, back}
}

func (w *writer) branch(l label, p piece) {
	op := byte(opBr)
	if p.conditional {
		op = opBrIf
	}
	w.out = append(w.out, op)
	w.distance(l, p.depth)
}

func (w *writer) unwind(p piece) {
	if p.conditional {
		w.out = append(append(w.out, openIf+leave...), opEnd)
	} else {
		w.out = append(w.out, leave...)
	}
}
