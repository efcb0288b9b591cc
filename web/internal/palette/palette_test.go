package palette

import (
	"math"
	"slices"
	"testing"

	"github.com/lucasb-eyer/go-colorful"
)

func asColorful(c Color) colorful.Color {
	parsed, _ := colorful.Hex(c.Hex())
	return parsed
}

func assigned(neighbors [][]int32) []Color {
	list := slices.Repeat([]Color{None}, len(neighbors))
	Assign(list, neighbors)
	return list
}

// The palette is built in OKLab and judged here in CIEDE2000, where about 2 is just noticeable.
func TestThirtyColoursAreDistinctAndTheFirstAreSafe(t *testing.T) {
	list := assigned(make([][]int32, 30))
	if !slices.Equal(list[:len(safe)], safe) {
		t.Errorf("the first colours are %x", list[:len(safe)])
	}
	for i, a := range list {
		for _, b := range list[:i] {
			if d := 100 * asColorful(a).DistanceCIEDE2000(asColorful(b)); d < 8 {
				t.Errorf("%s and %s are only %.1f apart", a.Hex(), b.Hex(), d)
			}
		}
	}
}

func TestNeighboursAreUnlike(t *testing.T) {
	const side = 20
	neighbors := make([][]int32, side*side)
	for k := range int32(side * side) {
		for _, other := range []int32{k - 1, k - side} {
			if other >= 0 {
				neighbors[k], neighbors[other] = append(neighbors[k], other), append(neighbors[other], k)
			}
		}
	}
	list := assigned(neighbors)
	for k, around := range neighbors {
		for _, other := range around {
			if d := 100 * asColorful(list[k]).DistanceCIEDE2000(asColorful(list[other])); d < 12 {
				t.Errorf("neighbours %s and %s are only %.1f apart", list[k].Hex(), list[other].Hex(), d)
			}
		}
	}
}

func TestGivenColoursStayAndAreNotRepeated(t *testing.T) {
	list := []Color{None, safe[0], 0x123456, None}
	Assign(list, make([][]int32, 4))
	if list[1] != safe[0] || list[2] != 0x123456 || len(slices.Compact(slices.Sorted(slices.Values(list)))) != 4 {
		t.Errorf("got %x", list)
	}
}

func TestInkIsLegibleOnEveryColour(t *testing.T) {
	luminance := func(c Color) float64 {
		_, y, _ := asColorful(c).Xyz()
		return y + 0.05
	}
	for _, c := range colors() {
		if contrast := math.Exp(math.Abs(math.Log(luminance(c) / luminance(c.Ink())))); contrast < 4.5 {
			t.Errorf("%s on %s has contrast %.2f", c.Ink().Hex(), c.Hex(), contrast)
		}
	}
}

func TestChannelsRoundAsTheLibraryDoes(t *testing.T) {
	for light := -0.1; light < 1.1; light += 0.000137 {
		if want, _, _ := colorful.LinearRgb(light, 0, 0).Clamped().RGB255(); channel(light) != Color(want) {
			t.Fatalf("light %v gives %d, want %d", light, channel(light), want)
		}
	}
}
