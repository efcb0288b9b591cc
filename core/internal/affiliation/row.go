package affiliation

import "github.com/tartan-graph/tartan/core/internal/fit"

// find returns the index of community c in row, or -1.
func find(row Row, c int32) int {
	low, high := 0, len(row)
	for low < high {
		middle := (low + high) / 2
		switch at := row[middle].Community; {
		case at == c:
			return middle
		case at < c:
			low = middle + 1
		default:
			high = middle
		}
	}
	return -1
}

// Meet reports whether two rows have a community in common.
func Meet(a, b Row) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	for _, in := range a {
		if find(b, in.Community) >= 0 {
			return true
		}
	}
	return false
}

// Labels returns the community in which each row has its largest share, or -1.
func Labels(rows []Row) []int32 {
	labels := make([]int32, len(rows))
	for i, row := range rows {
		labels[i] = fit.Main(row)
	}
	return labels
}

// Holds reports whether a row has community c.
func Holds(row Row, c int32) bool { return find(row, c) >= 0 }
