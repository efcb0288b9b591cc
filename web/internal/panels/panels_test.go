package panels

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tartan-graph/tartan/web/internal/action"
	"github.com/tartan-graph/tartan/web/internal/pagetest"
	"github.com/tartan-graph/tartan/web/internal/state"
	"github.com/tartan-graph/tartan/web/internal/state/view"
)

const markup = `<script>"'&`

type use struct {
	action.Control
	action.Input
}

// controls renders the page and returns what its controls would do. It fails on
// markup from a name, on a style attribute and on a number that is not one.
func controls(t *rapid.T, s *state.State) (actions []use) {
	page := ""
	for _, root := range Render(s) {
		page += root.HTML
	}
	if tip, shown := s.Stage.Tip(s.Selection.Node); shown {
		page += Tip(tip)
	}
	for _, bad := range []string{"<script", " style=", "NaN", "+Inf"} {
		if at := strings.Index(page, bad); at >= 0 {
			t.Fatalf("the page has %s", page[max(0, at-80):min(len(page), at+80)])
		}
	}
	d := xml.NewDecoder(strings.NewReader(page))
	d.Strict, d.AutoClose = false, xml.HTMLAutoClose
	var list action.Control // the select that the options belong to
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return actions
		} else if err != nil {
			t.Fatal(err)
		}
		element, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		attr := map[string]string{}
		for _, a := range element.Attr {
			attr[a.Name.Local] = a.Value
		}
		a := use{action.Control{Name: attr["data-act"], Arg: attr["data-arg"]}, action.Input{Value: attr["value"]}}
		switch {
		case element.Name.Local == "select":
			list = a.Control
		case element.Name.Local == "option":
			actions = append(actions, use{list, a.Input})
		case a.Name == "" || attr["disabled"] != "" || a.Arg == "nodes":
		case element.Name.Local == "input":
			for _, a.Value = range []string{"", "2", markup} {
				a.Moving = attr["type"] == "range" && a.Value == "2"
				actions = append(actions, a)
			}
		default:
			a.Fields = map[string]string{"a": "1", "b": markup, "text": "1 2\n2 3\n3 1\n3 4\n"}
			actions = append(actions, a)
		}
	}
}

// Whatever a user does, and however it interleaves with the workers' replies,
// the page neither panics nor hangs, and its parts agree.
func TestAnySequenceOfControls(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := pagetest.Open(rapid.SampledFrom([]string{
			"sample=two-cliques&edit", "sample=karate&method=spoc&k=3&explain=3", "sample=florentine&tab=compare&compare=occam",
			"embed&controls=all&edges=<script>,b%0Ab,c%0Ac,<script>%0Ac,d", "sample=nothing", "embed",
		}).Draw(t, "url"))
		b.Display.ReducedMotion = rapid.Bool().Draw(t, "still")
		for range 25 {
			at := view.Touch{X: rapid.Float32Range(0, 900).Draw(t, "x"), Y: 300}
			if x, y, _, ok := b.Stage.Locate(rapid.SampledFrom([]string{"1", "Centre", "Medici", "c", ""}).Draw(t, "node")); ok {
				at.X, at.Y = x, y
			}
			switch actions, kind := controls(t, b.State), rapid.IntRange(0, 9).Draw(t, "kind"); {
			case kind == 0:
				b.Pointer.Press(at)
				b.Pointer.Move(view.Touch{X: at.X + rapid.SampledFrom([]float32{0, 30}).Draw(t, "drag"), Y: at.Y})
			case kind == 1:
				b.Pointer.Release(at, false)
				b.Pointer.Move(at)
			case kind == 2:
				b.Type(state.Key{Name: rapid.SampledFrom([]string{"n", "p", "z", "Escape", "ArrowRight", "Delete"}).Draw(t, "key"),
					Shift: rapid.Bool().Draw(t, "shift"), Command: rapid.Bool().Draw(t, "command"), OnStage: true})
			case kind == 3 && len(b.Workers) > 0:
				rapid.SampledFrom(b.Workers).Draw(t, "worker").Kill()
			case len(actions) > 0:
				a := actions[rapid.Uint32().Draw(t, "control")*2654435761>>8%uint32(len(actions))]
				if a.Control == action.Model || a.Control == action.RunAll && b.Work.Graph.Nodes() > 20 {
					continue // too slow to repeat
				}
				t.Logf("%+v", a)
				b.Do(a.Control, a.Input)
			}
			for range rapid.IntRange(0, 6).Draw(t, "events") {
				b.Step()
			}
		}
		b.Settle()
		controls(t, b.State)
		if w := b.Work; !b.Settled() || w.Found != nil && w.Found.Cover.Nodes != w.Graph.Nodes() || w.Positions != nil && len(w.Positions) != 2*w.Graph.Nodes() {
			t.Fatalf("settled %v with work %+v", b.Settled(), w)
		}
	})
}

func TestAQuestionIsAnnouncedAsOne(t *testing.T) {
	b := pagetest.Open("sample=karate&method=nmf&explain")
	if got := announcement(b.State); !strings.HasPrefix(got, "How many communities? ") {
		t.Errorf("a screen reader is told %q", got)
	}
}
