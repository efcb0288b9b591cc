package engine

import (
	"cmp"
	"compress/gzip"
	"encoding/base64"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tartan-graph/tartan/core/filter"
	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

const (
	// mostProjected keeps a projection to what the page can still draw.
	mostProjected = 5_000_000
	// mostPacked bounds the nodes and edges of a graph that is stored beside its filtered part.
	mostPacked = 2_000_000
)

func filterOptions(values setting.Values) (filter.Options, error) {
	rules := func(of setting.Of[string]) []string {
		return strings.FieldsFunc(of.In(values), func(r rune) bool { return r == setting.RuleMark })
	}
	o := filter.Options{Keep: rules(setting.Keep), Drop: rules(setting.Drop), Project: setting.Project.In(values), Largest: setting.Largest.In(values), MaxEdges: mostProjected}
	var weightErr, strongestErr, degreeErr error
	o.MinWeight, weightErr = strconv.ParseFloat(cmp.Or(setting.MinWeight.In(values), "0"), 64)
	o.Strongest, strongestErr = strconv.Atoi(cmp.Or(setting.Strongest.In(values), "0"))
	o.MinDegree, degreeErr = strconv.Atoi(cmp.Or(setting.MinDegree.In(values), "0"))
	if bad, ok := errors.AsType[*strconv.NumError](cmp.Or(weightErr, strongestErr, degreeErr)); ok {
		return o, fmt.Errorf("%q is not a number that the filter takes; give one such as 2", bad.Num)
	}
	return o, nil
}

func (e *Engine) filter(job wire.Filter) (wire.Filtered, error) {
	options, err := filterOptions(job.Values)
	if err != nil {
		return wire.Filtered{}, err
	}
	g, removed, err := filter.Apply(e.graph, options)
	if err != nil {
		return wire.Filtered{}, err
	}
	truth := filter.Restrict(job.Truth.Get(), e.graph, g)
	whole := packWhole(&format.Project{Graph: e.graph, Truth: job.Truth.Get()})
	return wire.Filtered{Graph: &wire.Graph{Graph: g}, Truth: wire.WrapCover(truth), Removed: removed, Whole: whole}, nil
}

// packWhole returns a gzipped project file in base64.
func packWhole(p *format.Project) string {
	var text strings.Builder
	encoder := base64.NewEncoder(base64.StdEncoding, &text)
	packer := gzip.NewWriter(encoder)
	if p.Graph.Nodes()+p.Graph.Edges() > mostPacked || errors.Join(format.Write(packer, "project", p), packer.Close(), encoder.Close()) != nil {
		return ""
	}
	return text.String()
}
