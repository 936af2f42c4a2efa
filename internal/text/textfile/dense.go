package textfile

import (
	"fmt"
	"strings"
)

const (
	freeObjects    = 50_000
	bytesPerObject = 32
)

// ErrDense reports JSON that is not [Sparse].
var ErrDense = fmt.Errorf("it has too many objects for its size; the limit is %d, and one more for every %d bytes", freeObjects, bytesPerObject)

// Sparse reports whether JSON has few enough objects to be unmarshalled in
// proportion to its size. Even an empty one takes the memory of a whole struct.
func Sparse(json string) bool {
	return strings.Count(json, "{")+strings.Count(json, "null") <= freeObjects+len(json)/bytesPerObject
}
