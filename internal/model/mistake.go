package model

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Key is the path of a value within a spec, such as "area.cells.0" for the
// first cell of a warning's area. The empty key is the spec as a whole.
type Key string

// Child returns the key of a member of the value at k.
func (k Key) Child(name string) Key {
	if k == "" {
		return Key(name)
	}
	return k + "." + Key(name)
}

func (k Key) item(index int) Key { return k.Child(strconv.Itoa(index)) }

// childIf returns the key of a member if it was given, and else the empty key,
// so that cmp.Or picks the first of several members that is there.
func (k Key) childIf(given bool, name string) Key {
	if !given {
		return ""
	}
	return k.Child(name)
}

// Path lists the names and list indexes that make up the key.
func (k Key) Path() []string {
	if k == "" {
		return nil
	}
	return strings.Split(string(k), ".")
}

// name returns the last name in the key: "cells" for "area.cells.0".
func (k Key) name() string {
	for _, part := range slices.Backward(k.Path()) {
		if _, err := strconv.Atoi(part); err != nil {
			return part
		}
	}
	return "this"
}

// Remark is a sentence about one value of a spec. Whoever read the spec from a
// text uses the key to find the line and the column.
type Remark struct {
	Key Key

	format string
	args   []any // a Key among them stands for that key's name
}

// Text words the remark. Spell returns a key's name as the user wrote it.
func (r Remark) Text(spell func(Key) string) string {
	args := slices.Clone(r.args)
	for i, arg := range args {
		if key, ok := arg.(Key); ok {
			args[i] = spell(key)
		}
	}
	return fmt.Sprintf(r.format, args...)
}

func (r Remark) String() string { return r.Text(Key.name) }

// Mistake is the reason why a spec is refused.
type Mistake struct{ Remark }

func (m *Mistake) Error() string { return m.String() }

func mistakef(at Key, format string, args ...any) error {
	return &Mistake{Remark{at, format, args}}
}

// blame makes another package's error a mistake in the value at a key. Nil stays nil.
func blame(at Key, err error) error {
	if err == nil {
		return nil
	}
	return mistakef(at, "%v", err)
}

// exactlyOne returns the one of several keys that is not empty. What names the
// value that holds them, as a string or as its [Key].
func exactlyOne(at Key, what any, names string, keys ...Key) (Key, error) {
	given := slices.DeleteFunc(keys, func(k Key) bool { return k == "" })
	switch len(given) {
	case 0:
		return "", mistakef(at, "%s needs one of %s", what, names)
	case 1:
		return given[0], nil
	}
	return "", mistakef(given[1], "%s takes only one of %s, and has both %s and %s; remove one", what, names, given[0], given[1])
}

func quote[S ~string](s S) string { return textfile.Quote(string(s)) }
