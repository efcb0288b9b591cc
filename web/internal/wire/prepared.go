package wire

// Prepared is what the build works out ahead, so that the page starts without the engine.
// It holds no map, whose order would make each build differ.
type Prepared struct {
	Catalog Catalog
	// Project is the first sample with its result and its layout. Table and Notes are from its reading.
	Project []byte
	Table   *Table
	Notes   []string
}
