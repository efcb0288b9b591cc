package relink

import (
	"encoding/binary"
	"slices"
)

// Calls are most of the code. What is written here makes them alike in every function, so that they compress.
const (
	beforeReturnAddress = startOfCall + "\x20\x01"
	// leave does what a branch to the exit for unwinding would, without the distance to it.
	leave = "\x41\x01\x0f"
	// An address is its function's number, above this many bits for the place in it.
	placeBits = 16
	typeI64   = 0x7e
)

// rebaser writes a function's return addresses as sums with its own, which it keeps in a new local.
type rebaser struct{ local, base int }

func (f *function) rebase() error {
	in := cursor{rest: f.head}
	groups, r := in.number(), rebaser{local: 1} // after the parameter
	declared := in.rest
	for range groups {
		r.local += in.number()
		in.take(1)
	}
	declared = declared[:len(declared)-len(in.rest)]
	for _, b := range f.blocks {
		for i, p := range b.pieces {
			code, err := r.rewrite(p.code)
			if err != nil {
				return err
			}
			b.pieces[i].code = code
		}
	}
	if r.base > 0 {
		set := binary.AppendUvarint(append(appendSigned([]byte{opConst64}, r.base), opSet), uint64(r.local))
		f.head = slices.Concat(binary.AppendUvarint(nil, uint64(groups+1)), declared, []byte{1, typeI64}, set, in.rest)
	}
	return in.err
}

func (r *rebaser) rewrite(code []byte) (out []byte, err error) {
	in := cursor{rest: code}
	for len(in.rest) > 0 {
		starts := in.accept(beforeReturnAddress)
		if starts {
			out = append(out, beforeReturnAddress...)
		}
		at := in.rest
		in.instruction()
		instruction := at[:len(at)-len(in.rest)]
		if starts {
			instruction = r.relative(instruction)
		}
		out = append(out, instruction...)
	}
	return out, in.err
}

// relative returns code that gives the same value. It leaves alone all but a constant that could be an address.
func (r *rebaser) relative(instruction []byte) []byte {
	const sign = 0x40
	if len(instruction) < 2 || instruction[0] != opConst64 || instruction[len(instruction)-1]&sign != 0 {
		return instruction
	}
	value, _ := binary.Uvarint(instruction[1:])
	if r.base == 0 && value < 1<<31 {
		r.base = int(value) >> placeBits << placeBits
	}
	if r.base == 0 || value>>placeBits != uint64(r.base>>placeBits) {
		return instruction
	}
	out := binary.AppendUvarint([]byte{opGet}, uint64(r.local))
	return append(appendSigned(append(out, opConst64), int(value)-r.base), opAdd64)
}
