package page

import (
	"cmp"
	"maps"
	"syscall/js"

	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/web/internal/action"
	"github.com/tartan-graph/tartan/web/internal/jsbytes"
	"github.com/tartan-graph/tartan/web/internal/state/files"
	"github.com/tartan-graph/tartan/web/internal/state/work"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

// fragmentSettings returns those after the address's #.
func fragmentSettings() setting.Values { return setting.FromURL("", locationPart("hash")) }

// addressSettings returns all that the page would start with at its present address.
func addressSettings() setting.Values {
	values := texts(bridge.Get("defaults"))
	maps.Copy(values, setting.FromURL(locationPart("search"), locationPart("hash")))
	return values
}

// locationPart returns the query or the fragment, without the sign that starts it.
func locationPart(name string) string {
	part := window.Get("location").Get(name).String()
	return part[min(1, len(part)):]
}

// start opens what the URL asks for, and then gives api.js the calls behind window.tartan.
func (p *page) start() {
	address := bridge.Get("address")
	p.Visits.Current = cmp.Or(address.Call("visit").String(), p.Visits.Current)
	address.Call("mark", p.Visits.Current)
	p.Visits.Start(addressSettings(), func() {
		p.poster.started()
		bridge.Call("started", js.FuncOf(p.answer))
		address.Call("watch", js.FuncOf(p.navigate))
	})
	on(window, "beforeunload", func(e js.Value) {
		if !p.SafeToLeave() {
			e.Call("preventDefault")
		}
	})
}

// navigate follows a change of the address that loads no new page.
func (p *page) navigate(_ js.Value, args []js.Value) any {
	if visit := args[0].String(); visit != "" {
		p.Visits.Return(visit, addressSettings(), fragmentSettings())
	} else {
		p.Visits.Follow(fragmentSettings())
	}
	return p.Visits.Current
}

func (p *page) answer(_ js.Value, args []js.Value) any {
	reply := args[3]
	p.call(args[0].String(), args[1], args[2], func(value any, err error) {
		if err != nil {
			reply.Invoke(nil, err.Error())
		} else {
			reply.Invoke(value)
		}
	})
	return nil
}

// texts reads an object's properties as a form would hold them.
func texts(object js.Value) map[string]string {
	out := map[string]string{}
	for keys, i := window.Get("Object").Call("keys", object), 0; i < keys.Length(); i++ {
		name := keys.Index(i).String()
		switch value := object.Get(name); {
		case value.IsNull() || value.IsUndefined():
			out[name] = ""
		case window.Get("Array").Call("isArray", value).Bool():
			names := make([]string, value.Length())
			for j := range names {
				names[j] = window.Call("String", value.Index(j)).String()
			}
			out[name] = wire.Text(names)
		default:
			out[name] = window.Call("String", value).String()
		}
	}
	return out
}

// call does one call of the JavaScript API, whose arguments api.js has checked.
func (p *page) call(name string, subject, options js.Value, reply func(any, error)) {
	given := texts(options)
	bytes := func(data []byte, err error) { reply(jsbytes.ToJS(data), err) }
	file := work.File{Name: given["name"], Handle: subject, Options: given}
	whenFound := func(then func()) { p.Loop.When(func() bool { return !p.Pending() }, then) }
	whenOpen := func(change func()) {
		p.Files.WhenIdle(func() {
			change()
			p.Loop.Update()
		})
	}
	switch name {
	case "load":
		p.Files.Open(file, files.Intent{ByUser: true}, func(o wire.Opened, err error) {
			if err != nil {
				reply(nil, err)
				return
			}
			reply(describe(o), nil)
		})
		p.Loop.Update()
	case "add":
		whenOpen(func() { p.Files.Add(file, true, func(err error) { reply(nil, err) }) })
	case "run":
		whenOpen(func() {
			p.Runner.Choose(setting.Method.In(given))
			p.Runner.Form.Params = wire.Params(given).With(setting.Method.Name, "")
			p.Runner.Run(func(err error) {
				if err != nil {
					reply(nil, err)
					return
				}
				p.Export.Write("json", bytes)
			})
		})
	case "export":
		whenFound(func() { p.Export.Write(subject.String(), bytes) })
	case "snapshot":
		p.Export.Snapshot(bytes)
	case "set":
		p.Settings.Configure(given)
		whenFound(func() { reply(nil, nil) })
	case "cancel":
		action.Do(p.State, action.Cancel, action.Input{})
		reply(nil, nil)
	case "settled":
		p.Loop.When(p.Settled, func() { reply(nil, nil) })
	case "still":
		p.Loop.When(p.Still, func() { reply(nil, nil) })
	case "locate":
		x, y, radius, ok := p.Stage.Locate(subject.String())
		if !ok {
			reply(nil, nil)
			return
		}
		reply(map[string]any{"x": x, "y": y, "radius": radius}, nil)
	}
}

func describe(o wire.Opened) map[string]any {
	notes := []any{}
	for _, note := range o.Notes {
		notes = append(notes, note)
	}
	return map[string]any{"nodes": o.Graph.Nodes(), "edges": o.Graph.Edges(), "format": o.Format, "summary": o.Summary, "notes": notes}
}
