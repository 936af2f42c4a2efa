package yamltree

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/pwslab/pwslab/internal/text/spelling"
)

// Member is a field of a struct that has a key.
type Member struct {
	reflect.StructField
	Key      string
	Required bool
}

// Members lists the fields of a struct that have a key, embedded ones included.
// The key is in the tag "key", or else in the tag "json". A field tagged
// jsonschema:"required" must be given. One tagged after:"k" is listed behind the key k.
// The list is shared.
func Members(t reflect.Type) []Member { return layoutOf(t).members }

// Keys lists the keys of a struct.
func Keys[T any]() []string { return slices.Clone(layoutOf(reflect.TypeFor[T]()).keys) }

type layout struct {
	members []Member
	keys    []string
	byKey   map[string]int // folded
}

var layouts sync.Map // a cache, by reflect.Type

func layoutOf(t reflect.Type) *layout {
	if l, ok := layouts.Load(t); ok {
		return l.(*layout)
	}
	l := &layout{byKey: map[string]int{}}
	for _, f := range reflect.VisibleFields(t) {
		jsonName, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		key := cmp.Or(f.Tag.Get("key"), jsonName)
		if key == "" || key == "-" {
			continue
		}
		place := len(l.keys)
		if before := slices.Index(l.keys, f.Tag.Get("after")); before >= 0 {
			place = before + 1
		}
		l.keys = slices.Insert(l.keys, place, key)
		l.members = slices.Insert(l.members, place, Member{f, key, f.Tag.Get("jsonschema") == "required"})
	}
	for i, key := range l.keys {
		l.byKey[spelling.Fold(key)] = i
	}
	layouts.Store(t, l)
	return l
}
