// Package palette chooses the colours of communities, scales and themes.
package palette

import (
	"encoding/hex"
	"strconv"
)

// Color is 0xRRGGBB.
type Color uint32

// Parse reads "#rrggbb".
func Parse(hex string) (Color, bool) {
	if len(hex) != 7 || hex[0] != '#' {
		return 0, false
	}
	v, err := strconv.ParseUint(hex[1:], 16, 24)
	return Color(v), err == nil
}

// Hex returns "#rrggbb".
func (c Color) Hex() string {
	return "#" + hex.EncodeToString([]byte{byte(c >> 16), byte(c >> 8), byte(c)})
}

// RGB returns the channels from 0 to 1.
func (c Color) RGB() (r, g, b float32) {
	return float32(c>>16&255) / 255, float32(c>>8&255) / 255, float32(c&255) / 255
}

// Mix moves c towards d by the part t.
func (c Color) Mix(d Color, t float32) Color {
	var out Color
	for shift := 0; shift < 24; shift += 8 {
		a, b := float32(c>>shift&255), float32(d>>shift&255)
		out |= Color(a+(b-a)*t+0.5) << shift
	}
	return out
}

// Ink returns black or white, whichever reads better on c.
func (c Color) Ink() Color {
	r, g, b := c.RGB()
	if 0.2126*r*r+0.7152*g*g+0.0722*b*b > 0.205 {
		return 0x000000
	}
	return 0xffffff
}

// Theme holds the stage's own colours. The style sheet repeats Stage and Ink.
type Theme struct {
	Stage, Ink Color
	Neutral    Color // a node or an edge in no community
}

// The two themes of the page, and plain paper for exported pictures.
var (
	Light = Theme{Stage: 0xfbfaf7, Ink: 0x22252b, Neutral: 0xa9acb3}
	Dark  = Theme{Stage: 0x15171c, Ink: 0xe8e9ec, Neutral: 0x6c717c}
	Paper = Theme{Stage: 0xffffff, Ink: 0x22252b, Neutral: 0xa9acb3}
)

// Diverging colours a value from -1 to 1: orange below zero and blue above.
func (t Theme) Diverging(v float32) Color {
	middle := t.Neutral.Mix(t.Stage, 0.45)
	if v < 0 {
		return middle.Mix(0xd55e00, min(1, -v))
	}
	return middle.Mix(0x1f7fc4, min(1, v))
}

// Sequential colours a value from 0 to 1, through amber to crimson.
func (t Theme) Sequential(v float32) Color {
	if v < 0.4 {
		return t.Neutral.Mix(t.Stage, 0.45).Mix(0xf0b429, max(0, v)/0.4)
	}
	return Color(0xf0b429).Mix(0xc2185b, min(1, (v-0.4)/0.6))
}

// ParseAll reads a project's colours, with None for each automatic one.
func ParseAll(list []string) []Color {
	colors := make([]Color, len(list))
	for k, hex := range list {
		c, ok := Parse(hex)
		colors[k] = c
		if !ok {
			colors[k] = None
		}
	}
	return colors
}
