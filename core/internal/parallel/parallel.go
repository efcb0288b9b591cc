// Package parallel spreads independent jobs over the cores.
//
// Results must not depend on the number of cores, so a job writes only to its
// own outputs, and sums are combined afterwards in job order.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers returns how many goroutines For uses for that many jobs.
func Workers(jobs int) int { return max(1, min(jobs, runtime.GOMAXPROCS(0))) }

// For runs do for each job from 0 to jobs-1. Worker is below Workers(jobs), and
// picks scratch space that no other running job has.
func For(jobs int, do func(worker, job int)) {
	workers := Workers(jobs)
	if workers == 1 {
		for job := range jobs {
			do(0, job)
		}
		return
	}
	var next, finished atomic.Int64
	var all sync.WaitGroup // of the jobs and not the helpers, one of which may come too late for any
	all.Add(1)
	work := func(worker int) {
		count := int64(0)
		for job := int(next.Add(1)) - 1; job < jobs; job = int(next.Add(1)) - 1 {
			do(worker, job)
			count++
		}
		if count > 0 && finished.Add(count) == int64(jobs) {
			all.Done()
		}
	}
	for worker := 1; worker < workers; worker++ {
		enlist(func() { work(worker) })
	}
	work(0)
	if !linger(func() bool { return finished.Load() == int64(jobs) }) {
		all.Wait()
	}
}

// Line keeps what one worker writes out of the cache lines of another's. It
// belongs at the end of a worker's scratch struct.
type Line [128]byte

// Scratch returns a list of n zeros that shares no cache line with another's.
// Two short lists would otherwise lie side by side, and each write would stall both cores.
func Scratch[T any](n int) []T { return make([]T, n+len(Line{}))[:n] }

// Chunks returns how many pieces Range cuts n items into.
func Chunks(n, size int) int { return (n + size - 1) / size }

// Range cuts 0..n into pieces of a fixed size and runs do on each.
func Range(n, size int, do func(chunk, lo, hi int)) {
	For(Chunks(n, size), func(_, chunk int) { do(chunk, chunk*size, min(n, (chunk+1)*size)) })
}

// Do runs different jobs side by side.
func Do(jobs ...func()) { For(len(jobs), func(_, job int) { jobs[job]() }) }

// Cut divides lists into runs of about size elements. Run k is lists[starts[k]:starts[k+1]].
func Cut[T any](lists [][]T, size int) (starts []int) {
	starts = []int{0}
	sum := 0
	for i := range lists {
		sum += 1 + len(lists[i])
		if sum >= size || i == len(lists)-1 {
			starts = append(starts, i+1)
			sum = 0
		}
	}
	return starts
}

// Grain is the fewest items of a batch that are worth a job. A short batch
// would gain less than it costs to hand out, so it stays on one core.
type Grain int

const (
	leastJobs = 4
	mostJobs  = 128 // more would only break up the runs of memory
)

func (g Grain) jobs(items int) int {
	if items < leastJobs*int(g) {
		return 1
	}
	return min(items/int(g), mostJobs)
}

// Workers is the number of scratch spaces that Spread needs for up to that many items.
func (g Grain) Workers(items int) int { return Workers(g.jobs(items)) }

// Spread runs do on pieces of a batch, which must not reach the result.
func (g Grain) Spread(items int, do func(worker, lo, hi int)) {
	jobs := g.jobs(items)
	if jobs == 1 {
		do(0, 0, items)
		return
	}
	For(jobs, func(worker, job int) { do(worker, job*items/jobs, (job+1)*items/jobs) })
}
