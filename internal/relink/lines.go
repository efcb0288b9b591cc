package relink

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// The layout of the runtime's tables of functions, from its symtab.go and runtime2.go.
const (
	tablesMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"
	// Words of pcHeader.
	headerCount, headerNames, headerUnits, headerPCTables, headerFuncs = 1, 4, 5, 7, 8
	// The word of moduledata that has the address of the funcdata.
	moduleFuncdata = 40
	// Offsets in _func, after which come its pcdata and then its funcdata.
	funcName, funcSP, funcFile, funcLine, funcPCDataCount = 4, 16, 20, 24, 28
	funcUnit, funcStartLine, funcID, funcDataCount        = 32, 36, 40, 43
	funcSize                                              = 44
	wrapperID                                             = 23
	// Indices of pcdata and of funcdata.
	pcUnsafePoint, pcInlined, pcLiveArguments     = 0, 2, 3
	dataInlined, dataArguments, dataLiveArguments = 3, 5, 6
	noData                                        = 0xffffffff
	// An inlinedCall, and the offset of its name.
	inlinedSize, inlinedName = 16, 4
)

var little = binary.LittleEndian

// record is a _func, with what follows it.
type record []byte

func (r record) get(offset int) int           { return int(little.Uint32(r[offset:])) }
func (r record) set(offset int, value uint32) { little.PutUint32(r[offset:], value) }

// pcdata and funcdata return the offset of an entry, or 0 if the function has none.
func (r record) pcdata(index int) int {
	if index >= r.get(funcPCDataCount) {
		return 0
	}
	return funcSize + 4*index
}

func (r record) funcdata(index int) int {
	if index >= int(r[funcDataCount]) {
		return 0
	}
	return funcSize + 4*(r.get(funcPCDataCount)+index)
}

// pool is a table that is written anew, with each entry once. Offset 0 means none.
type pool struct {
	data []byte
	at   map[string]uint32
}

func newPool() *pool { return &pool{data: []byte{0}, at: map[string]uint32{}} }

func (p *pool) add(entry []byte) uint32 {
	if p.at[string(entry)] == 0 {
		p.at[string(entry)] = uint32(len(p.data))
		p.data = append(p.data, entry...)
	}
	return p.at[string(entry)]
}

// replace puts the pool where the old table was.
func (p *pool) replace(old []byte) error {
	if len(p.data) > len(old) {
		return errShape
	}
	clear(old[copy(old, p.data):])
	return nil
}

// tables is the part of a program's memory that describes its functions.
type tables struct {
	names, files, pcTables, funcdata []byte
	records                          []record
}

func findTables(memory []byte) (*tables, error) {
	start := bytes.Index(memory, []byte(tablesMagic))
	if start < 0 {
		return nil, errShape
	}
	word := func(at, index int) int { return int(little.Uint64(memory[at+8*index:])) }
	address := func(index int) int { return start + word(start, index) }
	module := bytes.Index(memory, little.AppendUint64(little.AppendUint64(nil, uint64(start)), uint64(address(headerNames))))
	if module < 0 || word(module, moduleFuncdata) < address(headerFuncs) || word(module, moduleFuncdata) > len(memory) {
		return nil, errShape
	}
	t := &tables{
		names:    memory[address(headerNames):address(headerUnits)],
		files:    memory[address(headerUnits):address(headerPCTables)],
		pcTables: memory[address(headerPCTables):address(headerFuncs)],
		funcdata: memory[word(module, moduleFuncdata):],
	}
	funcs := memory[address(headerFuncs):]
	for i := range word(start, headerCount) {
		t.records = append(t.records, funcs[little.Uint32(funcs[8*i+4:]):])
	}
	return t, nil
}

// pcTable returns the table at an offset, and the highest value in it.
func (t *tables) pcTable(offset int) (table []byte, highest int) {
	in, value := cursor{rest: t.pcTables[offset:]}, -1
	highest = value
	for first := true; in.err == nil; first = false {
		step := in.number()
		if step == 0 && !first {
			break
		}
		value += -(step & 1) ^ step>>1
		highest = max(highest, value)
		in.number() // the addresses that have this value
	}
	return t.pcTables[offset : len(t.pcTables)-len(in.rest)], highest
}

// name returns a function's name as the runtime prints it, without type arguments, and its closing zero.
func (t *tables) name(r record) []byte {
	name := t.names[r.get(funcName):]
	name = name[:bytes.IndexByte(name, 0)+1]
	if from, to := bytes.IndexByte(name, '['), bytes.LastIndexByte(name, ']'); from >= 0 && to > from+len("...") {
		return slices.Concat(name[:from], []byte("[...]"), name[to+1:])
	}
	return name
}

// dropLines removes from a program's memory what only a stack trace reads, but for the functions'
// names: files, lines, inlined calls and arguments. That is a seventh of a compressed module.
func dropLines(memory []byte) error {
	t, err := findTables(memory)
	if err != nil {
		return err
	}
	names, pcTables := newPool(), newPool()
	for _, r := range t.records {
		r.set(funcName, names.add(t.name(r)))
		t.dropInlined(r)
		for _, field := range []int{funcFile, funcLine, funcUnit, funcStartLine, r.pcdata(pcUnsafePoint), r.pcdata(pcLiveArguments)} {
			if field != 0 { // WebAssembly has no signals, which alone ask for unsafe points
				r.set(field, 0)
			}
		}
		for _, field := range []int{r.funcdata(dataArguments), r.funcdata(dataLiveArguments)} {
			if field != 0 {
				r.set(field, noData)
			}
		}
		fields := []int{funcSP}
		for index := range r.get(funcPCDataCount) {
			fields = append(fields, r.pcdata(index))
		}
		for _, field := range fields {
			if r.get(field) != 0 {
				table, _ := t.pcTable(r.get(field))
				r.set(field, pcTables.add(table))
			}
		}
	}
	clear(t.files)
	if err := names.replace(t.names); err != nil {
		return err
	}
	return pcTables.replace(t.pcTables)
}

// dropInlined removes a function's inlined calls. A wrapper loses only their names, since recover counts them.
func (t *tables) dropInlined(r record) {
	index, tree := r.pcdata(pcInlined), r.funcdata(dataInlined)
	if index == 0 || tree == 0 || r.get(index) == 0 || r.get(tree) == noData {
		return
	}
	_, last := t.pcTable(r.get(index))
	calls := t.funcdata[r.get(tree):][:inlinedSize*(last+1)]
	if r[funcID] == wrapperID {
		for call := range slices.Chunk(calls, inlinedSize) {
			record(call).set(inlinedName, 0)
		}
		return
	}
	clear(calls)
	r.set(index, 0)
	r.set(tree, noData)
}
