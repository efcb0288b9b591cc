package main

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/tartan-graph/tartan/internal/setting"
)

// pageScripts are joined, in this order, into tartan.js.
var pageScripts = []string{"paint", "png", "give", "store", "address", "keys", "api", "engine", "host", "single", "frame", "boot"}

// buildSite returns the site. Only its entry points have lasting names. The rest
// lies in a folder named after its content, so no cache can mix two releases.
func buildSite(level int) (tree, error) {
	ahead := sync.OnceValues(prepare)
	release, err := buildModules(level, ahead)
	if err != nil {
		return nil, err
	}
	goroot, err := browser.goTool("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	notices, err := licences()
	if err != nil {
		return nil, err
	}
	sizes := map[string]any{}
	for name, packed := range release {
		sizes[name] = map[string]any{"packed": len(packed), "unpacked": unpackedSize(packed)}
	}

	var r reader
	index, goRuntime := r.text("index.html"), r.text(goroot+"/lib/wasm/wasm_exec.js")
	script := constant("moduleSizes", sizes) + goRuntime + r.text("assets/vendor/idiomorph/idiomorph.min.js") + ";\n"
	for _, name := range pageScripts {
		script += r.text("assets/js/" + name + ".js")
	}
	release["tartan.js"] = []byte(script)
	release["early.js"] = []byte(r.text("assets/js/early.js"))
	release["worker.js"] = []byte(goRuntime + r.text("assets/js/worker.js"))
	release["tartan.css"] = []byte(r.text("assets/css/base.css", "assets/css/layout.css", "assets/css/stage.css", "assets/css/panel.css", "assets/css/focus.css", "assets/css/map.css"))
	release["icon.svg"] = []byte(r.text("assets/icon.svg"))
	prepared, _ := ahead() // buildModules has reported any error
	links, err := prepared.addPosters(release, r.text("assets/js/poster.js"))
	if err != nil {
		return nil, err
	}
	index = strings.Replace(index, "<!-- posters -->", links, 1)
	release["single.txt"], err = singleTemplate(index, release, notices)
	if err != nil {
		return nil, err
	}

	site := tree{"embed.js": embedScript(r.text("assets/js/embed.js")), "release.js": []byte(r.text("assets/js/release.js")), licencesName: notices}
	names, digest := slices.Sorted(maps.Keys(release)), sha256.New()
	for _, name := range names {
		digest.Write(release[name])
	}
	digest.Write(site["release.js"])
	folder := fmt.Sprintf("app-%.6x", digest.Sum(nil))
	for _, name := range names {
		site[folder+"/"+name] = release[name]
	}
	site["index.html"] = []byte(strings.ReplaceAll(index, "{{release}}", folder))
	site["offline.js"] = []byte(constant("release", map[string]any{"folder": folder, "files": names}) + r.text("assets/js/offline.js"))
	return site, r.err
}

// defaultPage is JavaScript for the app's address: what a package that wraps embed.js has declared, or else the page beside the script.
const defaultPage = `typeof tartanPage === "string" ? tartanPage : new URL("index.html", (document.currentScript ?? document.querySelector('script[src*="embed.js"]')).src).href`

// embedScript gives embed.js the app's address and what it needs of the
// table of settings, inside a function, since the script runs among those of someone else's page.
func embedScript(source string) []byte {
	names := func(keep func(*setting.Info) bool) (list []string) {
		for _, s := range setting.All() {
			if keep(s) {
				list = append(list, s.Name)
			}
		}
		return list
	}
	table := constant("settingTable", map[string]any{
		"sources":     names(func(s *setting.Info) bool { return s.Role == setting.Source }),
		"inSnapshot":  names(func(s *setting.Info) bool { return s.Saved != setting.Never && s.Role != setting.Form }),
		"textual":     names(func(s *setting.Info) bool { return !s.Switch }),
		"controls":    setting.Controls.Default,
		"modelPrefix": setting.ModelPrefix,
	})
	return []byte("(() => {\n" + table + "const defaultPage = " + defaultPage + ";\n" + source + "})();\n")
}

// constant starts a script with a value that only the build knows.
func constant(name string, value map[string]any) string {
	text, _ := json.Marshal(value) // strings and numbers
	return fmt.Sprintf("\"use strict\";\nconst %s = %s;\n", name, text)
}

var (
	linkedTag = regexp.MustCompile(`(?m)^<(link|script) .*\n`)
	endsEarly = regexp.MustCompile(`(?i)</script|</style|<!--`)
)

// singleTemplate returns the page with everything inside it, but for three empty
// slots: the modules and the project. Package site and single.js fill them.
func singleTemplate(index string, release tree, notices []byte) ([]byte, error) {
	for _, text := range [][]byte{release["tartan.css"], release["early.js"], release["tartan.js"], release["worker.js"], notices} {
		if found := endsEarly.Find(text); found != nil {
			return nil, fmt.Errorf("a script, style or licence holds %q, which cannot go inside an HTML file; write it another way", found)
		}
	}
	slot := func(name string, text []byte) string {
		return fmt.Sprintf("<script type=\"text/plain\" id=\"slot-%s\">%s</script>\n", name, text)
	}
	head := fmt.Sprintf("<link rel=\"icon\" href=\"data:image/svg+xml;base64,%s\">\n<style>\n%s</style>\n<script>\n%s</script>\n",
		base64.StdEncoding.EncodeToString(release["icon.svg"]), release["tartan.css"], release["early.js"])
	body := slot("project", nil) + slot("app.wasm.gz", nil) + slot("engine.wasm.gz", nil) +
		slot("worker.js", release["worker.js"]) + slot("licences", notices) + "<script>\n" + string(release["tartan.js"]) + "</script>\n"
	return []byte(strings.NewReplacer("</head>", head+"</head>", "</body>", body+"</body>").Replace(linkedTag.ReplaceAllString(index, ""))), nil
}
