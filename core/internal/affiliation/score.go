package affiliation

import (
	"slices"

	"github.com/tartan-graph/tartan/core/internal/fit"
	"github.com/tartan-graph/tartan/core/internal/leiden"
)

// A partition has no shared or unassigned nodes, so its own frequencies would keep it as it is.
// A first sweep charges these nats instead, and later ones undo what does not pay.
// With a lower price for none, it becomes a class for every node of low degree.
const (
	firstSharePrice = 1
	firstNonePrice  = 2
)

// sharedPrior is how many shared nodes are counted beyond those seen, lest a small graph with none forbid the first.
const sharedPrior = 2

// prices are the nats that it takes to say how many communities a node is in.
// They follow the cover's own frequencies, so sharing is cheap where it is
// common, and so is belonging nowhere.
type prices struct {
	none, one, two float64
	further        float64 // for each membership past two
	memberships    float64 // the number of them in all
}

func countPrices(rows []Row, nodes float64) prices {
	var single, shared, further float64
	for _, row := range rows {
		if len(row) == 1 {
			single++
		} else if len(row) > 1 {
			shared++
			further += float64(len(row) - 2)
		}
	}
	// Each is a choice between two, by Laplace's rule of succession.
	choice := func(taken, other float64) float64 { return fit.Log((taken + other + 2) / (taken + 1)) }
	assigned := single + shared
	some := choice(assigned, nodes-assigned)
	return prices{
		none:        choice(nodes-assigned, assigned),
		one:         some + choice(single, shared+sharedPrior),
		two:         some + choice(shared+sharedPrior, single) + choice(shared, further),
		further:     choice(further, shared),
		memberships: max(single+2*shared+further, 1),
	}
}

func firstPrices(rows []Row, nodes float64) prices {
	p := countPrices(rows, nodes)
	p.none = firstNonePrice
	p.two = p.one + firstSharePrice
	return p
}

// ofCount is the price of being in that many communities, whose order need not be said.
func (p *prices) ofCount(count int) float64 {
	switch count {
	case 0:
		return p.none
	case 1:
		return p.one
	}
	return p.two + float64(count-2)*p.further - logGamma(float64(count)+1)
}

// ofName is the price of saying that a membership is in one community of that size.
func (p *prices) ofName(size float64) float64 { return fit.Log(p.memberships / size) }

// Price returns the nats that it takes to describe the cover.
func (m *Model) Price() (price float64) {
	for i, row := range m.Rows {
		if m.Net.Volume[i] > 0 {
			price += m.prices.ofCount(len(row))
		}
	}
	for _, g := range m.communities {
		if g.size > 0 {
			price += g.size*m.prices.ofName(g.size) + fit.Log(g.size) // the last for its rate
		}
	}
	return price
}

// Likelihood returns the logarithm of the edges' likelihood, with the activities integrated out, up to a constant.
func (m *Model) Likelihood() float64 {
	sum := m.eachNode(func(ch *chooser, i int32) (logRates float64) {
		ch.resetRates()
		ch.take(m.Rows[i])
		for k, e := range ch.edges {
			logRates += e.total * fit.Log(ch.rates[k]) / 2
		}
		return logRates
	})
	// The nodes' terms charge each pair at both its ends, which this makes good.
	m.eachGroup(func(g *group) { sum += g.rate * g.pairs() })
	prior := m.shape*fit.Log(m.shape) - logGamma(m.shape)
	for i, volume := range m.Net.Volume {
		if volume > 0 {
			sum += prior + logGamma(volume+m.shape) - (volume+m.shape)*fit.Log(m.expected(int32(i))+m.shape)
		}
	}
	return sum
}

// Score is the likelihood less the price. Set it against [Chance] to see what the cover saves.
func (m *Model) Score() float64 { return m.Likelihood() - m.Price() }

// Chance returns the likelihood of net with no communities.
func Chance(net *leiden.Network) float64 {
	m := FromLabels(net, slices.Repeat([]int32{-1}, net.Nodes()), 0)
	m.estimate()
	m.refit()
	return m.Likelihood()
}

// logGamma is Stirling's series. Unlike math.Lgamma it gives the same bits on every platform.
func logGamma(x float64) float64 {
	const (
		accurateFrom = 4 // to 1e-6
		halfLogTau   = 0.9189385332046727
	)
	product := 1.0
	for ; x < accurateFrom; x++ {
		product *= x
	}
	return (x-0.5)*fit.Log(x) - x + halfLogTau + 1/(12*x) - 1/(360*x*x*x) - fit.Log(product)
}
