// Package wire holds the messages between the page and its workers.
//
// Both ends come from one build and nothing here is stored, so the messages
// have no version and may change freely.
package wire

// Request gives a worker one job.
type Request struct {
	// Graph replaces the graph that the worker holds. It is nil if that is the job's graph.
	Graph *Graph
	Job   any
}

// Reply reports on the job in hand. One with a Value or a Failure ends it.
type Reply struct {
	Stage   string
	Done    float64
	Warning string

	Value   any
	Failure *Failure
}

// Failure says why a job has no value.
type Failure struct {
	Message string
	Table   *Table // the first rows of a table that could not be read
}

func (f *Failure) Error() string { return f.Message }

// Encode returns the bytes of a message.
func Encode[T Request | Reply | Prepared](message T) []byte {
	return pack(message)
}

// Decode undoes Encode. The message's long lists are parts of data, which is theirs from then on.
func Decode[T Request | Reply | Prepared](data []byte) (message T, err error) {
	err = unpack(data, &message)
	return message, err
}
