package main

import (
	"compress/gzip"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/tartan-graph/tartan/assets/samples"
	"github.com/tartan-graph/tartan/internal/setting"
)

// prepared is what web/internal/prepare works out with the engine: all that the first screen shows.
type prepared struct {
	Prepared []byte
	Posters  []string
	Params   []string
}

func prepare() (p prepared, err error) {
	out, err := native.goTool("run", "-trimpath", "./web/internal/prepare/write")
	if err != nil {
		return p, err
	}
	return p, json.Unmarshal([]byte(out), &p)
}

// section returns a custom section for the end of the page's module, where boot.js finds it.
func (p prepared) section() []byte {
	const name = "prepared"
	body := slices.Concat([]byte{byte(len(name))}, []byte(name), p.Prepared)
	return append(binary.AppendUvarint([]byte{0}, uint64(len(body))), body...)
}

var (
	viewBox = regexp.MustCompile(`viewBox="0 0 ([0-9.]+) ([0-9.]+)"`)
	// A strict policy forbids this inside a page, which has a colour scheme of its own.
	styleElement = regexp.MustCompile(`<style>.*</style>\n`)
)

// addPosters adds the posters to a release, and the script that chooses one.
func (p prepared) addPosters(release tree, script string) error {
	var widths []float64
	var aspect float64
	for i, poster := range p.Posters {
		size := viewBox.FindStringSubmatch(poster)
		if size == nil {
			return errors.New("a poster has no viewBox")
		}
		width, _ := strconv.ParseFloat(size[1], 64)
		height, _ := strconv.ParseFloat(size[2], 64)
		if slices.Contains(widths, width) { // the picture grows no further
			break
		}
		widths, aspect = append(widths, width), width/height
		name := fmt.Sprintf("poster-%d.svg", i)
		packed, err := compress([]byte(styleElement.ReplaceAllString(poster, "")), gzip.BestCompression, filepath.Join(workDir, "packed", name))
		if err != nil {
			return err
		}
		release[name+".gz"] = packed
	}
	names := slices.Clone(p.Params)
	for _, s := range setting.All() {
		if s != setting.Theme.Info && s != setting.Tab.Info {
			names = append(names, s.Name)
		}
	}
	slices.Sort(names)
	sample := samples.All()[0]
	release["poster.js"] = []byte(constant("posterTable", map[string]any{
		"sample": sample.Name, "title": sample.Title, "widths": widths, "aspect": aspect,
		"settings": slices.Compact(names), "modelPrefix": setting.ModelPrefix,
	}) + script)
	return nil
}
