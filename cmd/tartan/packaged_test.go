package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"pgregory.net/rapid"

	"github.com/tartan-graph/tartan/core/trace"
	"github.com/tartan-graph/tartan/internal/headless"
)

var quietHooks = trace.Hooks{Warn: func(string) {}}

func TestHeadlessTakesEveryFlagOfDetect(t *testing.T) {
	newDetectCommand().Flags().VisitAll(func(flag *pflag.Flag) {
		if slices.Contains([]string{"output", "format", "no-layout"}, flag.Name) {
			return
		}
		_, err := headless.Detect(t.Context(), headless.Request{File: []byte(twoRooms), Options: map[string]any{flag.Name: "1"}}, quietHooks)
		if err != nil && strings.Contains(err.Error(), "has no parameter") && !strings.Contains(err.Error(), "choose the method") {
			t.Errorf("internal/headless/options.go lacks %s: %v", flag.Name, err)
		}
	})
}

func TestHeadlessPrintsWhatDetectDoes(t *testing.T) {
	const people = "id,full,room\na,Ada L,1\nb,Ben,1\nc,Cy,2\n"
	const courses = "1;10;0,5\n2;10;2\n3;10;1\n3;11;1\n4;11;3\n5;11;1\n"
	inFolderWith(t, "people.csv", people)
	for _, c := range []struct{ file, flags string }{
		{twoRooms, "level=top seed=3"},
		{twoRooms, "method=spoc k=2 alpha=0.2 refine=true"},
		{twoRooms, "method=seeds from=a,z"},
		{twoRooms, "nodes=people.csv names=full drop=room=2 min-degree=3 largest=true"},
		{twoRooms, "input-format=adjacency strongest=2"},
		{courses, "project=rows separator=semicolon decimal=comma header=no min-weight=0.3"},
		{courses, "source=2 target=1 weight=none two-mode=yes project=rows"},
	} {
		request, line := headless.Request{File: []byte(c.file), Options: map[string]any{}}, "detect - --format json"
		for flag := range strings.FieldsSeq(c.flags) {
			name, value, _ := strings.Cut(flag, "=")
			request.Options[name] = strings.Replace(value, "people.csv", people, 1)
			line += " --" + flag
		}
		got, err := headless.Detect(t.Context(), request, quietHooks)
		if want := runLine(t.Context(), c.file, line); err != nil || want.code != 0 || string(got) != want.stdout {
			t.Errorf("%s: got %s (%v), want %+v", c.flags, got, err, want)
		}
	}
}

func TestAListingIsTheGraphOfItsFile(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		listing := headless.Listing{Nodes: []string{"b", "10", "a", "9", "B", "09"}, Ends: []int32{0, 1}, Weights: []float64{2}}
		for range rapid.IntRange(0, 12).Draw(t, "edges") {
			end := rapid.Int32Range(0, int32(len(listing.Nodes)-1))
			listing.Ends = append(listing.Ends, end.Draw(t, "source"), end.Draw(t, "target"))
			listing.Weights = append(listing.Weights, rapid.SampledFrom([]float64{2, 0.5, 0, -1}).Draw(t, "weight"))
		}
		file := "graph [ directed 1 multigraph 1\n"
		for i, name := range listing.Nodes {
			file += fmt.Sprintf("node [ id %d label %q ]\n", i, name)
		}
		for e, weight := range listing.Weights {
			file += fmt.Sprintf("edge [ source %d target %d weight %v ]\n", listing.Ends[2*e], listing.Ends[2*e+1], weight)
		}
		encoded, _ := json.Marshal(listing)
		var got, want struct{ Nodes, Edges, Weights any }
		listed, read := runLine(t.Context(), string(encoded), "packaged listing"), runLine(t.Context(), file+"]", "detect - -m leiden --format project --no-layout")
		if json.Unmarshal([]byte(listed.stdout), &got) != nil || json.Unmarshal([]byte(read.stdout), &want) != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("the listing gives %+v\nand the file %+v", listed, read)
		}
	})
}

func TestABadListingIsRefused(t *testing.T) {
	for listing, want := range map[string]string{
		`{"nodes": ["a", "b"], "ends": [0, 2]}`:                             "do not fit",
		`{"nodes": ["a", "b"], "ends": [0, 1, 0]}`:                          "do not fit",
		`{"nodes": ["a", "b"], "ends": [0, 1], "weights": [1, 2]}`:          "do not fit",
		`{"nodes": ["a", "b"], "ends": [0, 1], "attributes": {"x": ["1"]}}`: "do not fit",
		`{"nodes": ["a", "a"], "ends": [0, 1]}`:                             `two nodes are called "a"`,
		`{"nodes": ["a", "b"], "ends": [0, 0]}`:                             "has no edges",
		`{"nodes": ["a", "b"], "ends": [0, 1], "weights": [0]}`:             "positive weight",
	} {
		if got := runLine(t.Context(), listing, "packaged listing"); got.code != exitFailure || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: %+v", listing, got)
		}
	}
}
