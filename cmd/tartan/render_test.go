package main

import (
	"encoding/xml"
	"os"
	"strings"
	"testing"

	"github.com/tartan-graph/tartan/core/format"
)

func TestRenderKeepsAProject(t *testing.T) {
	inFolderWith(t)
	doc, err := format.Read(strings.NewReader(runLine(t.Context(), twoRooms, "detect - -m spoc -k 2 --format project").stdout), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	save := func() {
		var saved strings.Builder
		if err := format.Write(&saved, "project", doc.Project); err != nil || os.WriteFile("work.tartan", []byte(saved.String()), 0o600) != nil {
			t.Fatal(err)
		}
	}
	draw := func(flags string) string {
		got := runLine(t.Context(), "", "render work.tartan -o - "+flags)
		if err := xml.Unmarshal([]byte(got.stdout), new(struct{})); err != nil {
			t.Fatalf("%v in %+v", err, got)
		}
		return got.stdout
	}
	doc.Project.Names, doc.Project.Colors = []string{"<Kitchen>", ""}, []string{"#123456", ""}
	save()
	kept := draw("")
	if !strings.Contains(kept, "&lt;Kitchen&gt;") || !strings.Contains(kept, "#123456") {
		t.Errorf("the name or the colour was lost:\n%s", kept)
	}
	if anew := draw("-m spoc -k 1"); strings.Contains(anew, "Kitchen") {
		t.Errorf("a new result has the old one's name:\n%s", anew)
	}
	doc.Project.Positions[0] += 30
	save()
	if draw("") == kept {
		t.Error("the project's positions are not used")
	}
	if bare := draw("--no-legend --no-labels"); strings.Contains(bare, "Kitchen") || strings.Contains(bare, ">m<") || !strings.Contains(kept, ">m<") {
		t.Errorf("the flags do not decide on the legend and the labels of\n%s", bare)
	}
}

func TestRenderWritesAProjectWithItsPoster(t *testing.T) {
	inFolderWith(t)
	for _, view := range []string{"", " --focus m"} {
		if got := runLine(t.Context(), twoRooms, "render - -m spoc -k 2 --title Rooms -o demo.tartan --poster demo.svg"+view); got.code != 0 {
			t.Fatalf("%+v", got)
		}
		poster, err := os.ReadFile("demo.svg")
		if err != nil || xml.Unmarshal(poster, new(struct{})) != nil || !strings.Contains(string(poster), "light-dark(#22252b,#e8e9ec)") {
			t.Errorf("the poster is not for both themes (%v):\n%s", err, poster)
		}
		if again := runLine(t.Context(), "", "render demo.tartan -o again.tartan --poster -"); again.stdout != string(poster) {
			t.Errorf("the project gives another poster: %+v", again)
		}
	}
}

func TestRenderRefusesBadUsage(t *testing.T) {
	inFolderWith(t)
	for line, want := range map[string]string{
		"render -":                            "-o graph.svg",
		"render - -o x.svg --poster ./x.svg":  "both",
		"render - -o x.tartan --poster x.png": ".svg",
		"render - -o x.png":                   "PNG",
		"render - -o x.svg --width 5":         "--width",
		"render - -o x.svg --height -1":       "--height",
		"render - -o x.svg -m none":           "none",
	} {
		if got := runLine(t.Context(), twoRooms, line); got.code != exitUsage || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: %+v", line, got)
		}
	}
}
