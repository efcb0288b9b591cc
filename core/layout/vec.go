package layout

import "math"

type vec struct{ x, y float32 }

func (a vec) plus(b vec) vec      { return vec{a.x + b.x, a.y + b.y} }
func (a vec) minus(b vec) vec     { return vec{a.x - b.x, a.y - b.y} }
func (a vec) scale(s float32) vec { return vec{a.x * s, a.y * s} }
func (a vec) norm2() float32      { return a.x*a.x + a.y*a.y }
func (a vec) norm() float32       { return sqrt(a.x*a.x + a.y*a.y) }

// times multiplies a and b as complex numbers.
func (a vec) times(b vec) vec { return vec{a.x*b.x - a.y*b.y, a.x*b.y + a.y*b.x} }

// usable rejects NaN, and places so far out that float32 could not part two nodes.
func (a vec) usable() bool { return a.norm2() < 1e13 }

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// larger is max without its care for NaN, which costs a call in WebAssembly.
func larger(a, b float32) float32 {
	if a > b {
		return a
	}
	return b
}

func smaller(a, b float32) float32 { return -larger(-a, -b) }

// goldenTurn, as a complex factor, turns by the angle between a sunflower's seeds.
var goldenTurn = vec{-0.7373689, 0.6754903}

// box is an upright rectangle.
type box struct{ lo, hi vec }

var emptyBox = box{vec{math.MaxFloat32, math.MaxFloat32}, vec{-math.MaxFloat32, -math.MaxFloat32}}

// add grows b to hold a disc.
func (b *box) add(p vec, radius float32) {
	b.lo = vec{-larger(-b.lo.x, radius-p.x), -larger(-b.lo.y, radius-p.y)}
	b.hi = vec{larger(b.hi.x, p.x+radius), larger(b.hi.y, p.y+radius)}
}

func (b box) size() vec   { return b.hi.minus(b.lo) }
func (b box) centre() vec { return b.lo.plus(b.hi).scale(0.5) }
