package headless

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tartan-graph/tartan/core/detect"
)

var update = flag.Bool("update", false, "write the table of methods into packages/npm/parameters.d.ts")

func camelCase(name string) string {
	return regexp.MustCompile(`-.`).ReplaceAllStringFunc(name, func(s string) string { return strings.ToUpper(s[1:]) })
}

func typesOf(p detect.Param) []string {
	switch p.Kind {
	case detect.Int, detect.Float:
		return []string{"number"}
	case detect.Bool:
		return []string{"boolean"}
	case detect.NodeList:
		return []string{"readonly (string | number)[]"}
	case detect.Level:
		return []string{`"top"`, `"best"`, `"finest"`, "number"}
	case detect.Choice:
		var choices []string
		for _, choice := range p.Choices {
			choices = append(choices, strconv.Quote(choice))
		}
		return choices
	}
	return []string{"string"}
}

// parameterTypes writes the table of methods in TypeScript.
func parameterTypes() string {
	var methods []string
	types, users := map[string][]string{}, map[string]map[string][]string{}
	for _, m := range detect.Methods() {
		methods = append(methods, strconv.Quote(m.Name))
		for _, p := range m.Params {
			if users[p.Name] == nil {
				users[p.Name] = map[string][]string{}
			}
			users[p.Name][p.Help] = append(users[p.Name][p.Help], m.Name)
			types[p.Name] = append(types[p.Name], typesOf(p)...)
		}
	}
	text := "// Written by go test ./internal/headless -update, from the table of methods.\n\n"
	text += "export type Method = " + strings.Join(methods, " | ") + ";\n\nexport interface MethodParameters {\n"
	for _, name := range slices.Sorted(maps.Keys(types)) {
		text += "  /**\n"
		for _, help := range slices.Sorted(maps.Keys(users[name])) {
			text += fmt.Sprintf("   * - %s: %s\n", strings.Join(users[name][help], ", "), help)
		}
		slices.Sort(types[name])
		text += fmt.Sprintf("   */\n  %s?: %s;\n", camelCase(name), strings.Join(slices.Compact(types[name]), " | "))
	}
	return text + "}\n"
}

func TestThePackageDeclaresEveryParameter(t *testing.T) {
	const path = "../../packages/npm/parameters.d.ts"
	if *update {
		if err := os.WriteFile(path, []byte(parameterTypes()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if declared, err := os.ReadFile(path); err != nil || string(declared) != parameterTypes() {
		t.Errorf("%s is out of date (%v); run go test ./internal/headless -update", path, err)
	}
}

func TestThePackageDeclaresEveryOtherOption(t *testing.T) {
	declared, err := os.ReadFile("../../packages/npm/detect.d.ts")
	if err != nil {
		t.Fatal(err)
	}
	for name := range new(options).fields() {
		if !strings.Contains(string(declared), "\n  "+camelCase(name)+"?: ") {
			t.Errorf("detect.d.ts lacks %s", camelCase(name))
		}
	}
}
