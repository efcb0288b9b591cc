// Flow prints the outcome of every kind of control flow that can leave a function and come back to it.
package main

import (
	"fmt"
	"iter"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

var trail uint32

// mark switches goroutines and sometimes grows the stack, so its caller is unwound and resumed.
//
//go:noinline
func mark(n int) int {
	if trail = trail*31 + uint32(n); trail%7 == 0 {
		deep(int(trail % 3000))
	}
	runtime.Gosched()
	return int(trail >> 8 % 5)
}

//go:noinline
func deep(n int) int {
	if n == 0 {
		return 0
	}
	return deep(n-1) + n
}

// tangle has nested loops that are entered from the side.
func tangle(n int) int {
	if n%3 == 0 {
		goto c
	} else if n%3 == 1 {
		goto b
	}
a:
	if n += mark(1); n%4 == 0 {
		goto d
	}
b:
	if n++; n%5 == 0 {
		goto a
	}
c:
	if n += mark(2); n%2 == 0 {
		goto b
	}
d:
	if n++; n < 200 && n%3 == 0 {
		goto c
	} else if n < 200 {
		goto a
	}
	return n
}

func nested() (sum int) {
outer:
	for i := range 9 {
		for j := i; j > 0; j-- {
			for k := range j * 3 {
				sum += k
			}
			switch mark(j) {
			case 0:
				continue outer
			case 1:
				sum += mark(i)
				fallthrough
			case 2:
				sum *= 3
			}
		}
	}
	return sum
}

func recovering(n int, missing *[4]int) (text string) {
	for i := range 3 {
		defer func() { text += fmt.Sprint(i, recover() != nil, mark(i)) }()
	}
	for i := range []int{1, 2, 3} {
		if mark(i); n == i {
			return fmt.Sprint(missing[i])
		}
		text += []string{"a", "b"}[i]
	}
	return text
}

// guarded has a defer that the compiler writes in line, and ends without a return.
func guarded(n int) (text string) {
	defer func() { text = fmt.Sprint(recover()) }()
	for mark(n) != 0 {
		n++
	}
	panic(n)
}

//go:noinline
func catch(caught *bool) { *caught = recover() != nil }

func catchBelow(caught *bool) { catch(caught) }

// depths shows that only a deferred function can recover, even where its wrapper has it in line.
func depths() (direct, indirect bool) {
	defer catch(&direct)
	defer catchBelow(&indirect)
	panic(0)
}

//go:noinline
func traced[T any](T) bool {
	trace := make([]byte, 4096)
	return strings.Contains(string(trace[:runtime.Stack(trace, false)]), "main.traced[...](")
}

func marks(yield func(int) bool) {
	for i := 0; yield(mark(i)); i++ {
	}
}

func main() {
	values := make(chan int)
	go func() {
		defer close(values)
		for n := range 12 {
			values <- n * n
		}
	}()
	for n := range values {
		fmt.Println(tangle(n), nested(), recovering(n%4, nil), guarded(n))
	}
	direct, indirect := depths()
	fmt.Println(direct, indirect, traced(direct))
	next, stop := iter.Pull(marks)
	defer stop()
	var words []string
	for n := range marks {
		other, _ := next()
		if words = append(words, strings.Repeat("ab", n)+fmt.Sprint(other)); len(words) == 300 {
			break
		} else if len(words)%50 == 0 {
			runtime.GC()
		}
	}
	slices.Sort(words)
	fmt.Println(regexp.MustCompile(`(ab){2,3}[1-3]`).FindAllString(strings.Join(slices.Compact(words), " "), -1), trail)
}
