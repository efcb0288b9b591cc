// Write prints, as JSON, what the build needs of package prepare, which it may not import.
package main

import (
	"bytes"
	"encoding/json"
	"log"
	"os"

	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/web/internal/prepare"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/render"
)

// A poster is drawn for each of these sides of a stage, in pixels. Labels do not scale with a
// picture, so the page takes the nearest, and has to stretch it by no more than a tenth.
const leastSide, mostSide, sideStep = 260.0, 1700.0, 1.2

type output struct {
	Prepared []byte
	Posters  []string
	Params   []string // the names of the methods' parameters
}

func main() {
	out, err := gather()
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(out)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func gather() (out output, err error) {
	prepared, err := prepare.Page()
	if err != nil {
		return out, err
	}
	out.Prepared = wire.Encode(prepared)
	for _, method := range prepared.Catalog.Methods {
		for _, param := range method.Params {
			out.Params = append(out.Params, param.Name)
		}
	}
	doc, err := format.ReadProject(bytes.NewReader(prepared.Project), format.Limits{})
	if err != nil {
		return out, err
	}
	for side := leastSide; side < mostSide; side *= sideStep {
		var poster bytes.Buffer
		if err := render.Poster(&poster, doc.Project, render.Options{Width: int(side), Height: int(side)}); err != nil {
			return out, err
		}
		out.Posters = append(out.Posters, poster.String())
	}
	return out, nil
}
