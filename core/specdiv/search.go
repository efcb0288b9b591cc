package specdiv

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/leiden"
	"github.com/tartan-graph/tartan/core/internal/network"
	"github.com/tartan-graph/tartan/core/internal/parallel"
	"github.com/tartan-graph/tartan/internal/index"
)

// grain is how many items of a batch make a job.
const grain parallel.Grain = 64

// search moves single items between communities. Each core has a copy with scratch space of its own.
type search struct {
	*incidence
	labels  []int32
	tally   *tally
	volume  []float64 // of each label
	changed []int32   // the last sweep that changed each joint

	links []float64 // from the item in hand to each label in near
	known []bool
	near  []int32
	queue [window]int32
	sink  float64 // keeps the compiler from dropping the reads of due
	_     parallel.Line
}

// moveAll moves each item, in random order, to the neighbouring community that
// raises modularity most, until a sweep moves no more than few (Algorithm 1, lines
// 28 to 30). It returns the number of moves.
//
// The cores find which items of a batch would move, and those then choose again, one at a time.
func moveAll(ctx context.Context, in *incidence, labels []int32, few int, rng *rand.Rand, progress func(float64)) (int, error) {
	count := labelCount(labels)
	shared := search{incidence: in, labels: labels, tally: newTally(in, labels), volume: make([]float64, count), changed: make([]int32, in.joints)}
	for a, label := range labels {
		shared.volume[label] += in.degree[a]
	}
	copies := slices.Repeat([]search{shared}, grain.Workers(leiden.BatchSize(len(labels))))
	for w := range copies {
		copies[w].links, copies[w].known, copies[w].near = parallel.Scratch[float64](count), parallel.Scratch[bool](count), parallel.Scratch[int32](0)
	}
	order, restless := shuffled(len(labels), rng), make([]bool, leiden.BatchSize(len(labels)))
	moves, everyone := 0, true
	for sweep := int32(1); sweep <= maxSweeps; sweep++ {
		before, since, visits := moves, sweep-1, 0
		if everyone {
			since = 0
		}
		for batch := range slices.Chunk(order, len(restless)) {
			done := float64(sweep-1) + float64(visits)/float64(len(order))
			progress(done / (done + 4))
			if ctx.Err() != nil {
				return moves, ctx.Err()
			}
			grain.Spread(len(batch), func(worker, lo, hi int) {
				s := &copies[worker]
				for ; lo < hi; lo += window {
					for _, k := range s.due(batch[lo:min(hi, lo+window)], since) {
						a := batch[lo+int(k)]
						restless[lo+int(k)] = s.choose(a) != labels[a]
					}
				}
			})
			for k, a := range batch {
				if restless[k] && copies[0].move(a, sweep) {
					moves++
				}
			}
			clear(restless)
			visits += len(batch)
		}
		// A move also shifts volumes far away, so only a sweep of everyone can end it.
		if everyone && moves-before <= few {
			break
		}
		everyone = moves-before <= few
	}
	return moves, nil
}

// window is how many items due looks at together.
const window = 64

// due returns the places of the items at a joint that has changed since a sweep. It also
// reads what their choices will need: these cache misses overlap, and a choice's would not.
func (s *search) due(items []int32, since int32) []int32 {
	due := s.queue[:0]
	for k, a := range items {
		latest := int32(0)
		for _, j := range s.columns[s.offsets[a]:s.offsets[a+1]] {
			latest = max(latest, s.changed[j])
		}
		if latest >= since {
			due = append(due, int32(k))
		}
	}
	t, sum := s.tally, 0.0
	for _, k := range due {
		a := items[k]
		sum += s.degree[a] + float64(s.labels[a])
		for p := s.offsets[a]; p < s.offsets[a+1]; p++ {
			j := s.columns[p]
			sum += s.values[p] + t.entries[t.start[j]].weight + float64(t.size[j])
		}
	}
	s.sink = sum
	return due
}

// choose returns the best community for item a, which may be its own.
func (s *search) choose(a int32) int32 {
	from, scale := s.labels[a], s.degree[a]/s.total
	s.gather(a)
	_, values := s.row(a)
	stay := s.links[from] - squares(values) - float64(scale*(s.volume[from]-s.degree[a]))
	to, top := from, stay+float64(slack*s.degree[a])
	for _, label := range s.near {
		if gain := s.links[label] - float64(scale*s.volume[label]); label != from && gain > top {
			to, top = label, gain
		}
		s.links[label], s.known[label] = 0, false
	}
	return to
}

// move takes item a to its best community, and reports whether that is a new one.
func (s *search) move(a, sweep int32) bool {
	from, to := s.labels[a], s.choose(a)
	if to == from {
		return false
	}
	columns, values := s.row(a)
	for p, j := range columns {
		s.tally.remove(j, from, values[p])
		s.tally.add(j, to, values[p])
		s.changed[j] = sweep
	}
	s.volume[from] -= s.degree[a]
	s.volume[to] += s.degree[a]
	s.labels[a] = to
	return true
}

// gather fills near and links for item a. At a joint with a great many labels only
// the leading ones become candidates, so that a hub costs no more than its edges.
// The links of every candidate are exact.
func (s *search) gather(a int32) {
	const leading = 8
	s.near, s.known[s.labels[a]] = append(s.near[:0], s.labels[a]), true
	columns, values := s.row(a)
	for p, j := range columns {
		entries, value := s.tally.at(j), values[p]
		if len(entries) > crowd {
			entries, value = entries[:leading], 0
		}
		for _, e := range entries {
			if !s.known[e.label] {
				s.known[e.label], s.near = true, append(s.near, e.label)
			}
			s.links[e.label] += float64(value * e.weight)
		}
	}
	for p, j := range columns {
		switch entries := s.tally.at(j); {
		case len(entries) <= crowd:
		case len(entries) < 4*len(s.near):
			for _, e := range entries {
				if s.known[e.label] {
					s.links[e.label] += float64(values[p] * e.weight)
				}
			}
		default:
			for _, label := range s.near {
				if place := s.tally.find(j, label); place >= 0 {
					s.links[label] += float64(values[p] * entries[place].weight)
				}
			}
		}
	}
}

// louvain partitions the items by the method of Blondel, Guillaume, Lambiotte and
// Lefebvre (2008): move them singly, merge each community into one item, and repeat.
func (r *run) louvain(ctx context.Context) ([]int32, error) {
	level, labels := r.items, index.Identity(r.items.len())
	for round := 0.0; ; round++ {
		local := index.Identity(level.len())
		moves, err := moveAll(ctx, level, local, r.few(len(local)), r.rng, func(done float64) {
			r.Hooks.Report("Merging", 0.85*(round+done)/(round+done+1))
		})
		if err != nil {
			return nil, err
		}
		count := renumber(local)
		if moves == 0 || count == level.len() {
			return labels, nil
		}
		for a, label := range labels {
			labels[a] = local[label]
		}
		r.showRound(labels, count)
		level = level.merge(network.Groups(local, count))
	}
}

// renumber makes the labels run from 0 without gaps, and returns how many there are.
func renumber(labels []int32) int {
	index, count := make([]int32, labelCount(labels)), int32(0)
	for a, label := range labels {
		if index[label] == 0 {
			count++
			index[label] = count
		}
		labels[a] = index[label] - 1
	}
	return int(count)
}
