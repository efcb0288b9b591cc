//go:build e2e

package e2e

import (
	"fmt"
	"io"
	"maps"
	"net"
	"net/url"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// line is a network between the browser and a server. All connections share it, those of workers too.
type line struct {
	megabits  float64 // a second; 0 is no limit
	roundTrip time.Duration

	sent atomic.Int64
	mu   sync.Mutex
	free time.Time // when what has been sent so far is through
}

// to returns an address that leads to a server by way of the line.
func (l *line) to(t testing.TB, server string) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	target, _ := url.Parse(server)
	go func() {
		for browser, err := listener.Accept(); err == nil; browser, err = listener.Accept() {
			go l.carry(browser, target.Host)
		}
	}()
	return "http://" + listener.Addr().String() + "/"
}

func (l *line) carry(browser net.Conn, host string) {
	defer browser.Close()
	server, err := net.Dial("tcp", host)
	if err != nil {
		return
	}
	defer server.Close()
	time.Sleep(l.roundTrip) // to connect
	go pump(server, browser, func(int) { time.Sleep(l.roundTrip) })
	pump(browser, server, l.pass)
}

func pump(to io.WriteCloser, from io.Reader, wait func(bytes int)) {
	defer to.Close()
	buffer := make([]byte, 4096)
	for n, err := from.Read(buffer); err == nil; n, err = from.Read(buffer) {
		wait(n)
		if _, err := to.Write(buffer[:n]); err != nil {
			return
		}
	}
}

func (l *line) pass(bytes int) {
	defer l.sent.Add(int64(bytes))
	if l.megabits == 0 {
		return
	}
	const slack = 10 * time.Millisecond // makes up for a sleep that ends late
	l.mu.Lock()
	if idle := time.Now().Add(-slack); l.free.Before(idle) {
		l.free = idle
	}
	l.free = l.free.Add(time.Duration(float64(8*bytes) / l.megabits * float64(time.Microsecond)))
	until := l.free
	l.mu.Unlock()
	time.Sleep(time.Until(until))
}

// arrivalTimes notes when a frame first shows the poster, and then a result. It drops a file, if it is given one, as soon as it can.
const arrivalTimes = `{
	const file = %q, painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))));
	const when = async (holds) => {
		while (!(await holds())) await new Promise((done) => setTimeout(done, 10));
		return painted();
	};
	when(() => document.querySelector("#poster svg") || document.querySelector("#legend .row")).then((time) => window.posterTime = time);
	window.resultTime = when(async () => document.querySelector("#legend .row") && (!file || document.querySelector("h1").textContent === "club") && await tartan.locate("Valjean"));
	addEventListener("DOMContentLoaded", () => {
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([file], "club.csv"));
		if (file) dispatchEvent(new DragEvent("drop", {dataTransfer}));
	});
}`

// BenchmarkArrive times a first visit to tartan serve, for the sample and for the same graph dropped as
// a file, and reports medians. With BEFORE set to another release's binary, that takes turns with this one.
//
//	go test -tags e2e -run '^$' -bench Arrive -benchtime 5x ./e2e
func BenchmarkArrive(b *testing.B) {
	servers := map[string]string{"": serve(b, binary)}
	if before := os.Getenv("BEFORE"); before != "" {
		servers["before-"] = serve(b, before)
	}
	visit := func(b *testing.B, l *line, server, file string) map[string]float64 {
		p := newTab(b)
		defer p.visit("about:blank")
		p.viewport(1280, 800, 1)
		p.media("prefers-reduced-motion", "no-preference")
		p.inject(fmt.Sprintf(arrivalTimes, file))
		p.visit(l.to(b, server))
		figures := map[string]float64{"result-ms": eval[float64](p, "resultTime"), "MB": float64(l.sent.Load()) / 1e6}
		figures["still-ms"] = eval[float64](p, "tartan.settled().then(() => performance.now())")
		figures["picture-ms"] = eval[float64](p, "posterTime")
		return figures
	}
	for _, server := range servers {
		visit(b, &line{}, server, "") // the browser, too, has a first time
	}
	for _, network := range []struct {
		name      string
		megabits  float64
		roundTrip time.Duration
	}{{"local", 0, 0}, {"10Mbit", 10, 40 * time.Millisecond}, {"1.6Mbit", 1.6, 150 * time.Millisecond}} {
		for _, graph := range [][2]string{{"sample", ""}, {"file", readFile(b, sample("lesmis"))}} {
			b.Run(network.name+"/"+graph[0], func(b *testing.B) {
				runs := map[string][]float64{"ns/op": {0}}
				for b.Loop() {
					for _, prefix := range slices.Sorted(maps.Keys(servers)) {
						for unit, value := range visit(b, &line{megabits: network.megabits, roundTrip: network.roundTrip}, servers[prefix], graph[1]) {
							runs[prefix+unit] = append(runs[prefix+unit], value)
						}
					}
				}
				for unit, values := range runs {
					b.ReportMetric(slices.Sorted(slices.Values(values))[len(values)/2], unit)
				}
			})
		}
	}
}
