package page

import (
	"cmp"
	"errors"
	"syscall/js"
	"time"

	"github.com/tartan-graph/tartan/web/internal/jsbytes"
	"github.com/tartan-graph/tartan/web/internal/state/store"
	"github.com/tartan-graph/tartan/web/internal/wire"
	"github.com/tartan-graph/tartan/web/internal/workers"
)

// host is the browser as the state sees it.
type host struct{ page *page }

// once makes a callback that JavaScript calls one time.
func once(then func(args []js.Value)) js.Func {
	var f js.Func
	f = js.FuncOf(func(_ js.Value, args []js.Value) any {
		f.Release()
		then(args)
		return nil
	})
	return f
}

// await calls then with a promise's value or error.
func await(promise js.Value, then func(js.Value, error)) {
	bridge.Call("settle", promise, once(func(args []js.Value) {
		if args[1].Truthy() {
			then(js.Undefined(), errors.New(args[1].String()))
			return
		}
		then(args[0], nil)
	}))
}

type worker struct {
	js.Value
	listener js.Func
}

func (host) Spawn(receive func([]byte), died func(string)) workers.Worker {
	listener := js.FuncOf(func(_ js.Value, args []js.Value) any {
		if args[0].Type() == js.TypeString {
			died(args[0].String())
		} else {
			receive(jsbytes.ToGo(args[0]))
		}
		return nil
	})
	return worker{bridge.Get("engine").Call("spawn", listener), listener}
}

func (w worker) Post(request []byte, file any) { w.Call("post", jsbytes.ToJS(request), file) }

func (w worker) Terminate() {
	w.Call("terminate")
	w.listener.Release()
}

func (host) After(delay time.Duration, then func()) {
	window.Call("setTimeout", once(func([]js.Value) { then() }), delay.Milliseconds())
}

func (h host) Wake() { h.page.wake() }

func (host) Emit(event string, detail map[string]any) { bridge.Call("emit", event, detail) }

func (host) Fetch(url string, then func(any, error)) {
	await(bridge.Call("fetch", url), func(file js.Value, err error) { then(file, err) })
}

func (host) ReadSmall(handle any, most int, then func([]byte)) {
	await(bridge.Call("readSmall", handle, most), func(data js.Value, _ error) {
		if !data.Truthy() {
			then(nil)
			return
		}
		then(jsbytes.ToGo(data))
	})
}

func (h host) Prepared() *wire.Prepared { return &h.page.prepared }

func (host) Download(name, kind string, data []byte, width int, then func(bool, error)) {
	await(bridge.Get("give").Call("download", name, kind, jsbytes.ToJS(data), width), func(doubtful js.Value, err error) { then(doubtful.Truthy(), err) })
}

func (host) Copy(then func(error)) func(string) {
	copying := bridge.Get("give").Call("copy")
	await(copying.Get("written"), func(_ js.Value, err error) { then(err) })
	return func(text string) { copying.Call("supply", text) }
}

func (host) Address() string {
	location := window.Get("location")
	return location.Get("origin").String() + location.Get("pathname").String()
}

func (host) ClearAddress() { bridge.Get("address").Call("clear") }

func (host) Database() store.Database {
	if s := bridge.Get("store"); s.Truthy() {
		return database{s}
	}
	return nil
}

// database is store.js.
type database struct{ js js.Value }

func (d database) Put(at store.Place, title string, project []byte, then func(string, error)) {
	await(d.js.Call("put", at.ID, at.Revision, title, jsbytes.ToJS(project)), func(revision js.Value, err error) {
		if !revision.Truthy() {
			then("", cmp.Or(err, store.ErrTaken))
			return
		}
		then(revision.String(), nil)
	})
}

func (d database) List(then func([]store.Record)) {
	await(d.js.Call("list"), func(entries js.Value, err error) {
		var list []store.Record
		for i := 0; err == nil && i < entries.Length(); i++ { // a store that cannot be read is an empty one
			e := entries.Index(i)
			list = append(list, store.Record{ID: e.Get("id").String(), Title: e.Get("title").String(), When: e.Get("when").String()})
		}
		then(list)
	})
}

func (d database) Get(id string, then func(any, string, error)) {
	await(d.js.Call("get", id), func(entry js.Value, err error) {
		if err != nil {
			then(nil, "", err)
			return
		}
		then(entry.Get("project"), entry.Get("revision").String(), nil)
	})
}

func (d database) Forget(id string, then func()) {
	await(d.js.Call("forget", id), func(js.Value, error) { then() })
}
