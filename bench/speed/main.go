// Speed runs Tartan beside its peers, on the same inputs in one run, and prints
// a Markdown table of times, ratios and peak memory.
//
//	go run ./bench/speed [--data DATA] [rows...]
//
// The rows are spoc, occam, dblp, cpm, hub, browser, layout, cores, earlier, wasm, short, scaling and readers.
// The last five have a line for each graph, method or format, which can be named as
// in wasm/nmf. DATA is a folder of graphs with com-dblp.edges.gz and
// ca-CondMat.edges somewhere in it; without it, generated graphs of the same sizes stand in.
//
// The first four rows need a python3 with igraph, networkx and SciPy, and browser, layout,
// wasm and short need npm and Chromium. PYTHON and CHROMIUM name these if they are not on PATH.
// A missed target is printed, and only a row that could not run fails the command.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
)

func main() {
	data := flag.String("data", "", "a `folder` of graphs that holds com-dblp.edges.gz and ca-CondMat.edges")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./bench/speed [--data DATA] [rows...]")
		flag.PrintDefaults()
		fmt.Fprintln(os.Stderr, "rows:", rowNames())
	}
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, *data, flag.Args())
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "speed:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, data string, names []string) error {
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	b, err := newBench(ctx, data)
	if err != nil {
		return err
	}
	defer b.close()
	fmt.Printf("%s, %s/%s, %d cores. A time is the best of the runs that fit in %v, up to %d.\n\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), repeatFor, mostRuns)
	fmt.Println("| Work | Time | Beside | Its time | Ratio | Target | Met | Peak memory | Its memory |")
	fmt.Println("|---|--:|---|--:|---|---|---|--:|--:|")
	var failures []error
	for _, r := range chosen {
		l, err := r.measure(b)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", r.name, err))
			fmt.Printf("| %s | | | | | | **not run** | | |\n", r.name)
			continue
		}
		fmt.Println(l)
	}
	fmt.Println("\nMemory is a process's peak resident size. In Chromium it is the size of Tartan's WebAssembly\n" +
		"memory, and a peer's JavaScript heap when it ends. Growth in memory leaves out an idle process's.")
	return errors.Join(failures...)
}

// choose returns the named rows in the table's order, or all for no names.
func choose(names []string) ([]row, error) {
	for _, name := range names {
		if !slices.ContainsFunc(rows(), func(r row) bool { return r.is(name) }) {
			return nil, fmt.Errorf("there is no row %q; put flags first, and choose from %s", name, rowNames())
		}
	}
	return slices.DeleteFunc(rows(), func(r row) bool { return len(names) > 0 && !slices.ContainsFunc(names, r.is) }), nil
}

func (r row) is(name string) bool { return r.name == name || strings.HasPrefix(r.name, name+"/") }

func rowNames() string {
	var names []string
	for _, r := range rows() {
		names = append(names, r.name)
	}
	return strings.Join(names, ", ")
}
