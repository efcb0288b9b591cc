package relink

import (
	"strings"
	"testing"
)

func TestOnlyAnUnknownReleaseGetsANotice(t *testing.T) {
	for _, known := range []string{"go1.26.0", "go1.26.8", "go1.26rc1", "go1.26.2 X:nogreenteagc", "go1.26.2-X:nodwarf5"} {
		if notice := Notice(known); notice != "" {
			t.Errorf("%s gets %q", known, notice)
		}
	}
	for _, unknown := range []string{"go1.27.0", "go1.27rc1", "go1.260", "devel go1.27-0123abc Mon Jan 4"} {
		if notice := Notice(unknown); !strings.Contains(notice, unknown) || !strings.Contains(notice, "Build with go1.26,") {
			t.Errorf("%s gets %q", unknown, notice)
		}
	}
}
