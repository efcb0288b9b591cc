package auto

// nodeSet has a bit for each node, so that even that of a large graph stays in the cache.
type nodeSet []uint64

func newNodeSet(nodes int) nodeSet { return make(nodeSet, nodes/64+1) }

func (s nodeSet) add(nodes []int32) {
	for _, i := range nodes {
		s[i>>6] |= 1 << (i & 63)
	}
}

// count returns 1 if s holds node i, and otherwise 0.
func (s nodeSet) count(i int32) int { return int(s[i>>6] >> (i & 63) & 1) }

// empty takes out every node, given all that s holds.
func (s nodeSet) empty(held []int32) {
	for _, i := range held {
		s[i>>6] = 0
	}
}
