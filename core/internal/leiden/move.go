package leiden

import (
	"context"

	"github.com/tartan-graph/tartan/core/internal/parallel"
)

const (
	// maxVisits bounds the mean number of visits to a node in one level. On graphs
	// with no structure, moves that gain next to nothing would go on for long.
	maxVisits = 12
	// reportEvery is how many visits pass between two looks at the context.
	reportEvery = 1024
	// movedArcs is how many arcs a job of choosing must have to be worth handing out.
	movedArcs = 1024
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
	toOwn, toNew float64
	peers        []neighbor // the neighbours in the same batch, which may move first
	sleepers     []int32    // the settled neighbours outside that community
}

// neighbor is a node with its label at the time of a choice.
type neighbor struct{ node, label int32 }

// mover takes the nodes of a level to their best communities.
type mover struct {
	*level
	status   []status
	empty    []int32 // communities
	queue    []int32
	grain    parallel.Grain
	choosers []chooser
	lineup   Lineup
	choices  []choice // those of the lineup
}

// move takes nodes to their best community until none gains, revisiting only
// the neighbours of those that moved. A batch of nodes chooses in parallel, and
// each choice is checked again as it is carried out.
func (l *level) move(ctx context.Context, order []int32, progress func(float64)) {
	n := len(order)
	m := mover{level: l, status: make([]status, n), grain: l.net.Grain(movedArcs), choices: make([]choice, BatchSize(n))}
	m.choosers = make([]chooser, m.grain.Workers(len(m.choices)))
	for c, g := range l.groups {
		if g.size == 0 {
			m.empty = append(m.empty, int32(c))
		}
	}
	for w := range m.choosers {
		m.choosers[w].tally = newTally(n)
	}
	var batch []int32
	queue := order
	for visits := 0; len(queue) > 0 && visits < maxVisits*n; visits += len(batch) {
		batch = queue[:min(len(queue), len(m.choices))]
		if visits == 0 || visits/reportEvery != (visits+len(batch))/reportEvery {
			if ctx.Err() != nil {
				return
			}
			progress(float64(visits) / float64(visits+2*n))
		}
		m.chooseAll(batch)
		m.carryOutAll(batch)
		queue = queue[len(batch):]
		if len(queue) == 0 {
			queue = m.unsettled(order)
		}
	}
}

// unsettled lists the nodes that need a visit. The list is good until the next call.
func (m *mover) unsettled(order []int32) []int32 {
	if m.queue == nil {
		m.queue = make([]int32, len(order))
	}
	queue, statuses, count := m.queue, m.status, 0
	for _, i := range order {
		queue[count] = i
		if statuses[i] == unsettled {
			count++
		}
	}
	return queue[:count]
}

// chooseAll lets the nodes of a batch choose, on every core.
func (m *mover) chooseAll(batch []int32) {
	m.lineup.Set(batch)
	for _, i := range m.lineup.Nodes {
		m.status[i] = choosing
	}
	for w := range m.choosers {
		m.choosers[w].peers = m.choosers[w].peers[:0]
		m.choosers[w].sleepers = m.choosers[w].sleepers[:0]
	}
	if len(batch) == 1 { // spares a small network the cost of a closure for each node
		m.choose(&m.choosers[0], 0)
		return
	}
	m.grain.Spread(len(batch), func(worker, lo, hi int) {
		ch := &m.choosers[worker]
		if len(m.labels) > cachedNodes {
			ch.sink = float64(m.net.Touch(m.lineup.Nodes[lo:hi]))
		}
		for k := lo; k < hi; k++ {
			m.choose(ch, k)
		}
	})
}

// choose makes the choice of the kth node of the lineup.
func (m *mover) choose(ch *chooser, k int) {
	i, chosen := m.lineup.Nodes[k], &m.choices[k]
	own := m.labels[i]
	ch.add(m.net, i, m.labels)
	c := ch.best(m.level, i)
	chosen.community = c
	if c != own {
		chosen.toOwn = ch.weight[own]
		chosen.toNew = 0
		if c != nowhere {
			chosen.toNew = ch.weight[c]
		}
		m.survey(ch, i, chosen)
	}
	ch.reset()
}

// survey notes the neighbours that the move of node i concerns.
func (m *mover) survey(ch *chooser, i int32, chosen *choice) {
	labels, statuses, peers, sleepers := m.labels, m.status, ch.peers, ch.sleepers
	for _, j := range m.net.Neighbors(i) {
		if statuses[j] == choosing {
			peers = append(peers, neighbor{j, labels[j]})
		} else if statuses[j] == settled && labels[j] != chosen.community {
			sleepers = append(sleepers, j)
		}
	}
	chosen.peers = peers[len(ch.peers):]
	chosen.sleepers = sleepers[len(ch.sleepers):]
	ch.peers = peers
	ch.sleepers = sleepers
}

// carryOutAll carries out the choices of a batch, in its order.
func (m *mover) carryOutAll(batch []int32) {
	for k, i := range batch {
		if k%touchedAtOnce == 0 && len(m.labels) > cachedNodes {
			m.touch(k, min(k+touchedAtOnce, len(batch)))
		}
		m.status[i] = m.carryOut(i, &m.choices[m.lineup.Rank(k)])
	}
}

// touch starts to fetch what a part of the batch will need to move.
func (m *mover) touch(lo, hi int) {
	touched := 0.0
	for k := lo; k < hi; k++ {
		rank := m.lineup.Rank(k)
		i := m.lineup.Nodes[rank]
		touched += m.groups[max(m.choices[rank].community, 0)].size + m.groups[m.labels[i]].size
		touched += m.net.Inner[i] + m.net.Volume[i] + m.net.Size[i]
	}
	m.choosers[0].sink = touched
}

// carryOut makes the move that node i chose, if it still gains, and returns the node's new status.
func (m *mover) carryOut(i int32, chosen *choice) status {
	labels := m.labels
	own, c := labels[i], chosen.community
	switch {
	case c == own:
		return settled
	case c == nowhere && len(m.empty) > 0:
		c = m.empty[len(m.empty)-1]
	case c == nowhere || m.groups[c].size == 0:
		return unsettled
	}
	for _, j := range chosen.peers {
		if now := labels[j.node]; now != j.label && (now == own || now == c || j.label == own || j.label == c) {
			chosen.toOwn, chosen.toNew = m.ties(i, own, c)
			break
		}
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
	for _, j := range chosen.peers {
		if labels[j.node] != c {
			m.status[j.node] = unsettled
		}
	}
	for _, j := range chosen.sleepers {
		m.status[j] = unsettled
	}
	return settled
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
