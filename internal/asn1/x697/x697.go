// Package x697 translates between PER and the JSON encoding rules of ITU-T
// X.697, led by the tables of package schema.
//
// It does not go through the generated structs, so an IE container is the plain
// list that the ASN.1 makes it, and is encoded as it is written: with IEs
// missing, repeated, unknown or in any order.
package x697

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// ErrValue is wrapped by errors in JSON that is well formed but does not fit
// its type. Values outside their bounds wrap per.ErrRange instead.
var ErrValue = errors.New("invalid value")

// rawKey is the only key of an object that gives an open type's octets in place
// of its value.
const rawKey = "_raw"

// path leads to a fault. It is collected on the way out, innermost step first,
// so that it costs nothing until there is one.
type path []string

func (p *path) field(name string) {
	if name != "" {
		*p = append(*p, "."+name)
	}
}

func (p *path) item(i int) { *p = append(*p, "["+strconv.Itoa(i)+"]") }

func (p path) wrap(err error) error {
	if len(p) == 0 {
		return err
	}
	slices.Reverse(p)
	return fmt.Errorf("%s: %w", strings.TrimPrefix(strings.Join(p, ""), "."), err)
}
