package relink

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// The instructions that are told apart.
const (
	opUnreachable = 0x00
	opBlock       = 0x02
	opLoop        = 0x03
	opIf          = 0x04
	opEnd         = 0x0b
	opBr          = 0x0c
	opBrIf        = 0x0d
	opBrTable     = 0x0e
	opReturn      = 0x0f
	opGet         = 0x20 // local.get
	opSet         = 0x21 // local.set
	opConst       = 0x41 // i32.const
	opConst64     = 0x42
	opSub         = 0x6b // i32.sub
	opAdd64       = 0x7c
)

// cursor reads bytes. After an error it is empty.
type cursor struct {
	rest []byte
	err  error
}

func (c *cursor) fail() { c.rest, c.err = nil, errShape }

func (c *cursor) take(n int) (taken []byte) {
	if n < 0 || n > len(c.rest) {
		c.fail()
		return nil
	}
	taken, c.rest = c.rest[:n], c.rest[n:]
	return taken
}

func (c *cursor) number() int {
	value, n := binary.Uvarint(c.rest)
	if n <= 0 {
		c.fail()
		return 0
	}
	c.take(n)
	return int(value)
}

// accept passes over text if it comes next.
func (c *cursor) accept(text string) (found bool) {
	c.rest, found = bytes.CutPrefix(c.rest, []byte(text))
	return found
}

func (c *cursor) expect(text string) {
	if !c.accept(text) {
		c.fail()
	}
}

// instruction passes over one instruction, and returns its opcode and its first operand.
func (c *cursor) instruction() (op byte, operand int) {
	if len(c.rest) == 0 {
		c.fail()
		return opEnd, 0
	}
	op = c.take(1)[0]
	switch {
	case op <= 0x01, op == 0x05, op == opEnd, op == opReturn, op == 0x1a, op == 0x1b, op >= 0x45 && op <= 0xc4:
	case op >= opBlock && op <= opIf, op == opBr, op == opBrIf, op == 0x10, op >= opGet && op <= 0x24, op >= 0x3f && op <= opConst:
		operand = c.number()
	case op == 0x11, op >= 0x28 && op <= 0x3e: // call_indirect, loads and stores
		c.number()
		c.number()
	case op == opConst64: // its operand can be too long for number
		c.take(1 + slices.IndexFunc(c.rest, func(b byte) bool { return b < 0x80 }))
	case op == 0x43, op == 0x44: // f32.const and f64.const
		c.take(4 << (op - 0x43))
	case op == 0xfc:
		if !c.accept("\x0a\x00\x00") && !c.accept("\x0b\x00") && c.number() > 7 { // memory.copy, memory.fill, truncations
			c.fail()
		}
	default:
		c.fail()
	}
	return op, operand
}

// appendSigned writes a number that is not negative where a signed one belongs.
func appendSigned(out []byte, value int) []byte {
	out = binary.AppendUvarint(out, uint64(value))
	if last := len(out) - 1; out[last]&0x40 != 0 { // it would be read as a sign
		out[last] |= 0x80
		out = append(out, 0)
	}
	return out
}

func appendSized(out, body []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(body))), body...)
}
