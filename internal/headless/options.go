package headless

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/tartan-graph/tartan/core/detect"
	"github.com/tartan-graph/tartan/core/filter"
	"github.com/tartan-graph/tartan/core/format"
)

// options are the flags of tartan detect, but for those about its output.
type options struct {
	method string
	params detect.Params
	names  string
	// nodes is the text of a node table, where the flag has its path.
	nodes   string
	reading format.Options
	filters filter.Options
}

// readingFields are the options that only a file has, by their flags.
func (o *options) readingFields() map[string]any {
	r := &o.reading
	return map[string]any{
		"input-format": &r.Format, "separator": &r.Separator, "header": &r.Header, "source": &r.Source, "target": &r.Target,
		"weight": &r.Weight, "split": &r.Split, "two-mode": &r.TwoMode, "decimal": &r.Decimal, "encoding": &r.Encoding, "sheet": &r.Sheet,
	}
}

// fields are all the options that are not a method's parameter.
func (o *options) fields() map[string]any {
	f := &o.filters
	fields := map[string]any{
		"method": &o.method, "names": &o.names, "nodes": &o.nodes,
		"keep": &f.Keep, "drop": &f.Drop, "project": &f.Project,
		"min-weight": &f.MinWeight, "strongest": &f.Strongest, "min-degree": &f.MinDegree, "largest": &f.Largest,
	}
	maps.Copy(fields, o.readingFields())
	return fields
}

// parseOptions refuses what no graph could satisfy, before a large one is read.
func parseOptions(r Request) (*options, error) {
	o := &options{params: detect.Params{}}
	fields, reading := o.fields(), o.readingFields()
	for _, name := range slices.Sorted(maps.Keys(r.Options)) {
		value := r.Options[name]
		switch {
		case r.Graph != nil && reading[name] != nil:
			return nil, fmt.Errorf("%s says how to read a file, and the graph is not one; leave it out", name)
		case fields[name] == nil:
			o.params[name] = value
		default:
			if wanted := set(fields[name], value); wanted != "" {
				return nil, fmt.Errorf("%s is %q; give %s", name, fmt.Sprint(value), wanted)
			}
		}
	}
	method, err := detect.Lookup(o.method)
	if err != nil {
		return nil, err
	}
	if _, err := method.Check(o.params); err != nil {
		return nil, err
	}
	return o, o.filters.Check()
}

// set stores a text, or a list of texts, in a field. If it does not fit, it says what would.
func set(field, value any) (wanted string) {
	var err error
	text := fmt.Sprint(value)
	switch field := field.(type) {
	case *string:
		*field = text
	case *[]string:
		*field = texts(value)
	case *float64:
		*field, err = strconv.ParseFloat(text, 64)
		wanted = "a number"
	case *int:
		*field, err = strconv.Atoi(text)
		wanted = "a whole number"
	case *bool:
		*field, err = strconv.ParseBool(text)
		wanted = "true or false"
	}
	if err == nil {
		return ""
	}
	return wanted
}

func texts(value any) (list []string) {
	items, ok := value.([]any)
	if !ok {
		items = []any{value}
	}
	for _, item := range items {
		list = append(list, fmt.Sprint(item))
	}
	return list
}
