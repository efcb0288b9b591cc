package graclus

import (
	"context"
	"math/rand/v2"

	"github.com/tartan-graph/tartan/core/internal/network"
	"github.com/tartan-graph/tartan/internal/index"
)

// level is a graph whose nodes stand for sets of the original's nodes.
type level struct {
	*network.Network
	volume []float64 // each set's degree in the original graph
	loops  []float64 // links(set, set)
}

const (
	coarsest = 24 // nodes at which coarsening stops
	starts   = 16 // bisections tried on the coarsest level
	sweeps   = 12 // of k-means on each level, at most
)

// bisect labels the nodes 0 and 1, and uses both. It keeps each side's volume
// above floor where it can.
func (l level) bisect(ctx context.Context, floor float64, rng *rand.Rand) []int32 {
	if l.Nodes() > coarsest && ctx.Err() == nil {
		if parent, count := l.match(floor/2, rng); count < l.Nodes()-l.Nodes()/10 && count > 1 {
			coarse := l.contract(parent, count).bisect(ctx, floor, rng)
			for i, p := range parent {
				parent[i] = coarse[p]
			}
			l.refine(ctx, parent, 2, floor)
			return parent
		}
	}
	var best []int32
	top := -1.0
	for _, start := range rng.Perm(l.Nodes())[:min(starts, l.Nodes())] {
		sides := l.grow(int32(start), floor)
		if association := l.refine(ctx, sides, 2, floor); association > top || best == nil {
			best, top = sides, association
		}
	}
	return best
}

// match merges each node with the free neighbour that is best for the normalised
// cut. A node with none, such as a hub's leaf, joins a neighbour's set. No set
// grows past the volume most.
func (l level) match(most float64, rng *rand.Rand) (parent []int32, count int) {
	parent = make([]int32, l.Nodes())
	for i := range parent {
		parent[i] = -1
	}
	order := index.Identity(l.Nodes())
	rng.Shuffle(len(order), func(a, b int) { order[a], order[b] = order[b], order[a] })
	volume := make([]float64, 0, l.Nodes())
	for _, i := range order {
		if parent[i] >= 0 {
			continue
		}
		free, set := int32(-1), int32(-1)
		var freeTie, setTie float64
		for p := l.Offsets[i]; p < l.Offsets[i+1]; p++ {
			j, w := l.Targets[p], l.Weight(p)
			other := l.volume[j]
			if parent[j] >= 0 {
				other = volume[parent[j]]
			}
			switch tie := w/l.volume[i] + w/other; {
			case l.volume[i]+other > most:
			case parent[j] < 0 && tie > freeTie:
				free, freeTie = j, tie
			case parent[j] >= 0 && tie > setTie:
				set, setTie = parent[j], tie
			}
		}
		// A weak tie to a free node would merge across a boundary.
		if set < 0 || 2*freeTie > setTie {
			set, volume = int32(len(volume)), append(volume, 0)
			if free >= 0 {
				parent[free], volume[set] = set, l.volume[free]
			}
		}
		parent[i] = set
		volume[set] += l.volume[i]
	}
	return parent, len(volume)
}

// contract returns the level that has a node for each parent.
func (l level) contract(parent []int32, count int) level {
	net := &network.Network{
		Offsets: make([]int32, 1, count+1), Degree: make([]float64, count),
		Targets: make([]int32, 0, len(l.Targets)), Weights: make([]float64, 0, len(l.Targets)),
	}
	coarse := level{Network: net, volume: make([]float64, count), loops: make([]float64, count)}
	end := make([]int32, count) // one past the latest entry that points at each node
	for c, members := range network.Groups(parent, count) {
		start := net.Offsets[c]
		for _, i := range members {
			coarse.volume[c] += l.volume[i]
			coarse.loops[c] += l.loops[i]
			for p := l.Offsets[i]; p < l.Offsets[i+1]; p++ {
				d, w := parent[l.Targets[p]], l.Weight(p)
				if int(d) == c {
					coarse.loops[c] += w
					continue
				}
				if end[d] <= start {
					net.Targets, net.Weights = append(net.Targets, d), append(net.Weights, 0)
					end[d] = int32(len(net.Targets))
				}
				net.Weights[end[d]-1] += w
				net.Degree[c] += w
			}
		}
		net.Offsets = append(net.Offsets, int32(len(net.Targets)))
	}
	return coarse
}

