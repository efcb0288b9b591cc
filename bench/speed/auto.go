package main

import (
	"fmt"
	"path/filepath"
)

// earlierCommit is the last release whose auto found no levels. That of today should take no longer on a large graph.
const earlierCommit = "01ba44b"

// input gives the file that a row reads, and what to call it.
type input func(*bench) (file, title string, err error)

func (b *bench) million() (file, title string, err error) {
	file, err = b.generate("lfr --nodes 1000000 --degree 20 --mixing 0.3 --overlap 0.2")
	return file, "an LFR graph of 10⁶ nodes and 10⁷ edges", err
}

func coresRow(b *bench) (line, error) {
	file, title, err := b.million()
	if err != nil {
		return line{}, err
	}
	on := func(cores string) runner {
		return b.commandOf(b.path("tartan"), []string{"GOMAXPROCS=" + cores}, "detect", file)
	}
	results, err := bestWithin(4*repeatFor, on("2"), on("1")) // one pair would fill the usual time
	if err != nil {
		return line{}, err
	}
	l := line{work: "`auto` on two cores, " + title + ", the whole command", ours: results[0], beside: "itself on one", theirs: results[1]}
	return l.fasterBy(1.7), nil
}

func earlierRow(name string, read input) row {
	return row{"earlier/" + name, func(b *bench) (line, error) {
		file, title, err := read(b)
		if err != nil {
			return line{}, err
		}
		earlier, err := b.earlier()
		if err != nil {
			return line{}, err
		}
		l, err := compare("`auto`, "+title+", the whole command", b.command("detect", file),
			"Tartan at "+earlierCommit+", which finds no levels", b.commandOf(earlier, nil, "detect", file))
		return l.within(1), err
	}}
}

// buildEarlier builds the command from the earlier commit, and returns its path.
func (b *bench) buildEarlier() (string, error) {
	source, tartan := b.path("earlier"), b.path("tartan-earlier")
	if _, err := b.tool(b.temp, nil, "git", "clone", "--quiet", "--shared", "--no-checkout", filepath.Join(b.source, "..", ".."), source); err != nil {
		return "", err
	}
	if _, err := b.tool(source, nil, "git", "checkout", "--quiet", earlierCommit); err != nil {
		return "", fmt.Errorf("this row needs the whole history; try git fetch --unshallow: %w", err)
	}
	_, err := b.tool(source, nil, "go", "build", "-o", tartan, "./cmd/tartan")
	return tartan, err
}
