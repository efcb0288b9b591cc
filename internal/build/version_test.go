package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

func TestVersionFollowsTheTags(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("there is no git")
	}
	dir, now := t.TempDir(), time.Date(2031, 2, 3, 4, 5, 6, 0, time.UTC)
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("GIT_COMMITTER_DATE", "2030-01-02T05:04:05+02:00")
	git := func(args ...string) {
		t.Helper()
		args = append([]string{"-C", dir, "-c", "user.name=Test", "-c", "user.email=test@example.org"}, args...)
		if out, err := exec.Command("git", args...).CombinedOutput(); err != nil {
			t.Fatalf("git %v: %v\n%s", args, err, out)
		}
	}
	edit := func(text string) {
		t.Helper()
		if err := os.WriteFile(filepath.Join(dir, "file"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	expect := func(dir, semver, pep440 string) {
		t.Helper()
		if v := versionOf(dir, now); v.semver() != semver || v.pep440() != pep440 {
			t.Errorf("got %s and %s, want %s and %s", v.semver(), v.pep440(), semver, pep440)
		}
	}

	expect(dir, "0.1.0-dev.20310203040506", "0.1.0.dev20310203040506")
	git("init")
	edit("first")
	git("add", ".")
	git("commit", "-m", "First")
	expect(dir, "0.1.0-dev.20300102030405", "0.1.0.dev20300102030405")
	git("tag", "v1.2.9")
	expect(dir, "1.2.9", "1.2.9")
	edit("second")
	expect(dir, "1.2.10-dev.20310203040506", "1.2.10.dev20310203040506")
	git("commit", "-am", "Second")
	git("tag", "v2.0.0-rc.1")
	git("tag", "workshop")
	expect(dir, "1.2.10-dev.20300102030405", "1.2.10.dev20300102030405")

	unpacked := filepath.Join(dir, "unpacked")
	if err := os.Mkdir(unpacked, 0o700); err != nil {
		t.Fatal(err)
	}
	expect(unpacked, "0.1.0-dev.20310203040506", "0.1.0.dev20310203040506")
}
