package wire

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"sync"
	"unsafe"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/palette"
)

// A message is its cargo, then its gob, then the cargo's size. The cargo holds the long lists of
// numbers as they lie in memory, and the gob says where. Gob would visit every number and copy all
// several times, which holds up the page; a list in the cargo is copied once, and read where it lies.
//
// Gob gives an encoder no context, so the cargo of the message in hand is kept here.
var cargo struct {
	sync.Mutex
	size    int
	loaders []func(cargo []byte) // while a message is encoded
	data    []byte               // while one is decoded
}

// alignment suits every plain type.
const alignment = 8

type plain interface {
	byte | int32 | float32 | float64 | cover.Member | [2]int32 | digest.Link | palette.Color
}

func pack(message any) []byte {
	cargo.Lock()
	defer cargo.Unlock()
	defer func() { cargo.size, cargo.loaders = 0, nil }()
	var rest bytes.Buffer
	if err := gob.NewEncoder(&rest).Encode(message); err != nil {
		panic(err) // only a type missing from the list in jobs.go can fail
	}
	out := make([]byte, cargo.size, cargo.size+rest.Len()+4)
	for _, load := range cargo.loaders {
		load(out)
	}
	return binary.LittleEndian.AppendUint32(append(out, rest.Bytes()...), uint32(cargo.size))
}

func unpack(data []byte, message any) error {
	if uintptr(unsafe.Pointer(unsafe.SliceData(data)))%alignment != 0 {
		data = bytes.Clone(data)
	}
	end := len(data) - 4
	if end < 0 || uint64(binary.LittleEndian.Uint32(data[end:])) > uint64(end) {
		return errors.New("a message was cut short; reload the page")
	}
	size := binary.LittleEndian.Uint32(data[end:])
	cargo.Lock()
	defer cargo.Unlock()
	defer func() { cargo.data = nil }()
	cargo.data = data[:size]
	return gob.NewDecoder(bytes.NewReader(data[size:end])).Decode(message)
}

// put books room in the cargo for some lists as one, and notes its place in out.
func put[T plain](out []byte, lists ...[]T) []byte {
	at, count := cargo.size, 0
	for _, list := range lists {
		count += len(list)
	}
	cargo.size += (count*int(unsafe.Sizeof(*new(T))) + alignment - 1) / alignment * alignment
	cargo.loaders = append(cargo.loaders, func(data []byte) {
		room := view[T](data[at:], count)
		for _, list := range lists {
			room = room[copy(room, list):]
		}
	})
	return binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(out, uint32(at)), uint32(count))
}

// take reads what put wrote. An empty list comes back nil.
func take[T plain](in *[]byte) []T {
	at, count := binary.LittleEndian.Uint32(*in), binary.LittleEndian.Uint32((*in)[4:])
	*in = (*in)[8:]
	return view[T](cargo.data[at:], int(count))
}

// view returns the start of data as a list.
func view[T plain](data []byte, count int) []T {
	if count == 0 {
		return nil
	}
	data = data[:count*int(unsafe.Sizeof(*new(T)))]
	return unsafe.Slice((*T)(unsafe.Pointer(&data[0])), count)
}
