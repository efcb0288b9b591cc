package format

import (
	"bufio"
	"bytes"

	"github.com/tartan-graph/tartan/core/internal/parallel"
)

const (
	// pieceSize is about how many elements one job writes: enough to be worth a core's waking.
	pieceSize = 1 << 13
	// piecesHeld is how many pieces wait in memory, for each core.
	piecesHeld = 8
)

// writeEach writes an item for each list, in order, and prepares their text on every core.
func writeEach[T any](o out, lists [][]T, write func(o out, i int)) {
	starts := parallel.Cut(lists, pieceSize)
	workers := parallel.Workers(len(starts) - 1)
	if workers == 1 {
		for i := range lists {
			write(o, i)
		}
		return
	}
	texts := make([]bytes.Buffer, piecesHeld*workers)
	for len(starts) > 1 {
		count := min(len(texts), len(starts)-1)
		parallel.For(count, func(_, piece int) {
			texts[piece].Reset()
			buffer := bufio.NewWriter(&texts[piece])
			for i := starts[piece]; i < starts[piece+1]; i++ {
				write(out{buffer}, i)
			}
			_ = buffer.Flush() // memory takes all that it is given
		})
		for piece := range count {
			o.bytes(texts[piece].Bytes())
		}
		starts = starts[count:]
	}
}
