package main

import (
	"compress/gzip"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

const (
	npmDir = "packages/npm"
	// npmFiles holds what is loaded by address. Each is whole in itself, since a bundler renames them.
	npmFiles = "tartan-files/"
)

// elementModule wraps embed.js. The page ends in .htm because Vite would rewrite an .html file.
const elementModule = `import { locate } from "./locate.js";

if (globalThis.customElements) {
const tartanPage = locate(new URL("./` + npmFiles + `page.htm", import.meta.url));
%s}
`

// npmPackage returns the name and the content of the file that npm installs.
func npmPackage(v version, embedScript []byte) (string, []byte, error) {
	files, err := npmProgram()
	if err != nil {
		return "", nil, err
	}
	sources, err := os.ReadDir(npmDir)
	if err != nil {
		return "", nil, err
	}
	var r reader
	for _, source := range sources {
		if name := source.Name(); name != "worker.js" && (strings.HasSuffix(name, ".js") || strings.HasSuffix(name, ".d.ts")) {
			files[name] = []byte(r.text(npmDir + "/" + name))
		}
	}
	files["package.json"] = []byte(strings.Replace(r.text(npmDir+"/package.json"), `"0.0.0"`, `"`+v.semver()+`"`, 1))
	files["element.js"] = fmt.Appendf(nil, elementModule, embedScript)
	files["README.md"] = []byte(asReadme(r.text("docs/npm.md")))
	files["LICENSE"] = []byte(r.text("LICENSE"))
	if r.err != nil {
		return "", nil, r.err
	}
	archive, err := tarred("package", files)
	return "tartan-graph-" + v.semver() + ".tgz", archive, err
}

// npmProgram returns the package's compiled files, with their licences.
func npmProgram() (tree, error) {
	modfile, err := leanModfile()
	if err != nil {
		return nil, err
	}
	if err := compile("headless", modfile); err != nil {
		return nil, err
	}
	module, err := pack("headless", gzip.BestCompression)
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
	page, err := exec.Command("dist/"+platform{runtime.GOOS, runtime.GOARCH}.binary(), "packaged", "page").Output()
	if err != nil {
		return nil, fmt.Errorf("tartan packaged page: %w", err)
	}
	var r reader
	return tree{
		npmFiles + "headless.wasm.gz": module,
		npmFiles + "worker.js":        []byte(r.text(goroot+"/lib/wasm/wasm_exec.js", npmDir+"/worker.js")),
		npmFiles + "page.htm":         page,
		licencesName:                  notices,
	}, r.err
}
