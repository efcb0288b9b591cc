// Headless is the program behind the npm package's detect. It is no part of the site.
package main

import (
	"context"
	"encoding/json"
	"syscall/js"
	"time"

	"github.com/tartan-graph/tartan/core/trace"
	"github.com/tartan-graph/tartan/internal/headless"
)

// progressInterval is often enough for a bar to move.
const progressInterval = 80 * time.Millisecond

// main gives packages/npm/worker.js the function that answers a request.
func main() {
	js.Global().Set("tartanDetect", js.FuncOf(func(_ js.Value, args []js.Value) any {
		result, err := answer(args[0].String(), args[1])
		if err != nil {
			send(map[string]any{"error": err.Error()})
		} else {
			send(map[string]any{"result": string(result)})
		}
		return nil
	}))
	select {}
}

func send(reply map[string]any) { js.Global().Call("postMessage", reply) }

func answer(text string, file js.Value) ([]byte, error) {
	request := headless.Request{File: make([]byte, file.Length())}
	js.CopyBytesToGo(request.File, file)
	if err := json.Unmarshal([]byte(text), &request); err != nil {
		return nil, err
	}
	var reported time.Time
	return headless.Detect(context.Background(), request, trace.Hooks{
		Warn: func(note string) { send(map[string]any{"note": note}) },
		Progress: func(stage string, done float64) {
			if time.Since(reported) > progressInterval {
				reported = time.Now()
				send(map[string]any{"stage": stage, "done": done})
			}
		},
	})
}
