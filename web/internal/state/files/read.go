package files

import (
	"bytes"

	"github.com/tartan-graph/tartan/assets/samples"
	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/reopen"
	"github.com/tartan-graph/tartan/web/internal/state/work"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/internal/workers"
)

// The page's own thread reads a project of up to quickProject bytes, which takes less time
// than to start a worker, and one of up to patientProject rather than wait for the engine.
const quickProject, patientProject = 100_000, 4_000_000

// read gives then what a file holds, in place of any that is on its way.
func (o *Opener) read(file work.File, then func(wire.Opened, error)) {
	if file.Parts != nil || file.Options["format"] != "" || file.Options["encoding"] != "" {
		o.Load(readJob(file), then)
		return
	}
	most := quickProject
	if o.loop.Arriving() {
		most = patientProject
	}
	o.Cancel()
	arrived := o.Await()
	o.abandon = func() { then(wire.Opened{}, workers.ErrCancelled) }
	got := func(data []byte) {
		arrived(func() {
			o.abandon = nil
			if opened, ok := readProject(data, most); ok {
				then(opened, nil)
			} else {
				o.Load(readJob(file), then)
			}
		})
	}
	if file.Handle != nil {
		o.page.ReadSmall(file.Handle, most, got)
	} else {
		o.loop.After(0, func() { got(file.Data) })
	}
}

// readProject leaves all that it cannot read to the engine, which also says what is wrong with it.
func readProject(data []byte, most int) (wire.Opened, bool) {
	limits := format.BrowserLimits()
	limits.Bytes = int64(most)
	doc, err := format.ReadProject(bytes.NewReader(data), limits)
	if err != nil {
		return wire.Opened{}, false
	}
	return reopen.Project(doc), true
}

// openPrepared opens the first sample with the result that the build found, if a run would find the same.
func (o *Opener) openPrepared(sample samples.Sample, intent Intent) bool {
	prepared, form := o.page.Prepared(), o.runner.Form
	asksMore := intent.KeepForm || o.Preset != nil || len(o.filters.asked) > 0 || form.Method != prepared.Catalog.Methods[0].Name || len(form.Params) > 0
	if asksMore || sample.Name != samples.All()[0].Name {
		return false
	}
	opened, ok := readProject(prepared.Project, patientProject)
	if !ok {
		return false
	}
	opened.Summary, opened.Table, opened.Notes = opened.View[setting.SummaryKey], prepared.Table, prepared.Notes
	o.Cancel()
	o.prepared = opened.Found
	o.Install(opened, work.File{Name: sample.Title, Data: sample.Edges}, intent)
	return true
}

// ShowsPrepared reports whether the work's result is the one that the build found.
func (o *Opener) ShowsPrepared() bool { return o.prepared != nil && o.work.Found == o.prepared }
