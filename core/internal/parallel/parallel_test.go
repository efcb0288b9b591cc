package parallel

import (
	"runtime"
	"slices"
	"testing"
	"time"
)

func TestForDoesEachJobOnceBeforeItReturns(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for _, jobs := range []int{0, 1, 2, 5, 300} {
		done := make([]int, 3*jobs)
		busy := make([]bool, Workers(jobs))
		For(jobs, func(worker, job int) {
			if busy[worker] {
				t.Errorf("two jobs have worker %d", worker)
			}
			busy[worker] = true
			if job == 1 {
				time.Sleep(30 * time.Millisecond) // so that it ends last
			}
			For(3, func(_, part int) { done[3*job+part]++ })
			busy[worker] = false
		})
		if slices.ContainsFunc(done, func(times int) bool { return times != 1 }) {
			t.Errorf("%d jobs: their parts were done %v times", jobs, done)
		}
	}
}
