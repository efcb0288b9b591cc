//go:build e2e

package e2e

import (
	"crypto/rand"
	"encoding/json"
	"os/exec"
	"testing"
)

// isolateJupyter keeps Jupyter from the user's settings, kernels and list of trusted notebooks.
func isolateJupyter(t *testing.T) {
	home := t.TempDir()
	for _, name := range []string{"JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"} {
		t.Setenv(name, home)
	}
}

// executeNotebook runs cells of code as demo.ipynb in a folder, and saves their outputs in it.
func executeNotebook(t *testing.T, dir string, code ...string) {
	var cells []params
	for _, source := range code {
		cells = append(cells, params{"cell_type": "code", "source": source, "metadata": params{}, "outputs": []any{}, "execution_count": nil})
	}
	source, _ := json.Marshal(params{
		"nbformat": 4, "nbformat_minor": 4, "cells": cells,
		"metadata": params{"kernelspec": params{"name": "python3", "display_name": "Python 3"}},
	})
	writeFiles(t, dir, map[string]string{"demo.ipynb": string(source)})
	runIn(t, dir, "jupyter", "nbconvert", "--to=notebook", "--execute", "--inplace", "--ExecutePreprocessor.startup_timeout=300", "demo.ipynb")
}

// serveNotebooks runs Jupyter in a folder, under a path as on a shared server, and returns what gives a notebook's address.
func serveNotebooks(t *testing.T, dir string) func(name string) string {
	const base = "/user/ada/"
	token, port := rand.Text(), freePort(t)
	t.Setenv("JUPYTER_TOKEN", token)
	server := exec.Command("jupyter", "notebook", "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port="+port, "--NotebookApp.base_url="+base)
	server.Dir = dir
	keepRunning(t, server)
	dial(t, port).Close()
	return func(name string) string {
		return "http://127.0.0.1:" + port + base + "notebooks/" + name + "?token=" + token
	}
}

// openNotebook opens a notebook in a new tab, and waits for its kernel.
func openNotebook(t *testing.T, address string) *tab {
	p := newTab(t)
	p.viewport(1100, 1200, 1)
	p.visit(address)
	p.until("window.Jupyter?.notebook?.kernel?.info_reply?.status")
	// Jupyter's passing notices wrap its header, which would move the cells between a look and a screenshot.
	p.run(`document.getElementById("header").style.setProperty("display", "none", "important")`)
	return p
}
