package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"strings"
	"testing"
)

// The end-to-end tests install this platform's wheel. This one looks at the others.
func TestEveryReleasedPlatformHasAWheel(t *testing.T) {
	t.Chdir("../..")
	names := map[string]string{
		"linux/amd64":   "tartan_graph-1.2.3-py3-none-manylinux2014_x86_64.manylinux_2_17_x86_64.musllinux_1_1_x86_64.whl",
		"linux/arm64":   "tartan_graph-1.2.3-py3-none-manylinux2014_aarch64.manylinux_2_17_aarch64.musllinux_1_1_aarch64.whl",
		"darwin/amd64":  "tartan_graph-1.2.3-py3-none-macosx_12_0_x86_64.whl",
		"darwin/arm64":  "tartan_graph-1.2.3-py3-none-macosx_12_0_arm64.whl",
		"windows/amd64": "tartan_graph-1.2.3-py3-none-win_amd64.whl",
	}
	for _, released := range releasePlatforms {
		system, arch, _ := strings.Cut(released, "/")
		p := platform{system, arch}
		name, packed, err := wheel(version{release: "1.2.3"}, p, tree{p.binary(): []byte("abc")}, nil)
		if err != nil || name != names[released] {
			t.Fatalf("%s has the wheel %s: %v", released, name, err)
		}
		files, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
		if err != nil {
			t.Fatal(err)
		}
		binary := "tartan_graph/bin/" + p.binary()
		if info, err := fs.Stat(files, binary); err != nil || system != "windows" && info.Mode() != 0o755 {
			t.Errorf("%s has no executable %s: %v", name, binary, err)
		}
		// The digest of "abc" is the first example of FIPS 180.
		record, _ := fs.ReadFile(files, "tartan_graph-1.2.3.dist-info/RECORD")
		if !bytes.Contains(record, []byte(binary+",sha256=ungWv48Bz-pBQUDeXa4iI7ADYaOWF3qctBD_YfIAFa0,3\n")) || bytes.Count(record, []byte("\n")) != len(files.File) {
			t.Errorf("%s has %d files, and records\n%s", name, len(files.File), record)
		}
	}
}

func TestAReadmeLinksToNoDocThatItsPackageLacks(t *testing.T) {
	got := asReadme("See [the JSON](formats.md#outputs), [here](#show) and x[0](1).")
	if want := "See the JSON (Tartan's docs/formats.md), [here](#show) and x[0](1)."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
