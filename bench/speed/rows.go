package main

import (
	"cmp"
	"fmt"

	"github.com/tartan-graph/tartan/bench/speed/internal/job"
	"github.com/tartan-graph/tartan/core/detect"
)

type row struct {
	name    string
	measure func(*bench) (line, error)
}

func rows() []row {
	all := []row{
		{"spoc", spocRow}, {"occam", occamRow}, {"dblp", dblpRow}, {"cpm", cpmRow}, {"hub", hubRow}, {"browser", browserRow}, {"layout", layoutRow},
		{"cores", coresRow}, earlierRow("dblp", (*bench).dblp), earlierRow("million", (*bench).million), earlierRow("condmat", (*bench).condMat),
	}
	for _, m := range detect.Methods() {
		all = append(all, row{"wasm/" + m.Name, func(b *bench) (line, error) { return wasmRow(b, m.Name, 100_000) }})
	}
	// A short run ends while the browser is still compiling it.
	for _, m := range detect.Methods() {
		all = append(all, row{"short/" + m.Name, func(b *bench) (line, error) { return wasmRow(b, m.Name, 25_000) }})
	}
	for _, m := range detect.Methods() {
		all = append(all, row{"scaling/" + m.Name, func(b *bench) (line, error) { return scalingRow(b, m.Name) }})
	}
	for _, f := range fileFormats() {
		all = append(all, row{"readers/" + f.name, func(b *bench) (line, error) { return readerRow(b, f) }})
	}
	return all
}

// compare measures both sides of a line.
func compare(work string, ours runner, beside string, theirs runner) (line, error) {
	results, err := best(ours, theirs)
	if err != nil {
		return line{}, err
	}
	return line{work: work, ours: results[0], beside: beside, theirs: results[1]}, nil
}

func spocRow(b *bench) (line, error) {
	input, err := b.generate("osb --nodes 1000000 --communities 2 --degree 20")
	if err != nil {
		return line{}, err
	}
	l, err := compare("SPOC, K=2, 10⁶ nodes, 10⁷ edges, the whole command", b.command("detect", input, "--method", "spoc", "-k", "2"),
		"SciPy reading and solving with ARPACK", b.python("spoc", input))
	return l.fasterBy(1.5).underAGigabyte(), err
}

func occamRow(b *bench) (line, error) {
	input, err := b.generate("occam --nodes 100000 --communities 20 --degree 20 --rho 0.01")
	if err != nil {
		return line{}, err
	}
	l, err := compare("OCCAM, K=20, 10⁵ nodes, 10⁶ edges", b.native(job.Job{Work: job.Detect, Input: input, Method: "occam", K: 20}),
		"SciPy's `eigsh` alone", b.python("occam", input))
	return l.fasterBy(1), err
}

func dblpRow(b *bench) (line, error) {
	input, title, err := b.dblp()
	if err != nil {
		return line{}, err
	}
	l, err := compare("`auto`, "+title+", the whole command", b.command("detect", input), "igraph reading and running Leiden", b.python("leiden", input))
	return l.within(2).underAGigabyte(), err
}

func cpmRow(b *bench) (line, error) {
	input, title, err := b.condMat()
	if err != nil {
		return line{}, err
	}
	l, err := compare("`cpm` at 4, "+title+", the whole command", b.command("detect", input, "--method", "cpm"),
		"networkx reading and running `k_clique_communities`", b.python("cpm", input))
	return l.fasterBy(10), err
}

// hubRow shows that links holds no list of pairs, which would take a hundred times the memory.
func hubRow(b *bench) (line, error) {
	small, errSmall := b.star(5000)
	large, errLarge := b.star(50_000)
	idle, errIdle := b.native(job.Job{Work: job.Idle})()
	if err := cmp.Or(errSmall, errLarge, errIdle); err != nil {
		return line{}, err
	}
	on := func(input string) runner { return b.native(job.Job{Work: job.Detect, Input: input, Method: "links"}) }
	l, err := compare("`links`, a hub with 50,000 edges", on(large), "itself on a tenth, which has a hundredth of the pairs", on(small))
	return l.within(150).memoryWithin(12, idle.Bytes), err
}

