package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"
)

const releaseDir = "dist/release"

var releasePlatforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

// buildRelease archives the site, the npm package, and a binary and a wheel for each of the platforms, or for all.
func buildRelease(site tree, platforms []string) error {
	if len(platforms) == 0 {
		platforms = releasePlatforms
	}
	archive, err := zipped("tartan-site", site)
	if err != nil {
		return err
	}
	archives := tree{"tartan-site.zip": archive}
	v := versionOf(".", built)
	name, archive, err := npmPackage(v, site["embed.js"])
	if err != nil {
		return err
	}
	archives[name] = archive
	for _, name := range platforms {
		system, arch, ok := strings.Cut(name, "/")
		if !ok {
			return fmt.Errorf("%q is not a platform; write one as linux/amd64", name)
		}
		more, err := platformArchives(v, platform{system, arch}, site)
		if err != nil {
			return err
		}
		maps.Copy(archives, more)
	}
	var sums []byte
	for _, name := range slices.Sorted(maps.Keys(archives)) {
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archives[name]), name)
		fmt.Fprintf(os.Stderr, "%s/%s, %.1f MB\n", releaseDir, name, float64(len(archives[name]))/1e6)
	}
	archives["SHA256SUMS"] = sums
	return archives.write(releaseDir)
}

// platformArchives returns a platform's archive, and its wheel if Python has a name for the platform.
func platformArchives(v version, p platform, site tree) (tree, error) {
	files, err := binaryFiles(p)
	if err != nil {
		return nil, err
	}
	folder, extension, pack := "tartan-"+p.os+"-"+p.arch, ".tar.gz", tarred
	if p.os == "windows" {
		extension, pack = ".zip", zipped
	}
	archive, err := pack(folder, files)
	if err != nil {
		return nil, err
	}
	archives := tree{folder + extension: archive}
	if wheelTags[p] == nil {
		fmt.Fprintf(os.Stderr, "There is no wheel for %s/%s; add its tags in internal/build/wheel.go to get one.\n", p.os, p.arch)
		return archives, nil
	}
	name, archive, err := wheel(v, p, files, site["embed.js"])
	archives[name] = archive
	return archives, err
}

// binaryFiles returns what the archive for a platform holds.
func binaryFiles(p platform) (tree, error) {
	binary := path.Join(workDir, p.os+"-"+p.arch, p.binary())
	if err := buildBinary(p, binary); err != nil {
		return nil, err
	}
	notices, err := licences(p)
	if err != nil {
		return nil, err
	}
	var r reader
	files := tree{p.binary(): []byte(r.text(binary)), licencesName: notices}
	err = fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		top, _, _ := strings.Cut(name, "/")
		switch wanted := slices.Contains([]string{".", "README.md", "LICENSE", "THIRD_PARTY_NOTICES.md", "docs"}, top); {
		case err != nil:
			return err
		case entry.IsDir() && !wanted:
			return fs.SkipDir
		case wanted && !entry.IsDir():
			files[name] = []byte(r.text(name))
		}
		return nil
	})
	return files, errors.Join(err, r.err)
}

// docLink matches a link from one doc to another.
var docLink = regexp.MustCompile(`\[([^]]+)\]\(([\w/-]+\.md)[^)]*\)`)

// asReadme fits a doc for a package, which holds none of the others.
func asReadme(doc string) string { return docLink.ReplaceAllString(doc, "$1 (Tartan's docs/$2)") }

func modeOf(name string) fs.FileMode {
	if path.Base(name) == "tartan" {
		return 0o755
	}
	return 0o644
}

// The files carry the time of the build, since static hosts tell releases apart by it.
var built = time.Now()

func tarred(folder string, files tree) ([]byte, error) {
	var out bytes.Buffer
	packer := gzip.NewWriter(&out)
	w := tar.NewWriter(packer)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &tar.Header{Name: folder + "/" + name, Mode: int64(modeOf(name)), Size: int64(len(files[name])), ModTime: built.Truncate(time.Second)}
		if err := w.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := w.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := errors.Join(w.Close(), packer.Close())
	return out.Bytes(), err
}

func zipped(folder string, files tree) ([]byte, error) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: path.Join(folder, name), Method: zip.Deflate, Modified: built}
		header.SetMode(modeOf(name))
		file, err := w.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := file.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return out.Bytes(), err
}
