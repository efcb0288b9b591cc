//go:build e2e

package e2e

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"
)

// runIn runs a program in a folder, and returns all that it prints.
func runIn(t testing.TB, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
	return string(out)
}

// keepRunning runs a program, and all that it starts, until the test ends. If that fails, it shows what they printed.
func keepRunning(t testing.TB, cmd *exec.Cmd) {
	t.Helper()
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	cmd.Stdout, cmd.Stderr = log, log
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		t.Fatalf("%v; ./build.sh test installs it", err)
	}
	t.Cleanup(func() {
		const grace = 10 * time.Second // in which it may end what it started outside its group
		group := -cmd.Process.Pid
		_ = syscall.Kill(group, syscall.SIGTERM)
		defer time.AfterFunc(grace, func() { _ = cmd.Process.Kill() }).Stop()
		_ = cmd.Wait()
		_ = syscall.Kill(group, syscall.SIGKILL)
		log.Close()
		if t.Failed() {
			t.Logf("%s printed:\n%.3000s", cmd.Path, readFile(t, log.Name()))
		}
	})
}

// freePort returns a port on which nothing listens.
func freePort(t testing.TB) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
}

// dial connects to a port of this machine, once a program that is starting listens on it.
func dial(t testing.TB, port string) net.Conn {
	t.Helper()
	var conn net.Conn
	var err error
	connected := eventually(func() bool {
		conn, err = net.Dial("tcp", "127.0.0.1:"+port)
		return err == nil
	})
	if !connected {
		t.Fatal(err)
	}
	return conn
}

// writeFiles puts files in a folder, by their paths.
func writeFiles(t testing.TB, dir string, files map[string]string) {
	t.Helper()
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}
