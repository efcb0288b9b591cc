package jobs

import "strconv"

// Download is how much of the engine has still to arrive, in bytes. Until then, the lanes' jobs wait.
type Download struct{ Left, Total float64 }

// Arriving reports whether the engine is still on its way.
func (d Download) Arriving() bool { return d.Left > 0 }

// Remaining says how much is left.
func (d Download) Remaining() string {
	const megabyte, least = 1e6, 0.1
	return strconv.FormatFloat(max(d.Left/megabyte, least), 'f', 1, 64) + " MB left"
}