// grow orders the nodes breadth first from start, and cuts that order where the
// association is highest.
func (l level) grow(start int32, floor float64) []int32 {
	n := l.Nodes()
	rank, order := make([]int32, n), make([]int32, 0, n) // ranks count from 1
	visit := func(i int32) {
		if rank[i] == 0 {
			order = append(order, i)
			rank[i] = int32(len(order))
		}
	}
	total := sum(l.volume)
	volume, inside, outside := 0.0, 0.0, sum(l.loops)+sum(l.Degree)
	size, top := int32(1), -1.0
	for done := range int32(n - 1) {
		for ; len(order) == int(done); start = (start + 1) % int32(n) {
			visit(start)
		}
		i, links := order[done], 0.0
		for p := l.Offsets[i]; p < l.Offsets[i+1]; p++ {
			j := l.Targets[p]
			visit(j)
			if rank[j] <= done {
				links += l.Weight(p)
			}
		}
		volume += l.volume[i]
		inside += l.loops[i] + 2*links
		outside -= l.loops[i] + 2*(l.Degree[i]-links)
		smaller := min(volume, total-volume)
		merit := smaller/floor - 1 // below any association, while a side is too small
		if smaller >= floor {
			merit = inside/volume + outside/(total-volume)
		}
		if merit > top {
			size, top = done+1, merit
		}
	}
	for i, r := range rank {
		rank[i] = 1
		if r > 0 && r <= size {
			rank[i] = 0
		}
	}
	return rank
}

// refine runs weighted kernel k-means and returns the association. It moves one
// node at a time, by the exact change of the objective, in which σ cancels: the
// batch form stalls when σ is large enough to make it converge. No cluster is
// emptied or taken below the volume floor.
func (l level) refine(ctx context.Context, labels []int32, k int, floor float64) float64 {
	volume, inside, size := make([]float64, k), make([]float64, k), make([]int, k)
	for i, c := range labels {
		volume[c] += l.volume[i]
		inside[c] += l.loops[i]
		size[c]++
		for p := l.Offsets[i]; p < l.Offsets[i+1]; p++ {
			if labels[l.Targets[p]] == c {
				inside[c] += l.Weight(p)
			}
		}
	}
	links, settled := make([]float64, k), make([]bool, len(labels))
	var near []int32
	for sweep, moved := 0, true; moved && sweep < sweeps && ctx.Err() == nil; sweep++ {
		moved = false
		for i, from := range labels {
			rest := volume[from] - l.volume[i]
			if settled[i] || size[from] == 1 || rest <= max(floor, 1e-9*volume[from]) {
				continue
			}
			near = near[:0]
			for p := l.Offsets[i]; p < l.Offsets[i+1]; p++ {
				c := labels[l.Targets[p]]
				if links[c] == 0 {
					near = append(near, c)
				}
				links[c] += l.Weight(p)
			}
			left := inside[from] - l.loops[i] - 2*links[from]
			to, joined, top := from, 0.0, inside[from]/volume[from]-left/rest+1e-12
			for _, c := range near {
				with := inside[c] + l.loops[i] + 2*links[c]
				if gain := with/(volume[c]+l.volume[i]) - inside[c]/volume[c]; c != from && gain > top {
					to, joined, top = c, with, gain
				}
				links[c] = 0
			}
			settled[i] = len(near) == 1 && near[0] == from
			if to == from {
				continue
			}
			inside[from], volume[from], size[from] = left, rest, size[from]-1
			inside[to], volume[to], size[to] = joined, volume[to]+l.volume[i], size[to]+1
			labels[i], moved = to, true
			for _, j := range l.Neighbors(int32(i)) {
				settled[j] = false
			}
		}
	}
	association := 0.0
	for c := range volume {
		association += inside[c] / volume[c]
	}
	return association
}
