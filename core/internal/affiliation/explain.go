package affiliation

// resetRates gives each edge its base rate.
func (ch *chooser) resetRates() {
	bases := [2]float64{ch.far, ch.near}
	rates := ch.rates[:0]
	for _, e := range ch.edges {
		rates = append(rates, bases[oneIf(e.near > 0)])
	}
	ch.rates = rates
}

// take adds the rates of a row's communities, which are candidates, to the edges that they hold.
func (ch *chooser) take(row Row) {
	ties, rates := ch.ties, ch.rates
	for k := range row {
		rate := ch.communities[row[k].Community].rate
		for t := ch.candidate(row[k].Community).lastTie; t >= 0; t = ties[t].next {
			rates[ties[t].edge] += rate
		}
	}
}

// explain shares out the node's edges in proportion to their rates. It sets the shares of row, and returns the rest.
func (ch *chooser) explain(row Row) stray {
	var units weights // the sums of each edge's weight over its rate
	if len(row) > 1 {
		units = ch.explainEach(row)
	} else {
		units = ch.explainAlike(row)
	}
	return stray{float32(units.total * ch.far), float32(units.near * (ch.near - ch.far))}
}

// explainAlike serves a row of at most one community, where the edges have at most four rates.
func (ch *chooser) explainAlike(row Row) (units weights) {
	outside := ch.degree
	if len(row) == 1 {
		rate, inside := ch.communities[row[0].Community].rate, ch.candidate(row[0].Community).support
		units.near = inside.near / (ch.near + rate)
		units.total = units.near + inside.far()/(ch.far+rate)
		row[0].Share = units.total * rate
		outside.total -= inside.total
		outside.near -= inside.near
	}
	near := outside.near / ch.near
	return weights{units.total + near + outside.far()/ch.far, units.near + near}
}

func (ch *chooser) explainEach(row Row) (units weights) {
	ch.resetRates()
	ch.take(row)
	ties, shares := ch.ties, ch.rates
	for k, e := range ch.edges {
		inverse := 1 / shares[k]
		shares[k] = e.total * inverse
		units.total += e.total * inverse
		units.near += e.near * inverse
	}
	for k := range row {
		sum := 0.0
		for t := ch.candidate(row[k].Community).lastTie; t >= 0; t = ties[t].next {
			sum += shares[ties[t].edge]
		}
		row[k].Share = sum * ch.communities[row[k].Community].rate
	}
	return units
}
