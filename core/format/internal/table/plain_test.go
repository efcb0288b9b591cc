package table

import (
	"regexp"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func TestNumberAtAgreesWithStrconv(t *testing.T) {
	usual := regexp.MustCompile(`^(0|[1-9][0-9]{0,17})[^0-9]`)
	rapid.Check(t, func(t *rapid.T) {
		for length := range 21 {
			digits := rapid.SliceOfN(rapid.ByteRange('0', '9'), length, length).Draw(t, "digits")
			next := rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte("/: \n\xb0\xb9\xff")))
			text := append(digits, rapid.SliceOfN(next, 0, 9).Draw(t, "rest")...)
			want, wantEnd := uint64(0), -1
			if found := usual.FindSubmatch(text); found != nil {
				want, _ = strconv.ParseUint(string(found[1]), 10, 64)
				wantEnd = 1 + len(found[1])
			}
			if got, end := numberAt(append([]byte{'7'}, text...), 1); got != want || end != wantEnd {
				t.Fatalf("%q: got %d up to %d, want %d up to %d", text, got, end, want, wantEnd)
			}
		}
	})
}
