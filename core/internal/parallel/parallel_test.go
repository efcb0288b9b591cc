package parallel

import (
	"bytes"
	"runtime"
	"slices"
	"sync"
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

// Each job waits for all the others, so a task that went to a helper on its way out would hang the test.
func TestEveryWorkerComesWheneverALoopStarts(t *testing.T) {
	const workers = 3
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(workers))
	for gap := time.Duration(0); gap < 2*lingering; gap += lingering / 50 {
		var present sync.WaitGroup
		present.Add(workers)
		came := make([]bool, workers)
		For(workers, func(worker, _ int) {
			came[worker] = true
			present.Done()
			present.Wait()
		})
		if slices.Contains(came, false) {
			t.Fatalf("the workers that came are %v", came)
		}
		for start := time.Now(); time.Since(start) < gap; {
			runtime.Gosched()
		}
	}
}

func TestHelpersLeaveOnceTheWorkIsOver(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	For(100, func(int, int) {})
	stacks := make([]byte, 1<<16)
	for range 10_000 {
		if !bytes.Contains(stacks[:runtime.Stack(stacks, true)], []byte("parallel.enlist")) {
			return
		}
		time.Sleep(lingering)
	}
	t.Errorf("a helper is still there:\n%s", stacks[:runtime.Stack(stacks, true)])
}
