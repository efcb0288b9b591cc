package state_test

import (
	"strings"
	"testing"

	"github.com/tartan-graph/tartan/web/internal/action"
	"github.com/tartan-graph/tartan/web/internal/pagetest"
	"github.com/tartan-graph/tartan/web/internal/state/export"
	"github.com/tartan-graph/tartan/web/internal/state/view"
)

func TestADownloadThatMayBeBlockedIsNoSuccess(t *testing.T) {
	b := pagetest.Open("sample=karate&title=club")
	b.Act(action.Download("csv"), "")
	if !strings.HasPrefix(b.Export.Note, "Sent club.csv") || b.Export.Text != "" {
		t.Errorf("a download said %q", b.Export.Note)
	}
	b.Sandboxed = true
	for format, text := range map[string]string{"csv": string(b.Downloads["club.csv"]), export.PNG: ""} {
		b.Act(action.Download(format), "")
		if !strings.Contains(b.Export.Note, "may block") || b.Export.Text != text || b.Display.Dialog != view.ExportDialog {
			t.Errorf("in a sandbox, %s said %q and offered %.20q", format, b.Export.Note, b.Export.Text)
		}
	}
}

func TestCopiedIsSaidOnlyOfWhatWasCopied(t *testing.T) {
	b := pagetest.Open("sample=karate")
	b.Act(action.Share(export.Link), "")
	if !strings.HasPrefix(b.Export.Note, "Copied") || !strings.Contains(b.Clipboard, "#v1.") {
		t.Errorf("the note is %q, and the clipboard has %.40q", b.Export.Note, b.Clipboard)
	}
	b.NoCopying = true
	b.Act(action.Share(export.Link), "")
	if !strings.Contains(b.Export.Note, "did not allow") || b.Export.Text != b.Clipboard {
		t.Errorf("after a refusal the note is %q, and the box has %.40q", b.Export.Note, b.Export.Text)
	}
}

func TestAnUnknownFormatIsRefusedWithAllThatAreKnown(t *testing.T) {
	b := pagetest.Open("sample=karate")
	var refusal error
	b.Export.Write("pdf", func(_ []byte, err error) { refusal = err })
	if refusal == nil || !strings.Contains(refusal.Error(), `"pdf"; choose one of svg, lines, csv`) {
		t.Errorf("got %v", refusal)
	}
}
