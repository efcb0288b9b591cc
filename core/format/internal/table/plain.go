package table

import (
	"encoding/binary"
	"math/bits"

	"github.com/tartan-graph/tartan/core/format/internal/scan"
)

// PlainRow is a row of two numbered nodes and perhaps a weight.
type PlainRow struct {
	Source, Target uint64
	Weight         float64
}

// Plain fills rows with as many of the next rows as are plain, and returns
// their number. Nearly every row of a large edge list is, and this reads them
// several times faster than Next, which must be called for the others.
// Numbers is nil for rows without a weight.
func (s *Splitter) Plain(rows []PlainRow, numbers *Numbers) int {
	window, done, count := s.text.Window(), 0, 0
	for ; count < len(rows); count++ {
		row := &rows[count]
		var at int
		row.Source, at = numberAt(window, done)
		if at < 0 || !s.ends[window[at]] {
			break
		}
		row.Target, at = numberAt(window, at+1)
		if at < 0 {
			break
		}
		if numbers != nil {
			if !s.ends[window[at]] {
				break
			}
			start, ok := at+1, false
			for at = start; at < len(window)-1 && (window[at]-'0' <= 9 || window[at] == '.' && numbers.mark == '.'); {
				at++
			}
			row.Weight, ok = scan.Float(window[start:at])
			if !ok {
				break
			}
		}
		if window[at] != '\n' {
			break
		}
		done = at + 1
	}
	s.text.Advance(done, count)
	return count
}

// numberAt reads a number without leading zeros. It returns the place of the
// byte after it, or -1 if there is no such number or byte.
func numberAt(text []byte, start int) (n uint64, end int) {
	if start+8 <= len(text) {
		n, length := shortNumber(binary.LittleEndian.Uint64(text[start:]))
		if length == 1 || 1 < length && length < 8 && text[start] != '0' {
			return n, start + length
		}
	}
	for end = start; end < len(text); end++ {
		digit := text[end] - '0'
		if digit > 9 {
			if length := end - start; length == 0 || length > 18 || length > 1 && text[start] == '0' {
				break
			}
			return n, end
		}
		n = n*10 + uint64(digit)
	}
	return 0, -1
}

// shortNumber reads the digits that start eight bytes, all at once: a loop would mispredict where most numbers end.
func shortNumber(word uint64) (n uint64, length int) {
	const eachByte = 0x0101010101010101
	word ^= '0' * eachByte
	notDigits := (word + (0x80-10)*eachByte | word) & (0x80 * eachByte)
	length = bits.TrailingZeros64(notDigits) / 8
	word <<= 64 - 8*length
	// Neighbours join into numbers of two digits, then four, then eight.
	word = (word*10 + word>>8) & 0x00ff00ff00ff00ff
	word = (word*100 + word>>16) & 0x0000ffff0000ffff
	return (word*10000 + word>>32) & 0xffffffff, length
}
