package scene

import "iter"

// grid sorts the nodes into square cells, about four to a cell.
type grid struct {
	box        Box
	cell       float32
	cols, rows int
	start      []int32
	nodes      []int32
	positions  []float32 // in the order of nodes
}

func (s *Scene) newGrid() *grid {
	n := len(s.radii)
	g := &grid{box: s.Bounds(s.positions, nil), nodes: make([]int32, n), positions: make([]float32, 2*n)}
	width, height := g.box.Right-g.box.Left, g.box.Bottom-g.box.Top
	g.cell = max(2*sqrt(width*height/float32(n)), (width+height)/float32(n), 1)
	g.cols, g.rows = int(width/g.cell)+1, int(height/g.cell)+1
	g.start = make([]int32, g.cols*g.rows+2)
	cellOf := func(i int) int {
		col, row := g.at(s.positions[2*i], s.positions[2*i+1])
		return row*g.cols + col
	}
	for i := range n {
		g.start[cellOf(i)+2]++
	}
	for c := 2; c < len(g.start); c++ {
		g.start[c] += g.start[c-1]
	}
	for i := range n {
		slot := &g.start[cellOf(i)+1]
		g.nodes[*slot] = int32(i)
		g.positions[2**slot], g.positions[2**slot+1] = s.positions[2*i], s.positions[2*i+1]
		*slot++
	}
	return g
}

func (g *grid) at(x, y float32) (col, row int) {
	return min(max(int((x-g.box.Left)/g.cell), 0), g.cols-1), min(max(int((y-g.box.Top)/g.cell), 0), g.rows-1)
}

// nodesNear yields, a row at a time, all the nodes in a box and some around it.
func (s *Scene) nodesNear(box Box) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		for from, to := range s.rowsNear(box) {
			if !yield(s.grid.nodes[from:to]) {
				return
			}
		}
	}
}

// rowsNear yields where those rows are in the grid's lists.
func (s *Scene) rowsNear(box Box) iter.Seq2[int32, int32] {
	if s.grid == nil {
		s.grid = s.newGrid()
	}
	g := s.grid
	left, top := g.at(box.Left, box.Top)
	right, bottom := g.at(box.Right, box.Bottom)
	return func(yield func(from, to int32) bool) {
		for row := top; row <= bottom; row++ {
			if !yield(g.start[row*g.cols+left], g.start[row*g.cols+right+1]) {
				return
			}
		}
	}
}

// NodeAt returns the node whose rim is nearest to a pixel and within slack of it, or -1.
func (s *Scene) NodeAt(camera Camera, px, py, slack float32) int32 {
	if len(s.positions) == 0 {
		return -1
	}
	x, y := camera.ToWorld(px, py)
	reach := (s.radius(s.byDegree[0], camera.nodeScale()) + slack) / camera.Zoom
	best, nearest := int32(-1), slack
	for row := range s.nodesNear(around(x, y, reach)) {
		for _, i := range row {
			x, y, r := s.Locate(i, camera)
			if gap := hypot(x-px, y-py) - r; gap < nearest {
				best, nearest = i, gap
			}
		}
	}
	return best
}
