package files

import (
	"encoding/base64"
	"path"
	"strings"

	"github.com/tartan-graph/tartan/assets/samples"
	"github.com/tartan-graph/tartan/web/internal/state/work"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

// linkPrefix starts a share link's fragment. A gzipped project file follows, in unpadded URL-safe base64.
const linkPrefix = "v1."

// Link returns the fragment of the share link to a gzipped project.
func Link(project []byte) string { return linkPrefix + base64.RawURLEncoding.EncodeToString(project) }

// OpenLink opens the fragment of a share link.
func (o *Opener) OpenLink(fragment string, intent Intent) {
	packed, known := strings.CutPrefix(fragment, linkPrefix)
	data, err := base64.RawURLEncoding.DecodeString(packed)
	switch {
	case !known:
		o.notices.Refuse("This link was made by a later release of Tartan; reload the page to update it, or ask for the project file.")
	case err != nil:
		o.notices.Refuse("This link is damaged, perhaps cut short by a mail program; ask for it again, or for the project file.")
	default:
		o.Open(work.File{Name: "The shared graph", Data: data}, intent, nil)
	}
}

// OpenAll opens the files that the user gave together, which are sorted out by
// their content. If the table could as well be read another way, it is previewed.
func (o *Opener) OpenAll(files []work.File) {
	file := files[0]
	if len(files) > 1 {
		file = work.File{Name: "The set of files", Parts: files}
	}
	o.Open(file, Intent{ByUser: true}, func(opened wire.Opened, err error) {
		if err == nil && o.Import.Doubt && len(opened.Readings) > 0 {
			o.loop.Update() // which closes the dialog that the file came through
			o.Review(false)
		}
	})
}

// OpenFirstSample opens the graph of the first screen.
func (o *Opener) OpenFirstSample() { o.OpenSample(samples.All()[0].Name, Intent{}) }

// OpenSample opens a sample, with its known communities if it has them.
func (o *Opener) OpenSample(name string, intent Intent) {
	sample, ok := samples.Find(name)
	if !ok {
		var names []string
		for _, other := range samples.All() {
			names = append(names, other.Name)
		}
		o.notices.Refuse("There is no sample %q; choose one of %s.", name, strings.Join(names, ", "))
		return
	}
	intent.Credit = sample.Credit
	if o.openPrepared(sample, intent) {
		return
	}
	o.Open(work.File{Name: sample.Title, Data: sample.Edges}, intent, func(_ wire.Opened, err error) {
		if err != nil || sample.Truth == nil {
			return
		}
		o.extend(extraJob(work.File{Data: sample.Truth}), func(extra wire.Opened, err error) {
			if err == nil {
				o.setTruth(extra.Truth.Get())
			}
		})
	})
}

// OpenURL fetches a graph and opens it.
func (o *Opener) OpenURL(url string, intent Intent) {
	o.Cancel()
	o.fetch(url, func(file work.File) { o.Open(file, intent, nil) })
}

func (o *Opener) fetch(url string, then func(work.File)) {
	arrived := o.Await()
	o.page.Fetch(url, func(handle any, err error) {
		arrived(func() {
			if err != nil {
				o.notices.Fail(url+" could not be fetched", err)
				return
			}
			name, _, _ := strings.Cut(url, "?")
			then(work.File{Name: path.Base(name), Handle: handle})
		})
	})
}
