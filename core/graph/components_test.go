package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestComponentsAreThoseOfAFlood(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		n, parts := rng.IntN(80), 1+rng.IntN(4)
		var b Builder
		for i := range n {
			b.NodeNumber(uint64(i))
		}
		for range rng.IntN(1+6*n) * min(n, 1) {
			if u, v := rng.IntN(n), rng.IntN(n); u%parts == v%parts || rng.IntN(200) == 0 {
				b.Edge(int32(u), int32(v))
			}
		}
		g, _ := b.Build()
		want, count := slices.Repeat([]int32{-1}, n), 0
		var flood func(i int32)
		flood = func(i int32) {
			want[i] = int32(count)
			for _, j := range g.Neighbors(int(i)) {
				if want[j] < 0 {
					flood(j)
				}
			}
		}
		for i := range want {
			if want[i] < 0 {
				flood(int32(i))
				count++
			}
		}
		if got, gotCount := g.Components(); gotCount != count || !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %d components, %v; want %d, %v", seed, gotCount, got, count, want)
		}
	}
}
