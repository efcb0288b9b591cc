package specdiv

import "github.com/tartan-graph/tartan/internal/index"

// tally holds, for each joint, how much of it each label has. It is all that a
// move needs to know of the line graph.
type tally struct {
	start, size []int32
	entries     []entry
	// index finds a label's entry at a crowded joint.
	index map[[2]int32]int32
}

type entry struct {
	label, items int32
	weight       float64
}

// crowd is the number of items past which a joint's entries are not all read.
// They are kept with the heavier ones towards the front.
const crowd = 128

func newTally(in *incidence, labels []int32) *tally {
	t := &tally{
		start: make([]int32, in.joints+1), size: make([]int32, in.joints),
		entries: make([]entry, len(in.columns)), index: map[[2]int32]int32{},
	}
	for _, j := range in.columns {
		t.start[j+1]++
	}
	index.Accumulate(t.start)
	for a, label := range labels {
		columns, values := in.row(int32(a))
		for p, j := range columns {
			t.add(j, label, values[p])
		}
	}
	return t
}

func (t *tally) at(j int32) []entry { return t.entries[t.start[j] : t.start[j]+t.size[j]] }

func (t *tally) crowded(j int32) bool { return t.start[j+1]-t.start[j] > crowd }

// find returns the place of a label's entry at a joint, or -1.
func (t *tally) find(j, label int32) int32 {
	if t.size[j] > crowd {
		return t.index[[2]int32{j, label}] - 1
	}
	for p, e := range t.at(j) {
		if e.label == label {
			return int32(p)
		}
	}
	return -1
}

func (t *tally) put(j, place int32, e entry) {
	t.entries[t.start[j]+place] = e
	if t.crowded(j) {
		t.index[[2]int32{j, e.label}] = place + 1
	}
}

func (t *tally) add(j, label int32, weight float64) {
	e, place := entry{label: label}, t.find(j, label)
	if place < 0 {
		place = t.size[j]
		t.size[j]++
	} else {
		e = t.at(j)[place]
	}
	e.items, e.weight = e.items+1, e.weight+weight
	for row := t.at(j); place > 0 && row[place/2].weight < e.weight; place /= 2 {
		t.put(j, place, row[place/2])
	}
	t.put(j, place, e)
}

func (t *tally) remove(j, label int32, weight float64) {
	row, place := t.at(j), t.find(j, label)
	e := &row[place]
	e.items--
	e.weight -= weight
	if e.items > 0 {
		return
	}
	t.put(j, place, row[len(row)-1])
	t.size[j]--
	if t.crowded(j) {
		delete(t.index, [2]int32{j, label})
	}
}
