package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// version is a release, or a state of the source on the way to one.
type version struct {
	release string // such as 1.2.0
	draft   string // the time of that state, as 20260131235959, or "" for the release itself
}

// semver is the version as npm writes it.
func (v version) semver() string { return v.withDraft("-dev.") }

// pep440 is the version as Python writes it.
func (v version) pep440() string { return v.withDraft(".dev") }

func (v version) withDraft(mark string) string {
	if v.draft == "" {
		return v.release
	}
	return v.release + mark + v.draft
}

const firstRelease = "0.1.0"

// described matches what git describe --long says after a tag such as v1.2.0.
var described = regexp.MustCompile(`^v((?:0|[1-9]\d*)\.(?:0|[1-9]\d*))\.(0|[1-9]\d*)-(\d+)-g`)

// versionOf returns the version of the source in a folder. A tagged commit is that release. Any other
// is a draft of the next, dated by the commit, or by now if the files have changed or there is no git.
func versionOf(dir string, now time.Time) version {
	git := func(args ...string) string {
		if _, err := os.Stat(filepath.Join(dir, ".git")); err != nil {
			return "" // a repository further up is someone else's
		}
		out, _ := exec.Command("git", append([]string{"-C", dir}, args...)...).Output() // silence is an answer
		return strings.TrimSpace(string(out))
	}
	seconds, err := strconv.ParseInt(git("log", "-1", "--format=%ct"), 10, 64)
	committed := err == nil && git("status", "--porcelain", "--untracked-files=no") == ""
	if committed {
		now = time.Unix(seconds, 0)
	}
	var next string
	if tag := described.FindStringSubmatch(git("describe", "--tags", "--long", "--match=v[0-9]*.*.*", "--exclude=*[-+]*")); tag != nil {
		if committed && tag[3] == "0" {
			return version{release: tag[1] + "." + tag[2]}
		}
		patch, _ := strconv.Atoi(tag[2]) // digits
		next = fmt.Sprintf("%s.%d", tag[1], patch+1)
	}
	return version{cmp.Or(next, firstRelease), now.UTC().Format("20060102150405")}
}
