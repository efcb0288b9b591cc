package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tartan-graph/tartan/bench/speed/internal/job"
)

// bench holds what the rows share. The work is all done in other processes:
// on Linux a child's peak memory starts from its parent's, so this one stays small.
type bench struct {
	ctx     context.Context
	source  string // this package's folder
	temp    string // the programs and the inputs, and every process's working folder
	data    string
	earlier func() (string, error) // the command as built from the earlier commit
	python3 func() (string, error)
	browser func() (*browser, error)
	cleanup []func()
}

func newBench(ctx context.Context, data string) (*bench, error) {
	b := &bench{ctx: ctx, data: data}
	b.python3, b.browser = sync.OnceValues(b.findPython), sync.OnceValues(b.startBrowser)
	b.earlier = sync.OnceValues(b.buildEarlier)
	var err error
	b.source, err = b.tool("", nil, "go", "list", "-f", "{{.Dir}}", module+"/bench/speed")
	if err != nil {
		return nil, fmt.Errorf("run this inside a clone of Tartan: %w", err)
	}
	b.temp, err = os.MkdirTemp("", "tartan-speed-")
	if err != nil {
		return nil, err
	}
	if _, err := b.tool(b.source, nil, "go", "build", "-o", b.temp, module+"/cmd/tartan", "./probe"); err != nil {
		b.close()
		return nil, err
	}
	return b, nil
}

const module = "github.com/tartan-graph/tartan"

func (b *bench) close() {
	for _, do := range slices.Backward(b.cleanup) {
		do()
	}
	os.RemoveAll(b.temp)
}

func (b *bench) path(name string) string { return filepath.Join(b.temp, name) }

// execute runs a program to its end, and returns what it printed and its peak memory.
func (b *bench) execute(dir string, env []string, program string, args ...string) (output string, peak float64, err error) {
	cmd := exec.CommandContext(b.ctx, program, args...)
	var stdout, stderr bytes.Buffer
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = dir, append(os.Environ(), env...), &stdout, &stderr
	if err := cmd.Run(); err != nil {
		return "", 0, fmt.Errorf("%s: %w\n%s", filepath.Base(program), err, bytes.TrimSpace(stderr.Bytes()))
	}
	return strings.TrimSpace(stdout.String()), peakMemory(cmd.ProcessState), nil
}

func (b *bench) tool(dir string, env []string, program string, args ...string) (string, error) {
	output, _, err := b.execute(dir, env, program, args...)
	return output, err
}

// runner makes one measurement.
type runner func() (job.Result, error)

// command times the tartan command from start to exit.
func (b *bench) command(args ...string) runner { return b.commandOf(b.path("tartan"), nil, args...) }

// commandOf is command for any build of tartan, with more in its environment.
func (b *bench) commandOf(tartan string, env []string, args ...string) runner {
	return func() (job.Result, error) {
		start := time.Now()
		_, peak, err := b.execute(b.temp, env, tartan, append(args, "-o", "found.txt")...)
		return job.Result{Seconds: time.Since(start).Seconds(), Bytes: peak}, err
	}
}

// reported runs a program that times itself.
func (b *bench) reported(env []string, program string, args ...string) (result job.Result, err error) {
	output, peak, err := b.execute(b.temp, env, program, args...)
	if err == nil {
		err = json.Unmarshal([]byte(output), &result)
	}
	result.Bytes = cmp.Or(result.Bytes, peak)
	return result, err
}

func (b *bench) native(j job.Job, env ...string) runner {
	text, _ := json.Marshal(j)
	return func() (job.Result, error) { return b.reported(env, b.path("probe"), string(text)) }
}

func (b *bench) python(work, input string) runner {
	return func() (job.Result, error) {
		python, err := b.python3()
		if err != nil {
			return job.Result{}, err
		}
		return b.reported(nil, python, filepath.Join(b.source, "peers.py"), work, input)
	}
}

// findPython tries every python3 on PATH, since a version manager's often hides the system's.
func (b *bench) findPython() (string, error) {
	candidates := []string{cmp.Or(os.Getenv("PYTHON"), "python3")}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		candidates = append(candidates, filepath.Join(dir, "python3"))
	}
	for _, python := range candidates {
		if _, err := b.tool(b.temp, nil, python, "-c", "import igraph, networkx, scipy"); err == nil {
			return python, nil
		}
	}
	return "", errors.New("no python3 has igraph, networkx and SciPy; install them (on Debian, python3-igraph, python3-networkx and python3-scipy) or set PYTHON")
}

const (
	repeatFor = 20 * time.Second
	mostRuns  = 5
)

// best takes the runners in turns, so that a busy moment hits all alike, and
// returns each one's fastest run with its highest memory.
func best(runners ...runner) ([]job.Result, error) { return bestWithin(repeatFor, runners...) }

// bestWithin is best for runs that need another time to be repeated in.
func bestWithin(limit time.Duration, runners ...runner) ([]job.Result, error) {
	results := make([]job.Result, len(runners))
	for round, start := 0, time.Now(); round < mostRuns && time.Since(start) < limit; round++ {
		for i, run := range runners {
			r, err := run()
			if err != nil {
				return nil, err
			}
			if r.Error != "" {
				return nil, errors.New(r.Error)
			}
			if round > 0 {
				r.Seconds, r.Bytes = min(r.Seconds, results[i].Seconds), max(r.Bytes, results[i].Bytes)
			}
			results[i] = r
		}
	}
	return results, nil
}
