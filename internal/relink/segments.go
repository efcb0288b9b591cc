package relink

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

const (
	activeSegment = "\x00\x41" // in memory 0, at an i32.const
	endOfOffset   = "\x0b"
	// longestGap is the longest run of zeros that is written out. Longer ones are rare.
	longestGap = 4096
)

type segment struct {
	offset int
	data   []byte
}

// mergeSegments rewrites the data section, and leaves the memory that it
// describes the same. Go's linker skips runs of zeros by starting a new segment,
// up to 100,000 times, and their headers compress far worse than the zeros would.
func mergeSegments(section []byte) ([]byte, error) {
	segments, err := readSegments(section)
	return writeSegments(fillGaps(segments)), err
}

// editMemory returns a data section after a change to the memory that it describes.
func editMemory(section []byte, edit func(memory []byte) error) ([]byte, error) {
	segments, err := readSegments(section)
	if err != nil || len(segments) == 0 {
		return nil, cmp.Or(err, errShape)
	}
	memory := make([]byte, segments[len(segments)-1].end())
	for _, s := range segments {
		copy(memory[s.offset:], s.data)
	}
	if err := edit(memory); err != nil {
		return nil, err
	}
	segments = nil
	gap := make([]byte, longestGap+1)
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; {
		data, _, _ := bytes.Cut(rest, gap)
		segments = append(segments, segment{len(memory) - len(rest), data})
		rest = bytes.TrimLeft(rest[len(data):], "\x00")
	}
	return writeSegments(segments), nil
}

// readSegments returns a data section's segments in the order of their offsets.
func readSegments(section []byte) ([]segment, error) {
	in := cursor{rest: section}
	var segments []segment
	for n := in.number(); n > 0 && in.err == nil; n-- {
		in.expect(activeSegment)
		offset := in.number() // signed, but never negative
		in.expect(endOfOffset)
		segments = append(segments, segment{offset, in.take(in.number())})
	}
	slices.SortStableFunc(segments, func(a, b segment) int { return cmp.Compare(a.offset, b.offset) })
	for i := 1; i < len(segments); i++ {
		if segments[i-1].end() > segments[i].offset {
			return nil, errShape
		}
	}
	return segments, in.err
}

func (s segment) end() int { return s.offset + len(s.data) }

func fillGaps(segments []segment) []segment {
	var merged []segment
	for _, s := range segments {
		if len(merged) == 0 || s.offset-merged[len(merged)-1].end() > longestGap {
			merged = append(merged, segment{offset: s.offset})
		}
		last := &merged[len(merged)-1]
		last.data = append(append(last.data, make([]byte, s.offset-last.end())...), s.data...)
	}
	return merged
}

func writeSegments(segments []segment) []byte {
	out := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		out = appendSigned(append(out, activeSegment...), s.offset)
		out = append(binary.AppendUvarint(append(out, endOfOffset...), uint64(len(s.data))), s.data...)
	}
	return out
}
