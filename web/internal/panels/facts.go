package panels

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tartan-graph/tartan/core/auto"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/palette"
	"github.com/tartan-graph/tartan/web/internal/state"
	"github.com/tartan-graph/tartan/web/internal/state/view"
	"github.com/tartan-graph/tartan/web/internal/svg"
	"github.com/tartan-graph/tartan/web/internal/words"
)

const legendPage = 40

func title(s *state.State) string { return cmp.Or(s.Work.Title, "Overlapping communities") }

func methodTitle(s *state.State, name string) string {
	m, _ := s.Catalog.Method(name)
	return m.Title
}

// outcome sums up the result in a sentence or two.
func outcome(s *state.State) string {
	d := &s.Work.Found.Digest
	text := "No node is in more than one"
	if d.Shared == 1 {
		text = "1 node is in more than one"
	} else if d.Shared > 1 {
		text = words.Int(d.Shared) + " nodes are in more than one"
	}
	if d.Unassigned > 0 {
		text += ", and " + words.Int(d.Unassigned) + " in none"
	}
	if s.Comparison.Score != nil {
		text += ". Agreement with the known communities (ONMI): " + words.Fixed(s.Comparison.Score.ONMI, 2)
	}
	return text + "."
}

// sentence ends a title with a full stop, unless it is a question.
func sentence(title string) string {
	if strings.HasSuffix(title, "?") {
		return title
	}
	return title + "."
}

func announcement(s *state.State) string {
	switch {
	case s.Notices.Message != "":
		return s.Notices.Message
	case s.Activity().Title != "":
		return s.Activity().Title + "."
	case s.Lesson.Steps != nil:
		return sentence(s.Lesson.Step().Title) + " " + s.Lesson.Step().Text
	case s.Focus.Cursor >= 0:
		return s.Work.Labels[s.Focus.Cursor] + ": " + shareList(s, s.Focus.Cursor) + "."
	case s.Stage.CloseUp() != nil:
		return closeUpSummary(s.Stage.CloseUp())
	case s.Selection.Node >= 0:
		return s.Work.Labels[s.Selection.Node] + ": " + shareList(s, s.Selection.Node) + "."
	case s.Work.Found != nil:
		return words.Count(len(s.Work.Found.Colors), "community") + ". " + outcome(s)
	}
	return ""
}

// shareList names a node's communities with their shares.
func shareList(s *state.State, node int32) string {
	var parts []string
	for _, m := range s.Work.Memberships(node) {
		parts = append(parts, fmt.Sprintf("%s (%s)", s.Work.CommunityName(int(m.Community)), words.Percent(m.Share)))
	}
	return cmp.Or(strings.Join(parts, ", "), "no community")
}

func filtered(s *state.State) []int {
	query := strings.ToLower(strings.TrimSpace(s.Display.Filter))
	listed := make([]int, 0, len(s.Work.Found.Colors))
	for k := range s.Work.Found.Colors {
		if query == "" || query == text(k+1) || strings.Contains(strings.ToLower(s.Work.CommunityName(k)), query) {
			listed = append(listed, k)
		}
	}
	return listed
}

func largestFirst(shares []view.Share) []view.Share {
	slices.SortStableFunc(shares, func(a, b view.Share) int { return cmp.Compare(b.Part, a.Part) })
	return shares
}

type pieSlice struct {
	path  string
	color palette.Color
}

func slicesOf(s *state.State, node int32) (list []pieSlice) {
	var start float32
	for _, m := range s.Work.Memberships(node) {
		list = append(list, pieSlice{svg.Slice(11, 11, 11, start, float32(m.Share)), colorOf(s, int(m.Community))})
		start += float32(m.Share)
	}
	return list
}

func nodeFacts(s *state.State, node int32) string {
	facts := words.Count(s.Work.Graph.Degree(int(node)), "edge") + ", in "
	if n := len(s.Work.Memberships(node)); n > 0 {
		return facts + words.Count(n, "community")
	}
	return facts + "no community"
}

type reason struct {
	auto.Reason
	share float64
}

func reasonsOf(s *state.State, node int32) (reasons []reason) {
	if s.Work.Found == nil {
		return nil
	}
	for p, r := range auto.Why(s.Work.Graph, s.Work.Found.Cover.Cover, int(node)) {
		reasons = append(reasons, reason{r, s.Work.Memberships(node)[p].Share})
	}
	slices.SortStableFunc(reasons, func(a, b reason) int { return cmp.Compare(b.share, a.share) })
	return reasons
}

func (r reason) sentence(g *graph.Graph, node int32) string {
	edges := words.Int(r.Edges) + " of its " + words.Count(g.Degree(int(node)), "edge") + " go here"
	if r.Edges == 1 {
		edges = strings.Replace(edges, " go ", " goes ", 1)
	}
	switch {
	case r.Edges == 0 || r.Expected <= 0:
		return edges + "."
	case g.Weighted():
		return edges + ", with " + againstChance(r.Weight/r.Expected, "the weight that") + "."
	}
	return edges + ", " + againstChance(r.Weight/r.Expected, "what") + "."
}

// againstChance words a ratio to what is expected, to no more digits than a reader takes in.
func againstChance(ratio float64, what string) string {
	const near = 1.15 // within this factor of 1, a ratio says nothing
	rest := what + " chance would give"
	switch {
	case ratio < 1/near:
		return words.Percent(ratio) + " of " + rest
	case ratio < near:
		return "about " + rest
	case ratio < 9.95:
		return strings.TrimSuffix(words.Fixed(ratio, 1), ".0") + " times " + rest
	}
	unit := math.Pow(10, max(0, math.Floor(math.Log10(ratio))-1))
	return words.Short(math.Round(ratio/unit)*unit) + " times " + rest
}

type neighborGroup struct {
	community int
	nodes     []int32
}

func neighborGroups(s *state.State, node int32) (groups []neighborGroup) {
	index := map[int32]int{}
	for _, j := range s.Work.Graph.Neighbors(int(node)) {
		k := digest.Main(s.Work.Memberships(j))
		if _, seen := index[k]; !seen {
			index[k], groups = len(groups), append(groups, neighborGroup{community: int(k)})
		}
		groups[index[k]].nodes = append(groups[index[k]].nodes, j)
	}
	slices.SortStableFunc(groups, func(a, b neighborGroup) int { return len(b.nodes) - len(a.nodes) })
	return groups
}
