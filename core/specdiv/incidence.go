package specdiv

import (
	"math"

	"github.com/tartan-graph/tartan/core/internal/network"
)

// rows is a sparse matrix in compressed row form.
type rows struct {
	offsets, columns []int32
	values           []float64
}

func (r *rows) len() int { return len(r.offsets) - 1 }

func (r *rows) row(a int32) ([]int32, []float64) {
	lo, hi := r.offsets[a], r.offsets[a+1]
	return r.columns[lo:hi], r.values[lo:hi]
}

func newRows(count, entries int) rows {
	return rows{make([]int32, 1, count+1), make([]int32, 0, entries), make([]float64, 0, entries)}
}

func (r *rows) add(column int32, value float64) {
	r.columns, r.values = append(r.columns, column), append(r.values, value)
}

func (r *rows) endRow() { r.offsets = append(r.offsets, int32(len(r.columns))) }

// dot returns row a times x.
func (r *rows) dot(a int32, x []float64) float64 {
	columns, values := r.row(a)
	sum := 0.0
	for p, j := range columns {
		sum += float64(values[p] * x[j])
	}
	return sum
}

// incidence is a graph that is never built: its nodes, the items, meet at joints.
// With C the matrix of items by joints, its adjacency is CCᵀ without the diagonal.
//
// In a line graph the items are edges and the joints are nodes, and in the graph
// itself it is the other way round. An entry of C is the root of an edge's weight,
// so two edges are tied by the geometric mean of their weights.
type incidence struct {
	rows
	joints int
	degree []float64 // in the whole graph, also where the items are a part of it
	total  float64   // of the whole graph's degrees
	// others is set for the line graph of an unweighted graph: how many other edges
	// an edge meets at each joint, in the whole graph.
	others []float64
}

// edgeRows returns the edges, in the order of Graph.EdgeList, by their two ends.
func edgeRows(net *network.Network) rows {
	r := newRows(net.Edges(), 2*net.Edges())
	for i := range int32(net.Nodes()) {
		for p := net.Offsets[i]; p < net.Offsets[i+1]; p++ {
			if j := net.Targets[p]; j > i {
				root := math.Sqrt(net.Weight(p))
				r.add(i, root)
				r.add(j, root)
				r.endRow()
			}
		}
	}
	return r
}

// transpose returns the transpose of r, which has that many columns.
func (r *rows) transpose(columns int) rows {
	t := rows{make([]int32, columns+2), make([]int32, len(r.columns)), make([]float64, len(r.values))}
	for _, j := range r.columns {
		t.offsets[j+2]++
	}
	for j := range columns {
		t.offsets[j+2] += t.offsets[j+1]
	}
	for a := range int32(r.len()) {
		for p := r.offsets[a]; p < r.offsets[a+1]; p++ {
			next := &t.offsets[r.columns[p]+1]
			t.columns[*next], t.values[*next] = a, r.values[p]
			*next++
		}
	}
	t.offsets = t.offsets[:columns+1]
	return t
}

// lineGraph returns the incidence whose items are the edges.
func lineGraph(net *network.Network) *incidence {
	in := newIncidence(edgeRows(net), net.Nodes())
	if net.Weights == nil {
		for _, d := range net.Degree {
			in.others = append(in.others, d-1)
		}
	}
	return in
}

// nodeGraph returns the incidence whose items are the nodes.
func nodeGraph(net *network.Network) *incidence {
	edges := edgeRows(net)
	return newIncidence(edges.transpose(net.Nodes()), net.Edges())
}

func newIncidence(r rows, joints int) *incidence {
	in := &incidence{rows: r, joints: joints, degree: make([]float64, r.len())}
	sums := make([]float64, joints)
	for p, j := range r.columns {
		sums[j] += r.values[p]
	}
	for a := range in.degree {
		columns, values := r.row(int32(a))
		for p, j := range columns {
			in.degree[a] += float64(values[p] * (sums[j] - values[p]))
		}
		in.total += in.degree[a]
	}
	if in.total == 0 {
		in.total = 1 // no two items meet, and every term of the modularity is 0
	}
	return in
}

// parts returns the incidence of each of some disjoint groups of items.
func (in *incidence) parts(groups [][]int32) []*incidence {
	place := make([]int32, in.joints) // counting from 1
	parts := make([]*incidence, len(groups))
	var joints []int32
	for k, items := range groups {
		entries := int32(0)
		for _, a := range items {
			entries += in.offsets[a+1] - in.offsets[a]
		}
		offsets, columns, values := make([]int32, len(items)+1), make([]int32, entries), make([]float64, entries)
		part := &incidence{rows: rows{offsets, columns, values}, degree: make([]float64, len(items)), total: in.total}
		joints = joints[:0]
		for b, a := range items {
			at := offsets[b]
			for p := in.offsets[a]; p < in.offsets[a+1]; p, at = p+1, at+1 {
				j := in.columns[p]
				if place[j] == 0 {
					joints = append(joints, j)
					place[j] = int32(len(joints))
				}
				columns[at], values[at] = place[j]-1, in.values[p]
			}
			offsets[b+1], part.degree[b] = at, in.degree[a]
		}
		for _, j := range joints {
			place[j] = 0
			if in.others != nil {
				part.others = append(part.others, in.others[j])
			}
		}
		part.joints, parts[k] = len(joints), part
	}
	return parts
}

// merge returns the incidence that has one item for each group.
func (in *incidence) merge(groups [][]int32) *incidence {
	merged := &incidence{rows: newRows(len(groups), 0), joints: in.joints, degree: make([]float64, len(groups)), total: in.total}
	end := make([]int32, in.joints) // one past the latest entry at each joint
	for k, items := range groups {
		for _, a := range items {
			merged.degree[k] += in.degree[a]
			columns, values := in.row(a)
			for p, j := range columns {
				if end[j] <= merged.offsets[k] {
					merged.add(j, 0)
					end[j] = int32(len(merged.columns))
				}
				merged.values[end[j]-1] += values[p]
			}
		}
		merged.endRow()
	}
	return merged
}

// modularity returns that of a partition of the items (eq. 2 and 6).
func (in *incidence) modularity(labels []int32) float64 {
	merged := in.merge(network.Groups(labels, labelCount(labels)))
	q := squares(merged.values) - squares(in.values)
	return (q - squares(merged.degree)/in.total) / in.total
}

func squares(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += float64(v * v)
	}
	return sum
}

func labelCount(labels []int32) int {
	count := 0
	for _, k := range labels {
		count = max(count, int(k)+1)
	}
	return count
}
