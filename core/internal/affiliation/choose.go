package affiliation

import (
	"cmp"
	"slices"
	"sort"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/internal/fit"
)

const (
	// slack is how much a choice must gain, so that rounding decides nothing.
	slack = 1e-7
	// outweighed is how many times its weight another candidate must have for one with a single tie to be passed over.
	outweighed = 3
)

// choice is the memberships that suit a node best.
type choice struct {
	row   Row
	stray stray
	torn  bool // a change of the prices alone might change it
}

// contender is a candidate with what it would mean to the node.
type contender struct {
	community, lastTie int32
	rate               float64
	expected           float64 // the weight that the node would have there at an activity of 1
	price              float64
	yield              float64 // what it explains beyond its price, for each unit of expected weight
}

// choose returns the best of no community, a single one, and a set of several for node i.
// Each explains some edges, has a price, and makes the node expect more edges.
func (ch *chooser) choose(i int32) choice {
	ch.gather(i, true)
	most := 0.0
	for k := range ch.candidates {
		if support := ch.candidates[k].support.total; support > most {
			most = support
		}
	}
	observed := ch.Net.Volume[i] + ch.shape
	base := ch.baseWeight(i) + ch.shape
	best := -observed*fit.Log(base) - ch.prices.none
	single := int32(nowhere)
	ch.queue = ch.queue[:0]
	for k := range ch.candidates {
		support := ch.candidates[k].support
		c := contender{community: ch.candidates[k].community, lastTie: ch.candidates[k].lastTie}
		oneTie := c.lastTie < 0 || ch.ties[c.lastTie].next < 0
		if c.lastTie < 0 || oneTie && outweighed*support.total < most {
			continue
		}
		others := ch.communities[c.community]
		if k < len(ch.Rows[i]) { // its own come first
			others.count(ch.activity[i], -1)
		}
		c.rate = others.rate
		c.expected = max(others.rate*others.mass, tiny)
		c.price = ch.prices.ofName(others.size + 1)
		gain := support.near*fit.Log(1+c.rate/ch.near) - c.price
		if far := support.far(); far > 0 {
			gain += far * fit.Log(1+c.rate/ch.far)
		}
		if value := gain - observed*fit.Log(base+c.expected) - ch.prices.one; value > best+slack {
			best = value
			single = c.community
		}
		// One edge is no evidence for a further membership.
		if !oneTie {
			c.yield = gain / c.expected
			ch.queue = append(ch.queue, c)
		}
	}
	from := len(ch.chosen)
	if len(ch.queue) > 1 {
		ch.combine(observed, base, best)
	}
	if len(ch.chosen) == from && single != nowhere {
		ch.chosen = append(ch.chosen, cover.Membership{Community: single})
	}
	row := ch.chosen[from:]
	return choice{row, ch.explain(row), len(ch.queue) > 1 || 2*most <= ch.Net.Volume[i]}
}

// gain is what c adds to the log-likelihood of the node's edges, beside those taken, less its price.
func (ch *chooser) gain(c *contender) float64 {
	ties, rates, edges := ch.ties, ch.rates, ch.edges
	gain := -c.price
	var rate, lift float64 // neighbouring ties mostly have the same
	for t := c.lastTie; t >= 0; t = ties[t].next {
		e := ties[t].edge
		if rates[e] != rate {
			rate = rates[e]
			lift = fit.Log(1 + c.rate/rate)
		}
		gain += edges[e].total * lift
	}
	return gain
}

func byYield(a, b contender) int { return cmp.Compare(float32(b.yield), float32(a.yield)) }

// demote moves the first of a queue back, behind those that yield more, and reports whether there were any.
func demote(queue []contender) bool {
	first := queue[0]
	if len(queue) == 1 || byYield(first, queue[1]) <= 0 {
		return false
	}
	at := sort.Search(len(queue)-1, func(k int) bool { return float32(queue[k+1].yield) <= float32(first.yield) })
	copy(queue, queue[1:at+1])
	queue[at] = first
	return true
}

// combine appends to chosen the best set of candidates, if it beats the value best. Expecting more
// edges costs ever less, so the best set is a run of those that yield most, even if its first few do not pay.
func (ch *chooser) combine(observed, expected, best float64) {
	queue := ch.queue
	slices.SortStableFunc(queue, byYield)
	ch.resetRates()
	from := len(ch.chosen)
	end, sum := from, 0.0
	for len(queue) > 0 {
		gain := ch.gain(&queue[0])
		queue[0].yield = gain / queue[0].expected
		if demote(queue) { // those taken explain some of its edges already
			continue
		}
		c := &queue[0]
		queue = queue[1:]
		sum += gain
		expected += c.expected
		ch.chosen = append(ch.chosen, cover.Membership{Community: c.community})
		ch.take(ch.chosen[len(ch.chosen)-1:])
		if value := sum - observed*fit.Log(expected) - ch.prices.ofCount(len(ch.chosen)-from); value > best+slack {
			best = value
			end = len(ch.chosen)
		}
	}
	ch.chosen = ch.chosen[:end]
	slices.SortFunc(ch.chosen[from:], byCommunity)
}
