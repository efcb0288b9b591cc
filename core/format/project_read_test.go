package format

import (
	"bytes"
	"os"
	"reflect"
	"strings"
	"testing"
)

func TestReadProjectAgreesWithRead(t *testing.T) {
	file, err := os.ReadFile("testdata/version1.tartan")
	if err != nil {
		t.Fatal(err)
	}
	want, _ := Read(bytes.NewReader(file), Options{})
	if got, err := ReadProject(bytes.NewReader(file), Limits{}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v and %v, want %+v", got, err, want)
	}
	for text, cause := range map[string]string{"a,b\n": "not a project", "": "not a project", string(file[:len(file)/2]): "line"} {
		if _, err := ReadProject(strings.NewReader(text), Limits{}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.20q gave %v", text, err)
		}
	}
	if _, err := ReadProject(bytes.NewReader(file), Limits{Bytes: 100}); err == nil {
		t.Error("the limit on bytes was not kept")
	}
}
