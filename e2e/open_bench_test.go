//go:build e2e

package e2e

import (
	"compress/gzip"
	"flag"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

var (
	dataFolder = flag.String("data", "", "for BenchmarkOpen, a `folder` that holds com-dblp.edges.gz; without it, a generated graph stands in")
	besideSite = flag.String("beside", "", "for BenchmarkOpen, the dist/site `folder` of another build, to time in turns with this one")
)

// stopwatch notes the moments of an opening in window.moments, in seconds from the drop.
// It goes only by what the released page does too.
const stopwatch = `{
	let dropped;
	const moments = (window.moments = {});
	const note = (window.note = (name) => dropped && (moments[name] ??= (performance.now() - dropped) / 1000));
	const shown = (name) => requestAnimationFrame(() => note(name)); // once the frame has gone to the screen
	const tail = (bytes) => new TextDecoder().decode(bytes.subarray(-4096));
	addEventListener("drop", () => (dropped = performance.now()), true);

	// Detection lasts from its worker's first word of progress until that has a result.
	window.Worker = class extends Worker {
		postMessage(message, transfer) {
			if (dropped && message.request && /wire\.Run/.test(tail(message.request))) {
				this.addEventListener("message", ({ data }) => note(data.length > 4096 || /Naming/.test(tail(data)) ? "detected" : "detecting"));
			}
			super.postMessage(message, transfer);
		}
	};
	new MutationObserver(() => {
		const activity = document.querySelector("#activity")?.textContent ?? "";
		if (!moments.detected || /Running/.test(activity)) return;
		shown("communities");
		if (/Zoom in|Showing/.test(notices.textContent)) shown("overview");
		if (!activity) shown("still");
	}).observe(document, { childList: true, subtree: true, characterData: true });
	new PerformanceObserver((tasks) => {
		for (const task of tasks.getEntries()) {
			if (task.startTime > dropped) moments.pause = Math.max(moments.pause ?? 0, task.duration / 1000);
		}
	}).observe({ type: "longtask" });
}`

// BenchmarkOpen drops com-DBLP on the page, and reports the medians of the seconds until its communities are
// listed, its overview is drawn, the picture is still, and the work is also stored. Run it with -benchtime 5x.
func BenchmarkOpen(b *testing.B) {
	file, sites := largeGraph(b), map[string]string{"": site}
	if *besideSite != "" {
		other := httptest.NewServer(http.FileServer(http.Dir(*besideSite)))
		defer other.Close()
		sites["beside-"] = other.URL + "/"
	}
	figures := map[string][]float64{}
	for b.Loop() {
		still := map[string]float64{}
		for prefix, url := range sites {
			at := timeOpening(b, url, file)
			detection := at["detected"] - at["detecting"]
			still[prefix] = at["still"]
			for name, value := range map[string]float64{
				"detection-s": detection, "communities-s": at["communities"], "overview-s": at["overview"],
				"still-s": at["still"], "stored-s": at["stored"], "longest-pause-s": at["pause"],
				"overview/detection": at["overview"] / detection, "overview/communities": at["overview"] / at["communities"],
			} {
				figures[prefix+name] = append(figures[prefix+name], value)
			}
		}
		if beside := still["beside-"]; beside > 0 {
			figures["still/beside-still"] = append(figures["still/beside-still"], still[""]/beside)
		}
	}
	for name, values := range figures {
		slices.Sort(values)
		b.ReportMetric(values[len(values)/2], name)
	}
	b.ReportMetric(0, "ns/op")
}

func timeOpening(b *testing.B, url, file string) map[string]float64 {
	p := newTab(b)
	p.viewport(1280, 800, 1)
	p.media("prefers-reduced-motion", "no-preference")
	p.inject(stopwatch)
	p.visit(url)
	p.settle()
	p.run(`new Promise((then) => setTimeout(then, 2000))`) // a visitor takes at least that long to find their file
	p.drop(file)
	p.run(`new Promise((then) => setInterval(() => moments.still && then(), 250))`)
	p.run(`tartan.settled().then(() => note("stored"))`)
	moments := eval[map[string]float64](p, "moments")
	p.keepShot()
	p.visit("about:blank") // ends its workers
	if moments["detecting"] == 0 || moments["overview"] == 0 {
		b.Fatalf("the stopwatch missed a moment: %v", moments)
	}
	return moments
}

// largeGraph returns the path of a plain edge list: com-DBLP, or a graph of its size.
func largeGraph(b *testing.B) string {
	if *dataFolder == "" {
		return generated(b, 317_080, "--degree", "6.6", "--overlap", "0.2")
	}
	packed, err := os.Open(filepath.Join(*dataFolder, "com-dblp.edges.gz"))
	if err != nil {
		b.Fatal(err)
	}
	defer packed.Close()
	plain, err := gzip.NewReader(packed)
	if err != nil {
		b.Fatal(err)
	}
	text, err := io.ReadAll(plain)
	if err != nil {
		b.Fatal(err)
	}
	return tempFile(b, "com-dblp.edges", string(text))
}