func browserRow(b *bench) (line, error) {
	input, err := b.generate("lfr --nodes 100000 --degree 20 --max-degree 100 --max-size 200 --mixing 0.3")
	if err != nil {
		return line{}, err
	}
	l, err := compare("`auto` in Chromium, 10⁵ nodes, 10⁶ edges, from the bytes", b.inPage(job.Job{Work: job.Whole, Input: input}),
		"graphology building the graph and running Louvain", b.inPage(job.Job{Work: "louvain", Input: input}))
	return l.fasterBy(2), err
}

func layoutRow(b *bench) (line, error) {
	const theta = 0.9
	input, err := b.generate("lfr --nodes 10000 --degree 10")
	if err != nil {
		return line{}, err
	}
	with := func(work string) runner { return b.inPage(job.Job{Work: work, Input: input, Theta: theta}) }
	results, err := best(with(job.Layout), with("forceatlas2"), with("d3-force"))
	if err != nil {
		return line{}, err
	}
	faster, slower, names := 1, 2, []string{1: "ForceAtlas2", 2: "d3-force"}
	if results[slower].Seconds < results[faster].Seconds {
		faster, slower = slower, faster
	}
	return line{
		work: fmt.Sprintf("A layout iteration in Chromium, 10,000 nodes, 50,000 edges, θ=%g", theta), ours: results[0],
		beside: fmt.Sprintf("%s (%s: %s)", names[faster], names[slower], duration(results[slower].Seconds)), theirs: results[faster],
	}.fasterBy(8), nil
}

// The rows that compare Tartan with itself use graphs of these blocks.
const blocks = 5

func (b *bench) blocks(nodes int) (string, error) {
	return b.generate(fmt.Sprintf("occam --nodes %d --communities %d --degree 16 --rho 0.05", nodes, blocks))
}

func wasmRow(b *bench, method string, nodes int) (line, error) {
	input, err := b.blocks(nodes)
	if err != nil {
		return line{}, err
	}
	j := job.Job{Work: job.Detect, Input: input, Method: method, K: blocks}
	l, err := compare(fmt.Sprintf("`%s` in Chromium, K=%d, %d,000 nodes, %d,000 edges", method, blocks, nodes/1000, 8*nodes/1000), b.inPage(j),
		"itself natively, on one core", b.native(j, "GOMAXPROCS=1"))
	return l.within(2), err
}

func scalingRow(b *bench, method string) (line, error) {
	small, errSmall := b.blocks(10_000)
	large, errLarge := b.blocks(100_000)
	if err := cmp.Or(errSmall, errLarge); err != nil {
		return line{}, err
	}
	return b.tenfold(fmt.Sprintf("`%s`, K=%d, 10⁵ nodes, 800,000 edges", method, blocks), job.Job{Work: job.Detect, Method: method, K: blocks}, small, large)
}

func readerRow(b *bench, f fileFormat) (line, error) {
	nodes := [2]int{10_000, 100_000}
	if f.square {
		nodes = [2]int{1500, 4743}
	}
	var inputs [2]string
	var edges [2]int
	for i, n := range nodes {
		source, err := b.blocks(n)
		if err != nil {
			return line{}, err
		}
		inputs[i], edges[i], err = b.convert(source, n, f)
		if err != nil {
			return line{}, err
		}
	}
	l, err := b.tenfold(fmt.Sprintf("Reading %s, %d nodes, %d edges", f.name, nodes[1], edges[1]), job.Job{Work: job.Read}, inputs[0], inputs[1])
	if read := [2]int{l.theirs.Edges, l.ours.Edges}; err == nil && read != edges {
		err = fmt.Errorf("the files have %v edges, and were read as having %v", edges, read)
	}
	return l, err
}

// tenfold compares a job on a large input with the same job on one a tenth its size.
func (b *bench) tenfold(work string, j job.Job, small, large string) (line, error) {
	idle, err := b.native(job.Job{Work: job.Idle})()
	if err != nil {
		return line{}, err
	}
	on := func(input string) runner {
		j.Input = input
		return b.native(j)
	}
	l, err := compare(work, on(large), "itself on a tenth", on(small))
	return l.within(15).memoryWithin(12, idle.Bytes), err
}
