package relink

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func output(t *testing.T, env []string, program string, args ...string) []byte {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), env...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
	return out
}

func TestARewrittenProgramDoesTheSame(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil || !knownCompiler {
		t.Skip("needs Node.js, and the release of Go whose code is rewritten")
	}
	path := filepath.Join(t.TempDir(), "flow.wasm")
	output(t, []string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-o", path, "testdata/flow.go")
	before, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	after, err := Module(before)
	if err != nil {
		t.Fatal(err)
	}
	after, err = WithoutLines(after)
	if err != nil {
		t.Fatal(err)
	}
	if file := []byte("/flow.go"); !bytes.Contains(before, file) || bytes.Contains(after, file) {
		t.Error("the names of the files were not there, or still are")
	}
	jump := []byte(setResume + "\x0c")
	if was, now := bytes.Count(before, jump), bytes.Count(after, jump); now > was/10 {
		t.Errorf("%d of %d jumps still go by way of a table", now, was)
	}
	if err := os.WriteFile(path, after, 0o600); err != nil {
		t.Fatal(err)
	}
	root := string(bytes.TrimSpace(output(t, nil, "go", "env", "GOROOT")))
	got, want := output(t, nil, "node", filepath.Join(root, "lib/wasm/wasm_exec_node.js"), path), output(t, nil, "go", "run", "testdata/flow.go")
	if !bytes.Equal(got, want) || bytes.Count(want, []byte("\n")) != 14 {
		t.Errorf("it prints\n%s\nand natively\n%s", got, want)
	}
}
