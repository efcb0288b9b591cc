package format

import (
	"runtime"
	"strings"
	"testing"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/graph"
)

func TestLargeResultsAreWrittenAlikeOnAnyNumberOfCores(t *testing.T) {
	const cores = 2
	const nodes = (piecesHeld*cores + 1) * pieceSize // more than are held at once
	var b graph.Builder
	labels := make([]int32, nodes)
	for i := range labels {
		b.NodeNumber(uint64(i))
		labels[i] = int32(i%5000) - 1
	}
	g, _ := b.Build()
	p := &Project{Graph: g, Cover: cover.FromLabels(labels)}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for format, lines := range map[string]int{"lines": 4999, "csv": nodes + 1, "levels": nodes + 1, "json": 4999 + 2} {
		runtime.GOMAXPROCS(1)
		one := mustWrite(t, format, p)
		runtime.GOMAXPROCS(cores)
		if got := mustWrite(t, format, p); got != one || strings.Count(got, "\n") != lines {
			t.Errorf("%s: %d lines, want %d; the same as on one core: %v", format, strings.Count(got, "\n"), lines, got == one)
		}
	}
}
