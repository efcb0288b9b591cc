package index_test

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tartan-graph/tartan/internal/index"
)

func TestSortAgreesWithTheStandardStableSort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		count := rapid.Int32Range(1, 9).Draw(t, "count")
		items := rapid.SliceOf(rapid.Int32Range(0, 99)).Draw(t, "items")
		key := func(item int32) int32 { return item % count }
		want := slices.SortedStableFunc(slices.Values(items), func(a, b int32) int { return cmp.Compare(key(a), key(b)) })

		sorted, starts := index.Sort(items, int(count), key)
		if !slices.Equal(sorted, want) || len(starts) != int(count)+1 {
			t.Fatalf("got %v with starts %v, want %v", sorted, starts, want)
		}
		for k := range count {
			want := slices.DeleteFunc(slices.Clone(items), func(item int32) bool { return key(item) != k })
			if got := sorted[starts[k]:starts[k+1]]; !slices.Equal(got, want) {
				t.Fatalf("key %d has %v, want %v", k, got, want)
			}
		}
	})
}
