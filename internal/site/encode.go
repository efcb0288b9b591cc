package site

import (
	"bytes"
	"compress/gzip"
	"io"
	"strconv"
	"strings"

	"github.com/andybalholm/brotli"
)

// Quality 6 takes under a second for a module. Quality 9 takes four times as long to save 2.5% more.
// Most of the gain over gzip comes from the window, which is the largest that browsers take.
const brotliQuality, brotliWindow = 6, 24

// accepts reports whether an Accept-Encoding header names an encoding with a weight above zero.
func accepts(header, encoding string) bool {
	for entry := range strings.SplitSeq(strings.ToLower(header), ",") {
		name, weight, _ := strings.Cut(strings.ReplaceAll(entry, " ", ""), ";q=")
		if name == encoding {
			q, _ := strconv.ParseFloat(weight, 64)
			return weight == "" || q > 0
		}
	}
	return false
}

// Gzip compresses data.
func Gzip(data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(data) // a buffer takes everything
	_ = w.Close()
	return out.Bytes()
}

// toBrotli returns a file's content in Brotli, or nil if it is packed and damaged.
func toBrotli(file []byte, packed bool) []byte {
	if packed {
		unpacker, err := gzip.NewReader(bytes.NewReader(file))
		if err == nil {
			file, err = io.ReadAll(unpacker)
		}
		if err != nil {
			return nil
		}
	}
	var out bytes.Buffer
	w := brotli.NewWriterOptions(&out, brotli.WriterOptions{Quality: brotliQuality, LGWin: brotliWindow})
	_, _ = w.Write(file) // in one piece, since the encoder searches better when it knows the size
	_ = w.Close()
	return out.Bytes()
}
