package scene

import "math"

// Camera maps the layout's units to the stage's CSS pixels.
type Camera struct {
	X, Y          float32 // the point at the stage's centre
	Zoom          float32 // pixels per unit
	Width, Height float32
}

// Box is a rectangle. One that holds no point is Empty.
type Box struct{ Left, Top, Right, Bottom float32 }

var noBox = Box{math.MaxFloat32, math.MaxFloat32, -math.MaxFloat32, -math.MaxFloat32}

// around returns the square that holds a disc.
func around(x, y, radius float32) Box { return Box{x - radius, y - radius, x + radius, y + radius} }

// Empty reports whether the box holds no point.
func (b Box) Empty() bool { return b.Left > b.Right }

func (b *Box) add(x, y, r float32) {
	// Plain comparisons: the built-in min and max are calls in wasm.
	if x-r < b.Left {
		b.Left = x - r
	}
	if x+r > b.Right {
		b.Right = x + r
	}
	if y-r < b.Top {
		b.Top = y - r
	}
	if y+r > b.Bottom {
		b.Bottom = y + r
	}
}

// ToScreen converts a layout point to pixels.
func (c Camera) ToScreen(x, y float32) (float32, float32) {
	return (x-c.X)*c.Zoom + c.Width/2, (y-c.Y)*c.Zoom + c.Height/2
}

// ToWorld converts pixels to a layout point.
func (c Camera) ToWorld(x, y float32) (float32, float32) {
	return (x-c.Width/2)/c.Zoom + c.X, (y-c.Height/2)/c.Zoom + c.Y
}

// Pan moves the picture by that many pixels.
func (c Camera) Pan(dx, dy float32) Camera {
	c.X, c.Y = c.X-dx/c.Zoom, c.Y-dy/c.Zoom
	return c
}

// ZoomAt scales the picture about a pixel, which stays where it is.
func (c Camera) ZoomAt(x, y, factor float32) Camera {
	wx, wy := c.ToWorld(x, y)
	c.Zoom = min(max(c.Zoom*factor, 1e-3), 20)
	sx, sy := c.ToScreen(wx, wy)
	return c.Pan(x-sx, y-sy)
}

// Fit leaves these parts of the stage as margins, up to so many pixels, and zooms in no further than closestFit.
const (
	marginAcross, widestAcross = 0.07, 64
	marginDown, widestDown     = 0.05, 40
	closestFit                 = 2.4
)

// Fit centres the box on the stage, with room around it for regions and labels.
func (c Camera) Fit(b Box) Camera {
	if b.Empty() {
		b = Box{}
	}
	marginX, marginY := min(widestAcross, c.Width*marginAcross), min(widestDown, c.Height*marginDown)
	c.X, c.Y = (b.Left+b.Right)/2, (b.Top+b.Bottom)/2
	c.Zoom = max(1e-3, min(closestFit,
		(c.Width-2*marginX)/(b.Right-b.Left+2*regionPad),
		(c.Height-2*marginY)/(b.Bottom-b.Top+2*regionPad)))
	return c
}

// Toward moves part t of the way to goal, and all of it once the rest would not show.
func (c Camera) Toward(goal Camera, t float32) Camera {
	ratio := goal.Zoom / c.Zoom
	if hypot(goal.X-c.X, goal.Y-c.Y)*goal.Zoom < 0.3 && ratio > 0.999 && ratio < 1.001 {
		return goal
	}
	// Easing the visible width, not the zoom, keeps the goal on a straight path.
	goal.X, goal.Y = c.X+(goal.X-c.X)*t, c.Y+(goal.Y-c.Y)*t
	goal.Zoom = 1 / (1/c.Zoom + (1/goal.Zoom-1/c.Zoom)*t)
	return goal
}

// Onto returns the scale and shift that move a picture drawn with c to where d would draw it.
func (c Camera) Onto(d Camera) (scale, dx, dy float32) {
	dx, dy = d.ToScreen(c.ToWorld(0, 0))
	return d.Zoom / c.Zoom, dx, dy
}

// Grown returns the same view with a margin added on each side.
func (c Camera) Grown(margin float32) Camera {
	c.Width, c.Height = c.Width+2*margin, c.Height+2*margin
	return c
}

// nodeScale is pixels of radius per unit. Close up, nodes grow more slowly than
// the distances between them, which makes room for labels. Far out they shrink
// more slowly too, into the gaps between them, which keeps their colours strong.
func (c Camera) nodeScale() float32 {
	const knee = 1.3
	if c.Zoom > knee {
		return knee * sqrt(c.Zoom/knee)
	}
	return c.Zoom * min(max(1.6-c.Zoom, 1), 1.4)
}

func sqrt(x float32) float32     { return float32(math.Sqrt(float64(x))) }
func hypot(x, y float32) float32 { return sqrt(x*x + y*y) }

// toSegment returns the distance from a point to a segment.
func toSegment(x, y, x1, y1, x2, y2 float32) float32 {
	dx, dy := x2-x1, y2-y1
	t := min(max(((x-x1)*dx+(y-y1)*dy)/(dx*dx+dy*dy+1e-6), 0), 1)
	return hypot(x-x1-t*dx, y-y1-t*dy)
}
