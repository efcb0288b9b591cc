package affiliation

import (
	"github.com/tartan-graph/tartan/core/internal/parallel"
)

const (
	// chunkNodes is how many nodes one job takes in a pass over the edges.
	chunkNodes = 4096
	// leastStray is the weight that the background explains even where no edge needs it, so that its rate stays above 0.
	leastStray = 0.5
	// The shape stays within bounds, from degrees as uneven as any real graph's to all but equal activities.
	leastShape = 0.3
	mostShape  = 50
)

// guess sets rates and activities as if each node gave its communities equal parts of its edges.
func (m *Model) guess() {
	for i, row := range m.Rows {
		volume := m.Net.Volume[i]
		if volume > 0 {
			m.nodes++
		}
		if len(row) == 0 {
			m.all.explained += (1 - firstBackground) * volume / 2
		}
		for _, in := range row {
			m.communities[in.Community].size++
			m.communities[in.Community].explained += (1 - firstBackground) * volume / float64(len(row)) / 2
		}
	}
	m.all.explained += firstBackground * m.Net.Total / 2
	expected := make([]float64, len(m.Rows))
	for i, row := range m.Rows {
		expected[i] = 2 * m.all.explained / max(m.nodes, 1)
		for _, in := range row {
			c := &m.communities[in.Community]
			expected[i] += 2 * c.explained / c.size
		}
	}
	m.fitActivities(expected)
	m.fitRates()
	m.scratch = expected
}

// estimate is a step of expectation-maximisation: it shares each edge among the groups that hold both its ends, and refits.
func (m *Model) estimate() {
	m.eachNode(func(ch *chooser, i int32) float64 {
		m.strays[i] = ch.explain(m.Rows[i])
		return 0
	})
	m.refit()
}

// eachNode gathers the edges of every node, on every core, and adds up what visit returns.
func (m *Model) eachNode(visit func(ch *chooser, i int32) float64) (sum float64) {
	n := len(m.Rows)
	sums := make([]float64, parallel.Chunks(n, chunkNodes))
	choosers := m.choosersFor(parallel.Workers(len(sums)))
	parallel.For(len(sums), func(worker, chunk int) {
		total := 0.0
		for i := int32(chunk * chunkNodes); int(i) < min(n, (chunk+1)*chunkNodes); i++ {
			choosers[worker].gather(i, false)
			total += visit(choosers[worker], i)
		}
		sums[chunk] = total
	})
	for _, s := range sums {
		sum += s
	}
	return sum
}

// refit sets the shape, the activities, the rates and the prices from the nodes' shares.
func (m *Model) refit() {
	expected := m.scratch
	parallel.Range(len(expected), chunkNodes, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			expected[i] = m.expected(int32(i))
		}
	})
	m.sideBySide(m.addUpShares, func() {
		m.fitShape(expected)
		m.fitActivities(expected)
	})
	m.sideBySide(m.fitRates, func() { m.prices = countPrices(m.Rows, m.nodes) })
}

// sideBySide does two jobs at once, if the model is large enough to gain by it.
func (m *Model) sideBySide(a, b func()) {
	if len(m.Rows) > chunkNodes {
		parallel.Do(a, b)
		return
	}
	a()
	b()
}

// addUpShares sets the weight that each group explains.
func (m *Model) addUpShares() {
	m.eachGroup(func(g *group) { g.explained = 0 })
	background := leastStray
	for i, row := range m.Rows {
		background += float64(m.strays[i].background) / 2
		m.parents[m.places[i].parent].explained += float64(m.strays[i].parent) / 2
		for _, in := range row {
			m.communities[in.Community].explained += in.Share / 2
		}
	}
	m.all.explained = background
}

// fitShape matches the variance of the activities to how far the nodes' weights stray from those expected, beyond chance.
func (m *Model) fitShape(expected []float64) {
	var excess, total float64
	for i, volume := range m.Net.Volume {
		e := expected[i]
		if volume > 0 {
			excess += ((volume-e)*(volume-e) - volume) / (e + 1)
			total += e * e / (e + 1)
		}
	}
	m.shape = min(max(total/max(excess, tiny), leastShape), mostShape)
}

// fitActivities sets the activities from the expected weights.
func (m *Model) fitActivities(expected []float64) {
	sum := 0.0
	for i, volume := range m.Net.Volume {
		if volume > 0 {
			m.activity[i] = (volume + m.shape) / (expected[i] + m.shape)
			sum += m.activity[i]
		}
	}
	// Rates and activities can make up for each other, so their scale would settle only slowly.
	scale := m.nodes / max(sum, tiny)
	for i := range m.activity {
		m.activity[i] *= scale
	}
}

// fitRates sets the rates from the activities and the explained weights.
func (m *Model) fitRates() {
	m.recount()
	m.eachGroup(func(g *group) {
		g.rate = 0
		if g.size > 1 {
			g.rate = g.explained / g.pairs()
		}
	})
	m.all.rate = max(m.all.rate, tiny*tiny)
}
