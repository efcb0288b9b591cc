package main

import (
	"compress/gzip"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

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
	viewBox = regexp.MustCompile(`viewBox="[^"]*"`)
	// A strict policy forbids this inside a page, which has a colour scheme of its own.
	themesLine = regexp.MustCompile(`<style>.*\n`)
)

// posterSize is that of a poster's picture, in pixels.
type posterSize struct{ width, height float64 }

// roomFor returns a media query for the windows whose stage is at least that large. It need
// only roughly follow layout.css, since any poster is stretched to the stage.
func roomFor(stage posterSize) string {
	const bar, panel, narrow, abovePanel = 54, 352, 760, 0.62
	return fmt.Sprintf("(((width >= %.0fpx) and (height >= %.0fpx)) or ((%.0fpx <= width <= %dpx) and (height >= %.0fpx)))",
		stage.width+panel, stage.height+bar, stage.width, narrow, (stage.height+bar)/abovePanel)
}

// posterLinks returns the tags that have the browser fetch the poster that is nearest to its stage in
// size. It does so beside the style sheet, a round trip sooner than a script could.
func posterLinks(sizes []posterSize) string {
	between := func(i int) string {
		return roomFor(posterSize{math.Sqrt(sizes[i].width * sizes[i+1].width), math.Sqrt(sizes[i].height * sizes[i+1].height)})
	}
	var links []string
	for i := range sizes {
		var media []string
		if i > 0 {
			media = append(media, between(i-1))
		}
		if i < len(sizes)-1 {
			media = append(media, "(not "+between(i)+")")
		}
		links = append(links, fmt.Sprintf(`<link rel="preload" as="fetch" crossorigin href="{{release}}/%s.gz" media="%s">`, posterName(i), strings.Join(media, " and ")))
	}
	return strings.Join(links, "\n")
}

func posterName(i int) string { return fmt.Sprintf("poster-%d.svg", i) }

// addPosters adds the posters to a release, with the script that shows one, and returns their links.
func (p prepared) addPosters(release tree, script string) (links string, err error) {
	var sizes []posterSize
	for i, poster := range p.Posters {
		var size posterSize
		if _, err := fmt.Sscanf(viewBox.FindString(poster), `viewBox="0 0 %g %g"`, &size.width, &size.height); err != nil {
			return "", fmt.Errorf("a poster's viewBox: %w", err)
		}
		if slices.Contains(sizes, size) { // the picture grows no further
			break
		}
		sizes = append(sizes, size)
		inline := []byte(themesLine.ReplaceAllString(poster, ""))
		release[posterName(i)+".gz"], err = compress(inline, gzip.BestCompression, filepath.Join(workDir, "packed", posterName(i)))
		if err != nil {
			return "", err
		}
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
		"sample": sample.Name, "title": sample.Title,
		"settings": slices.Compact(names), "modelPrefix": setting.ModelPrefix,
	}) + script)
	return posterLinks(sizes), nil
}
