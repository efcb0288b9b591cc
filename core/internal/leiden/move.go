package leiden

import (
	"context"
)

const (
	// maxVisits bounds the mean number of visits to a node in one level. On graphs
	// with no structure, moves that gain next to nothing would go on for long.
	maxVisits = 12
	// reportEvery is how many visits pass between two looks at the context.
	reportEvery = 1024
)

// status says whether a node needs a visit.
type status uint8

const (
	unsettled status = iota
	choosing         // it is in the batch at hand
	settled
)

// choice is the move that suits a node best, and what it takes to make it without reading the node's edges again.
type choice struct {
	community    int32
	contested    bool // a neighbour chose in the same batch, so the rest may be out of date
	toOwn, toNew float64
	sleepers     []int32 // the settled neighbours outside that community
}

// mover takes the nodes of a level to their best communities.
type mover struct {
	*level
	status []status
	empty  []int32 // communities
}

// move takes nodes to their best community until none gains, revisiting only
// the neighbours of those that moved. A batch of nodes chooses in parallel, and
// each choice is checked again as it is carried out.
func (l *level) move(ctx context.Context, order []int32, progress func(float64)) {
	n := len(order)
	m := mover{level: l, status: make([]status, n)}
	for c, g := range l.groups {
		if g.size == 0 {
			m.empty = append(m.empty, int32(c))
		}
	}
	choosers := make([]chooser, Workers(n))
	for w := range choosers {
		choosers[w].tally = newTally(n)
	}
	var batch []int32
	choices := make([]choice, BatchSize(n))
	choose := func(worker, lo, hi int) {
		for k := lo; k < hi; k++ {
			m.choose(&choosers[worker], batch[k], &choices[k])
		}
	}
	queue := order
	for visits := 0; len(queue) > 0 && visits < maxVisits*n; visits += len(batch) {
		batch = queue[:min(len(queue), len(choices))]
		if visits == 0 || visits/reportEvery != (visits+len(batch))/reportEvery {
			if ctx.Err() != nil {
				return
			}
			progress(float64(visits) / float64(visits+2*n))
		}
		for _, i := range batch {
			m.status[i] = choosing
		}
		for w := range choosers {
			choosers[w].sleepers = choosers[w].sleepers[:0]
		}
		Spread(len(batch), choose)
		for k, i := range batch {
			m.status[i] = m.carryOut(i, &choices[k])
		}
		queue = queue[len(batch):]
		if len(queue) == 0 {
			queue = m.unsettled(order)
		}
	}
}

func (m *mover) unsettled(order []int32) (nodes []int32) {
	for _, i := range order {
		if m.status[i] == unsettled {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

func (m *mover) choose(ch *chooser, i int32, into *choice) {
	own := m.labels[i]
	ch.add(m.net, i, m.labels)
	c := ch.best(m.level, i)
	into.community = c
	if c != own {
		into.toOwn = ch.weight[own]
		into.toNew = 0
		if c != nowhere {
			into.toNew = ch.weight[c]
		}
		m.survey(ch, i, into)
	}
	ch.reset()
}

// survey notes the neighbours that a move of node i would concern.
func (m *mover) survey(ch *chooser, i int32, into *choice) {
	labels, statuses, sleepers := m.labels, m.status, ch.sleepers
	for _, j := range m.net.Neighbors(i) {
		if statuses[j] == choosing {
			into.contested = true
			return
		}
		if statuses[j] == settled && labels[j] != into.community {
			sleepers = append(sleepers, j)
		}
	}
	into.contested = false
	into.sleepers = sleepers[len(ch.sleepers):]
	ch.sleepers = sleepers
}

// carryOut makes the move that node i chose, if it still gains, and returns the node's new status.
func (m *mover) carryOut(i int32, chosen *choice) status {
	own, c := m.labels[i], chosen.community
	switch {
	case c == own:
		return settled
	case c == nowhere && len(m.empty) > 0:
		c = m.empty[len(m.empty)-1]
	case c == nowhere || m.groups[c].size == 0:
		return unsettled
	}
	if chosen.contested {
		chosen.toOwn, chosen.toNew = m.ties(i, own, c)
	}
	if !m.transfer(i, c, chosen.toOwn, chosen.toNew) {
		return unsettled
	}
	if chosen.community == nowhere {
		m.empty = m.empty[:len(m.empty)-1]
	}
	if m.groups[own].size == 0 {
		m.empty = append(m.empty, own)
	}
	m.wake(i, chosen)
	return settled
}

// wake unsettles the neighbours of node i that are outside its new community.
func (m *mover) wake(i int32, chosen *choice) {
	labels, statuses := m.labels, m.status
	if !chosen.contested {
		for _, j := range chosen.sleepers {
			statuses[j] = unsettled
		}
		return
	}
	c := labels[i]
	for _, j := range m.net.Neighbors(i) {
		if labels[j] != c {
			statuses[j] = unsettled
		}
	}
}

// refine grows parts inside each community of within, by letting each node that is still alone join its best part.
func (l *level) refine(order, within []int32) {
	ch := chooser{tally: newTally(len(order))}
	for _, i := range order {
		own := l.labels[i]
		if l.groups[own].size > l.net.Size[i] {
			continue
		}
		ch.add(l.net, i, l.labels)
		inside := ch.seen[:0]
		for _, c := range ch.seen { // a part has the number of its first node
			if within[c] == within[i] {
				inside = append(inside, c)
			} else {
				ch.weight[c] = 0
			}
		}
		ch.seen = inside
		if c := ch.best(l, i); c != own {
			l.transfer(i, c, ch.weight[own], ch.weight[c])
		}
		ch.reset()
	}
}
