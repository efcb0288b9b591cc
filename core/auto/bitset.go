package auto

// bitSet has a bit for each number, so that even the nodes of a large graph stay in the cache.
type bitSet []uint64

func newBitSet(bound int) bitSet { return make(bitSet, bound/64+1) }

func (s bitSet) put(i int32) { s[i>>6] |= 1 << (i & 63) }

func (s bitSet) add(numbers []int32) {
	for _, i := range numbers {
		s.put(i)
	}
}

// count returns 1 if s holds i, and otherwise 0.
func (s bitSet) count(i int32) int { return int(s[i>>6] >> (i & 63) & 1) }

// empty takes out every number, given all that s holds.
func (s bitSet) empty(held []int32) {
	for _, i := range held {
		s[i>>6] = 0
	}
}
