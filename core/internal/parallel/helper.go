package parallel

import (
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// lingering is how long a core looks for more work before it sleeps. Most gaps between a search's
	// batches are shorter, and many a batch would be over before a sleeping core had woken.
	// A longer look gains no more, and takes time from other programs.
	lingering = time.Millisecond
	// looksPerTurn is how often it looks before it lets other goroutines run.
	looksPerTurn = 1 << 13
)

var (
	// idle counts the helpers that linger, less the tasks that are on their way to them.
	idle atomic.Int32
	// tasks has room for those of most machines. Beyond it, a sender waits for a helper's next look.
	tasks = make(chan func(), 256)
)

// enlist runs a task on another goroutine, which is one that lingers if there is any.
// A new one is of no use to a short task: the scheduler sleeps before another core takes it.
func enlist(task func()) {
	if claimIdle() {
		tasks <- task
		return
	}
	go help(task)
}

func claimIdle() bool {
	for count := idle.Load(); count > 0; count = idle.Load() {
		if idle.CompareAndSwap(count, count-1) {
			return true
		}
	}
	return false
}

// help runs a task, and any that follow soon.
func help(task func()) {
	received := func() bool {
		select {
		case task = <-tasks:
			return true
		default:
			return false
		}
	}
	for {
		task()
		idle.Add(1)
		if linger(received) {
			continue
		}
		if claimIdle() {
			return
		}
		task = <-tasks
	}
}

// linger keeps a core awake until something has happened, and reports whether it did so in time.
func linger(happened func() bool) bool {
	for start := time.Now(); time.Since(start) < lingering; runtime.Gosched() {
		for range looksPerTurn {
			if happened() {
				return true
			}
		}
	}
	return false
}
