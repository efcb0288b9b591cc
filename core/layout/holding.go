package layout

import (
	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/internal/index"
)

// holding lists each node's communities in rising order. It takes a third of
// the memory of [cover.Cover.ByNode], which counts where every edge looks into it.
type holding struct {
	start []int32
	all   []membership
}

type membership struct {
	community int32
	share     float32
}

func newHolding(c *cover.Cover) holding {
	start := make([]int32, c.Nodes+2)
	for _, members := range c.Communities {
		for _, m := range members {
			start[m.Node+2]++
		}
	}
	index.Accumulate(start)
	all := make([]membership, start[c.Nodes+1])
	for k, members := range c.Communities {
		for _, m := range members {
			all[start[m.Node+1]] = membership{int32(k), float32(m.Share)}
			start[m.Node+1]++
		}
	}
	return holding{start, all}
}

func (h *holding) of(i int32) []membership { return h.all[h.start[i]:h.start[i+1]] }

// together reports whether two nodes share a community.
func (h *holding) together(i, j int32) bool {
	for a, b := h.of(i), h.of(j); len(a) > 0 && len(b) > 0; {
		switch {
		case a[0].community < b[0].community:
			a = a[1:]
		case a[0].community > b[0].community:
			b = b[1:]
		default:
			return true
		}
	}
	return false
}
