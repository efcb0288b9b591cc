// Package index numbers and sorts things by small whole numbers, such as nodes and their communities.
package index

// Identity returns the numbers from 0 to n-1. As labels, they put each of n nodes alone.
func Identity(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

// Accumulate turns counts into their running totals.
func Accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// Group lists the positions of labels, which are below count, by label.
// Those of label c are positions[starts[c]:starts[c+1]], in rising order.
func Group(labels []int32, count int) (positions, starts []int32) {
	starts = make([]int32, count+2)
	for _, c := range labels {
		starts[c+2]++
	}
	Accumulate(starts)
	positions = make([]int32, len(labels))
	for i, c := range labels {
		positions[starts[c+1]] = int32(i)
		starts[c+1]++
	}
	return positions, starts[:count+1]
}

// Sort is a stable counting sort by a key below count. The items with key k are sorted[starts[k]:starts[k+1]].
func Sort[T any](items []T, count int, key func(T) int32) (sorted []T, starts []int32) {
	keys := make([]int32, len(items))
	for i, item := range items {
		keys[i] = key(item)
	}
	positions, starts := Group(keys, count)
	sorted = make([]T, len(items))
	for k, i := range positions {
		sorted[k] = items[i]
	}
	return sorted, starts
}
