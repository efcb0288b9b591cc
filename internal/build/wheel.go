package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
)

const (
	pythonDir  = "packages/python"
	pythonName = "tartan_graph"
)

// wheelTags say where each binary runs. On Linux it is static, so any C library will do. Go 1.26 needs macOS 12.
var wheelTags = map[platform][]string{
	{"linux", "amd64"}:   {"manylinux2014_x86_64", "manylinux_2_17_x86_64", "musllinux_1_1_x86_64"},
	{"linux", "arm64"}:   {"manylinux2014_aarch64", "manylinux_2_17_aarch64", "musllinux_1_1_aarch64"},
	{"darwin", "amd64"}:  {"macosx_12_0_x86_64"},
	{"darwin", "arm64"}:  {"macosx_12_0_arm64"},
	{"windows", "amd64"}: {"win_amd64"},
	{"windows", "arm64"}: {"win_arm64"},
}

const wheelMetadata = `Metadata-Version: 2.1
Name: tartan-graph
Version: %s
Summary: Find a graph's overlapping communities, and show each node as a pie of its groups
Keywords: graph,network,community detection,overlapping,networkx,igraph
License: MIT
Classifier: License :: OSI Approved :: MIT License
Classifier: Programming Language :: Python :: 3
Classifier: Typing :: Typed
Requires-Python: >=3.9
Description-Content-Type: text/markdown

%s`

// wheel returns the name and the content of the file that pip installs on a platform
// with wheelTags. It takes the binary and the licences from that platform's archive.
func wheel(v version, p platform, archive tree, embedScript []byte) (string, []byte, error) {
	sources, err := filepath.Glob(pythonDir + "/" + pythonName + "/*.*")
	if err != nil {
		return "", nil, err
	}
	var r reader
	files := tree{pythonName + "/bin/" + p.binary(): archive[p.binary()], pythonName + "/embed.js": embedScript}
	for _, source := range sources {
		files[pythonName+"/"+filepath.Base(source)] = []byte(r.text(source))
	}
	stem := pythonName + "-" + v.pep440()
	info := stem + ".dist-info/"
	files[info+"METADATA"] = fmt.Appendf(nil, wheelMetadata, v.pep440(), asReadme(r.text("docs/python.md")))
	files[info+"WHEEL"] = []byte("Wheel-Version: 1.0\nGenerator: tartan\nRoot-Is-Purelib: false\n")
	for _, tag := range wheelTags[p] {
		files[info+"WHEEL"] = fmt.Appendf(files[info+"WHEEL"], "Tag: py3-none-%s\n", tag)
	}
	files[info+"entry_points.txt"] = []byte("[console_scripts]\ntartan = " + pythonName + ".__main__:main\n")
	files[info+"LICENSE"] = archive["LICENSE"]
	files[info+licencesName] = archive[licencesName]
	files[info+"RECORD"] = append(record(files), info+"RECORD,,\n"...)
	if r.err != nil {
		return "", nil, r.err
	}
	packed, err := zipped("", files)
	if err != nil {
		return "", nil, err
	}
	packed, err = withSizesInFront(packed)
	return stem + "-py3-none-" + strings.Join(wheelTags[p], ".") + ".whl", packed, err
}

// record lists a wheel's files with their digests and sizes.
func record(files tree) (list []byte) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		digest := sha256.Sum256(files[name])
		list = fmt.Appendf(list, "%s,sha256=%s,%d\n", name, base64.RawURLEncoding.EncodeToString(digest[:]), len(files[name]))
	}
	return list
}

// withSizesInFront rewrites a zip without data descriptors, which package indexes may refuse in a wheel.
func withSizesInFront(archive []byte) ([]byte, error) {
	const hasDescriptor = 0x8
	r, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, file := range r.File {
		file.Flags &^= hasDescriptor
		if err := w.Copy(file); err != nil {
			return nil, err
		}
	}
	err = w.Close()
	return out.Bytes(), err
}
