package wire

import (
	"reflect"
	"testing"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/web/internal/atlas"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/palette"
)

func TestWorkSurvivesTheTrip(t *testing.T) {
	var b graph.Builder
	b.WeightedEdge(b.Node("東京"), b.Node("7"), 0.1)
	b.SetAttribute(b.Node("alone"), "note", "x")
	g, _ := b.Build()
	c := cover.FromSets(3, [][]int32{{0, 2}, {2}}).Threshold(0.6)
	c.EdgeCommunity, c.Notes, c.Tree = []int32{0}, []string{"A note."}, &cover.Tree{Branches: []cover.Branch{{Parent: -1, Edges: 1}}, EdgeLeaf: []int32{0}}
	sent := Opened{Work: Work{Graph: &Graph{g}, Truth: WrapCover(c), Positions: Floats{1, 2, 3, 4, 5, -6.5}}}

	reply, err := Decode[Reply](Encode(Reply{Value: sent}))
	if err != nil || !reflect.DeepEqual(reply.Value, sent) {
		t.Errorf("got %+v, %v", reply.Value, err)
	}
}

func TestEveryLevelSurvivesTheTrip(t *testing.T) {
	top, fine := cover.FromSets(3, [][]int32{{0, 1, 2}}), cover.FromSets(3, [][]int32{{0, 2}, {1, 2}})
	for _, c := range []*cover.Cover{top.Nest(nil, []*cover.Cover{fine}), fine.Nest([]*cover.Cover{top}, nil)} {
		for level := range 2 {
			sent := Found{Cover: WrapCover(c.AtLevel(level))}
			reply, err := Decode[Reply](Encode(Reply{Value: sent}))
			if err != nil || !reflect.DeepEqual(reply.Value, sent) {
				t.Errorf("level %d came as %+v, %v", level, reply.Value, err)
			}
		}
	}
}

func TestADescriptionSurvivesTheTripAndIsLeftWhole(t *testing.T) {
	build := func() Found {
		d := digest.Digest{Central: [][2]int32{{4, -1}}, Conductance: []float64{0.5}, Links: []digest.Link{{A: 1, B: 2, Shared: 3}}, Bridges: []int32{7}, Shared: 1}
		levels := []atlas.Level{{Digest: d, Colors: []palette.Color{9}, Names: []string{"top"}}, {}}
		return Found{Method: "auto", Digest: d, Colors: []palette.Color{1, 2, 3}, Atlas: atlas.Atlas{Levels: levels}}
	}
	sent := build()
	data := Encode(Reply{Value: sent})
	for _, data := range [][]byte{data, append([]byte{0}, data...)[1:]} { // the second is out of line in memory
		reply, err := Decode[Reply](data)
		if err != nil || !reflect.DeepEqual(reply.Value, build()) || !reflect.DeepEqual(sent, build()) {
			t.Errorf("sent %+v and got %+v, %v", sent, reply.Value, err)
		}
	}
	if _, err := Decode[Reply](data[:3]); err == nil {
		t.Error("a part of a message was taken for one")
	}
}

func TestTextQuotesNames(t *testing.T) {
	if got := Text([]any{"Lee, \"Al\"", 7.0, " x"}); got != `"Lee, ""Al""",7," x"` {
		t.Errorf("got %s", got)
	}
}
