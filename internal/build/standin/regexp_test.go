package standin

import (
	"reflect"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestRegexpAgreesWithTheRealOne(t *testing.T) {
	same := func(pieces []string, expression string, use func(r matcher, text string) any) {
		rapid.Check(t, func(t *rapid.T) {
			text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 5).Draw(t, "pieces"), "")
			for _, text := range []string{text, pieces[0] + text} {
				if got, want := use(MustCompile(expression), text), use(regexp.MustCompile(expression), text); !reflect.DeepEqual(got, want) {
					t.Fatalf("%s on %q gives %q, not %q", expression, text, got, want)
				}
			}
		})
	}
	same([]string{"__t", "0", "17", "x"}, textureVariable, func(r matcher, text string) any { return r.FindStringSubmatch(text) })
	same([]string{"//kage:unit", " ", "\n", "pixels"}, unitDirective, func(r matcher, text string) any { return r.FindSubmatch([]byte(text)) })
	same([]string{"\n", "\n\n", "a"}, blankLines, func(r matcher, text string) any { return r.ReplaceAllString(text, "-") })
}

type matcher interface {
	FindStringSubmatch(string) []string
	FindSubmatch([]byte) [][]byte
	ReplaceAllString(text, with string) string
}
