package wire

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"slices"
	"strings"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/palette"
)

// Graph, Cover and Floats travel in the cargo.
type (
	// Graph is a graph in a message.
	Graph struct{ *graph.Graph }
	// Cover is a cover in a message.
	Cover struct{ *cover.Cover }
	// Floats is a list of numbers in a message.
	Floats []float32
)

// Get returns the cover, or nil for a nil c.
func (c *Cover) Get() *cover.Cover {
	if c == nil {
		return nil
	}
	return c.Cover
}

// WrapCover undoes Get.
func WrapCover(c *cover.Cover) *Cover {
	if c == nil {
		return nil
	}
	return &Cover{c}
}

func putTexts(out []byte, texts []string) []byte {
	sizes := make([]int32, len(texts))
	for i, text := range texts {
		sizes[i] = int32(len(text))
	}
	return put(put(out, sizes), []byte(strings.Join(texts, "")))
}

func takeTexts(in *[]byte) []string {
	sizes := take[int32](in)
	all, texts := string(take[byte](in)), make([]string, len(sizes))
	for i, size := range sizes {
		texts[i], all = all[:size], all[size:]
	}
	return texts
}

func putGroups(out []byte, groups [][]cover.Member) []byte {
	sizes := make([]int32, len(groups))
	for k, members := range groups {
		sizes[k] = int32(len(members))
	}
	return put(put(out, sizes), groups...)
}

func takeGroups(in *[]byte) (groups [][]cover.Member) {
	sizes := take[int32](in)
	all := take[cover.Member](in)
	groups = slices.Grow(groups, len(sizes))
	for _, size := range sizes {
		groups, all = append(groups, all[:size:size]), all[size:]
	}
	return groups
}

// GobEncode implements [gob.GobEncoder].
func (f Floats) GobEncode() ([]byte, error) { return put(nil, f), nil }

// GobDecode implements [gob.GobDecoder].
func (f *Floats) GobDecode(in []byte) error {
	*f = take[float32](&in)
	return nil
}

// GobEncode implements [gob.GobEncoder].
func (w Written) GobEncode() ([]byte, error) { return put(nil, w.Data), nil }

// GobDecode implements [gob.GobDecoder].
func (w *Written) GobDecode(in []byte) error {
	w.Data = take[byte](&in)
	return nil
}

// GobEncode implements [gob.GobEncoder].
func (g *Graph) GobEncode() ([]byte, error) {
	offsets, targets, weights := g.CSR()
	out := putTexts(put(put(put(putTexts(nil, g.Names()), offsets), targets), weights), g.Attributes())
	for _, name := range g.Attributes() {
		out = putTexts(out, g.Attribute(name))
	}
	return out, nil
}

// GobDecode implements [gob.GobDecoder].
func (g *Graph) GobDecode(in []byte) (err error) {
	g.Graph, err = graph.FromCSR(takeTexts(&in), take[int32](&in), take[int32](&in), take[float64](&in))
	for _, name := range takeTexts(&in) {
		if err == nil {
			g.Graph, err = g.WithAttribute(name, takeTexts(&in))
		}
	}
	return err
}

// GobEncode implements [gob.GobEncoder]. The cover's own communities are those of
// one of its levels, and travel only as that.
func (c *Cover) GobEncode() ([]byte, error) {
	levels := c.Levels()
	packed := binary.LittleEndian.AppendUint32(nil, uint32(len(levels)))
	for _, l := range levels {
		packed = put(put(putGroups(putGroups(packed, l.Communities), l.Strengths), l.EdgeCommunity), l.Parents)
	}
	rest := *c.Cover
	rest.Communities, rest.Strengths, rest.EdgeCommunity = nil, nil, nil
	if c.Hierarchy != nil {
		bare := *c.Hierarchy
		bare.Levels = nil
		rest.Hierarchy = &bare
	}
	out := bytes.NewBuffer(packed)
	err := gob.NewEncoder(out).Encode(rest)
	return out.Bytes(), err
}

// GobDecode implements [gob.GobDecoder].
func (c *Cover) GobDecode(in []byte) error {
	levels := make([]cover.Level, binary.LittleEndian.Uint32(in))
	in = in[4:]
	for l := range levels {
		levels[l] = cover.Level{Communities: takeGroups(&in), Strengths: takeGroups(&in), EdgeCommunity: take[int32](&in), Parents: take[int32](&in)}
	}
	c.Cover = &cover.Cover{}
	if err := gob.NewDecoder(bytes.NewReader(in)).Decode(c.Cover); err != nil {
		return err
	}
	own := levels[0]
	if c.Hierarchy != nil {
		c.Hierarchy.Levels = levels
		own = levels[c.Level]
	}
	c.Communities, c.Strengths, c.EdgeCommunity = own.Communities, own.Strengths, own.EdgeCommunity
	return nil
}

// plainFound is a Found as gob would send it by itself.
type plainFound Found

// GobEncode implements [gob.GobEncoder]. What a result has for each community goes in the cargo.
func (f Found) GobEncode() ([]byte, error) {
	f.Atlas.Levels = slices.Clone(f.Atlas.Levels)
	var places []byte
	for d, colors := range f.described {
		places = put(put(put(put(put(places, d.Central), d.Conductance), d.Links), d.Bridges), *colors)
		d.Central, d.Conductance, d.Links, d.Bridges, *colors = nil, nil, nil, nil, nil
	}
	var out bytes.Buffer
	err := gob.NewEncoder(&out).Encode(plainFound(f))
	return append(out.Bytes(), places...), err
}

// GobDecode implements [gob.GobDecoder].
func (f *Found) GobDecode(in []byte) error {
	rest := bytes.NewBuffer(in)
	if err := gob.NewDecoder(rest).Decode((*plainFound)(f)); err != nil {
		return err
	}
	in = rest.Bytes()
	for d, colors := range f.described {
		d.Central, d.Conductance, d.Links, d.Bridges = take[[2]int32](&in), take[float64](&in), take[digest.Link](&in), take[int32](&in)
		*colors = take[palette.Color](&in)
	}
	return nil
}

// described yields the digest and the colours of each level.
func (f *Found) described(yield func(*digest.Digest, *[]palette.Color) bool) {
	more := yield(&f.Digest, &f.Colors)
	for l := 0; more && l < len(f.Atlas.Levels); l++ {
		more = yield(&f.Atlas.Levels[l].Digest, &f.Atlas.Levels[l].Colors)
	}
}
