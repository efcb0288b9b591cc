package cover

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tartan-graph/tartan/core/internal/parallel"
)

// Hierarchy is nested levels of overlapping communities. Any method can make one with [Cover.Nest].
type Hierarchy struct {
	// Levels run from the top, which has the largest communities, to the finest.
	Levels []Level
	// Best is the index of the level that the method gives by default.
	Best int
}

// Level is one cover of a [Hierarchy]. Its first fields are those of [Cover].
type Level struct {
	Communities   [][]Member
	EdgeCommunity []int32
	Strengths     [][]Member
	// Parents gives, for each community, the one of the level above that holds
	// most of its members, or -1 if none holds any. It is nil at the top.
	Parents []int32
}

// Nest returns c as the best level of a hierarchy. The other levels are covers
// of the same nodes, and both lists run from coarse to fine. With no other
// level, the result has no hierarchy.
func (c *Cover) Nest(coarser, finer []*Cover) *Cover {
	nested := c.flat()
	if len(coarser)+len(finer) == 0 {
		return nested
	}
	covers := slices.Concat(coarser, []*Cover{c}, finer)
	levels := make([]Level, len(covers))
	for l, at := range covers {
		levels[l] = at.asLevel()
		if l > 0 {
			levels[l].Parents = parents(at, covers[l-1])
		}
	}
	nested.Hierarchy = &Hierarchy{Levels: levels, Best: len(coarser)}
	nested.Level = len(coarser)
	return nested
}

// Levels returns the levels of c's hierarchy, or c as the only one.
func (c *Cover) Levels() []Level {
	if c.Hierarchy == nil {
		return []Level{c.asLevel()}
	}
	return c.Hierarchy.Levels
}

// AtLevel returns the cover at an index into [Cover.Levels], which is held within their range.
func (c *Cover) AtLevel(level int) *Cover {
	levels := c.Levels()
	at := *c
	at.Level = min(max(level, 0), len(levels)-1)
	at.Communities = levels[at.Level].Communities
	at.EdgeCommunity = levels[at.Level].EdgeCommunity
	at.Strengths = levels[at.Level].Strengths
	return &at
}

// MapLevels returns c with each level replaced by what change makes of it.
// Change gets covers that have no hierarchy.
func (c *Cover) MapLevels(change func(level *Cover) *Cover) *Cover {
	if c.Hierarchy == nil {
		return change(c)
	}
	covers := make([]*Cover, len(c.Hierarchy.Levels))
	for l := range covers {
		covers[l] = change(c.AtLevel(l).flat())
	}
	best := c.Hierarchy.Best
	return covers[best].Nest(covers[:best], covers[best+1:]).AtLevel(c.Level)
}

func (c *Cover) asLevel() Level {
	return Level{Communities: c.Communities, EdgeCommunity: c.EdgeCommunity, Strengths: c.Strengths}
}

// flat returns a copy of c without its hierarchy.
func (c *Cover) flat() *Cover {
	flat := *c
	flat.Hierarchy = nil
	flat.Level = 0
	return &flat
}

// parents finds the community of above that holds most members of each of c's.
// Among equals it takes the one in which they have the largest shares.
func parents(c, above *Cover) []int32 {
	starts, memberships := above.byNodeFlat()
	found := make([]int32, len(c.Communities))
	jobs := parallel.Cut(c.Communities, jobMembers)
	scratch := make([][]hold, parallel.Workers(len(jobs)-1))
	for w := range scratch {
		scratch[w] = parallel.Scratch[hold](len(above.Communities))
	}
	parallel.For(len(jobs)-1, func(worker, job int) {
		holds := scratch[worker]
		var touched []int32
		for k := jobs[job]; k < jobs[job+1]; k++ {
			touched = touched[:0]
			for _, m := range c.Communities[k] {
				for _, in := range memberships[starts[m.Node]:starts[m.Node+1]] {
					h := &holds[in.Community]
					if h.members == 0 {
						touched = append(touched, in.Community)
					}
					h.members++
					h.shares += float32(m.Share * in.Share)
				}
			}
			found[k] = firmest(holds, touched)
		}
	})
	return found
}

// hold is how much of a community another holds.
type hold struct {
	members int32
	shares  float32 // coarse, so that a platform's rounding decides nothing
}

// firmest returns which of some holds is the firmest, or -1, and clears them.
func firmest(holds []hold, among []int32) int32 {
	found := int32(-1)
	var most hold
	for _, k := range among {
		h := holds[k]
		if h.members > most.members || h.members == most.members && h.shares > most.shares {
			most = h
			found = k
		}
		holds[k] = hold{}
	}
	return found
}

// validateHierarchy reports the first way in which c and its levels do not fit together.
func (c *Cover) validateHierarchy() error {
	levels := c.Levels()
	if c.Level < 0 || c.Level >= len(levels) {
		return fmt.Errorf("it is at level %d of %d", c.Level+1, len(levels))
	}
	if c.Hierarchy == nil {
		return nil
	}
	if best := c.Hierarchy.Best; best < 0 || best >= len(levels) {
		return fmt.Errorf("the best level is %d of %d", best+1, len(levels))
	}
	if !slices.EqualFunc(c.Communities, levels[c.Level].Communities, slices.Equal) {
		return fmt.Errorf("the communities are not those of level %d", c.Level+1)
	}
	if len(levels[0].Parents) > 0 {
		return errors.New("the top level has parents")
	}
	faults := make([]error, len(levels))
	parallel.For(len(levels), func(_, l int) { faults[l] = c.AtLevel(l).validateCommunities() })
	for l, level := range levels {
		if faults[l] != nil {
			return fmt.Errorf("at level %d, %w", l+1, faults[l])
		}
		if l == 0 {
			continue
		}
		missing := func(parent int32) bool { return parent < -1 || int(parent) >= len(levels[l-1].Communities) }
		if len(level.Parents) != len(level.Communities) || slices.ContainsFunc(level.Parents, missing) {
			return fmt.Errorf("the parents of level %d do not fit the level above", l+1)
		}
	}
	return nil
}
