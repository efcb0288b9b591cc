package palette

import (
	"math"
	"slices"
	"sync"

	"github.com/lucasb-eyer/go-colorful"
)

const (
	// A shade's lightness and hue differ from its parent's by at most these, in OKLCH.
	shadeLightness, shadeDegrees = 0.15, 24
	// Between these, a shade shows on a light and a dark stage.
	darkestShade, lightestShade = 0.44, 0.86
	// deeperShades is the part of that spread which is left at each further level, so that a family stays one.
	deeperShades = 0.7
	goldenAngle  = 2.399963
)

// Family gives the colours of one parent's children.
type Family struct {
	parent                 Color
	lightness, chroma, hue float64
	spread                 float64
}

// NewFamily returns that of a parent whose children are at a depth of 1 or more below the level of the hues.
func NewFamily(parent Color, depth int) Family {
	r, g, b := parent.RGB()
	lightness, chroma, hue := colorful.Color{R: float64(r), G: float64(g), B: float64(b)}.OkLch()
	return Family{parent, lightness, chroma, hue, math.Pow(deeperShades, float64(depth-1))}
}

// Shade returns the colour of the child of that rank. The first has the parent's own, and each next one is far from the last.
func (f Family) Shade(rank int) Color {
	if rank == 0 {
		return f.parent
	}
	spread := f.spread * (1 - 0.2*float64((rank-1)/4%3))
	sin, cos := math.Sincos(goldenAngle * float64(rank-1))
	lightness := min(max(f.lightness+shadeLightness*spread*cos, darkestShade), lightestShade)
	r, g, b := colorful.XyzToLinearRgb(colorful.OkLchToXyz(lightness, f.chroma, f.hue+shadeDegrees*spread*sin))
	return channel(r)<<16 | channel(g)<<8 | channel(b)
}

// steps holds the linear light at which a channel rounds up to each next value.
var steps = sync.OnceValue(func() (light []float64) {
	for value := range 255 {
		linear, _, _ := colorful.Color{R: (float64(value) + 0.5) / 255}.LinearRgb()
		light = append(light, linear)
	}
	return light
})

// channel encodes linear light as sRGB. A search is several times quicker than the power that it stands for.
func channel(light float64) Color {
	value, _ := slices.BinarySearch(steps(), light)
	return Color(value)
}
