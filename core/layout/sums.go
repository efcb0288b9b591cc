package layout

import (
	"slices"

	"github.com/tartan-graph/tartan/internal/index"
)

// end is the far end of a spring, with the spring's stiffness or some other value.
type end struct {
	node  int32
	value float32
}

// sums gathers values between pairs of nodes. It is given them twice, first to
// count them and then to keep them, and so allocates only once.
type sums struct {
	start []int32 // node a has ends[start[a]:start[a+1]]
	ends  []end   // nil while counting
}

func newSums(nodes int) *sums { return &sums{start: make([]int32, nodes+2)} }

// passes yields twice. The same values must be added each time.
func (s *sums) passes(yield func() bool) {
	if yield() {
		index.Accumulate(s.start)
		s.ends = make([]end, s.start[len(s.start)-1])
		yield()
	}
}

// list puts an end in the list of node a.
func (s *sums) list(a int32, e end) {
	if s.ends == nil {
		s.start[a+2]++
		return
	}
	s.ends[s.start[a+1]] = e
	s.start[a+1]++
}

func (s *sums) add(a, b int32, stiffness float32) {
	if a != b {
		s.list(min(a, b), end{max(a, b), stiffness})
	}
}

// addSprings adds springs as if they were between their ends' parents.
func (s *sums) addSprings(springs []spring, parent []int32) {
	for i := range springs {
		s.add(parent[springs[i].a], parent[springs[i].b], springs[i].stiffness)
	}
}

// springs returns one for each pair, as stiff as all that was added, and slack once the two discs touch.
func (s *sums) springs(radius []float32) []spring {
	slot, count := slices.Repeat([]int32{-1}, len(radius)), int32(0)
	from := int32(0)
	for a := range radius {
		ends := s.ends[from:s.start[a+1]]
		from, s.start[a] = s.start[a+1], count
		for _, e := range ends {
			if slot[e.node] >= s.start[a] {
				s.ends[slot[e.node]].value += e.value
				continue
			}
			slot[e.node], s.ends[count] = count, e
			count++
		}
	}
	s.start[len(radius)] = count
	merged := make([]spring, 0, count)
	for a := range int32(len(radius)) {
		for _, e := range s.ends[s.start[a]:s.start[a+1]] {
			merged = append(merged, spring{a, e.node, e.value, radius[a] + radius[e.node]})
		}
	}
	return merged
}

// mergeSprings returns one spring for each pair of parents that has any.
func mergeSprings(springs []spring, parent []int32, radius []float32) []spring {
	sums := newSums(len(radius))
	for range sums.passes {
		sums.addSprings(springs, parent)
	}
	return sums.springs(radius)
}
