package node

import (
	"bytes"
	"reflect"
	"unsafe"
)

// An extent is a range of the bytes of an [Event] in memory. Looking at a few of
// them is ten times as fast as looking at each member by reflection.
type extent struct{ from, to uintptr }

type eventMemory [unsafe.Sizeof(Event{})]byte

var zeroEvent eventMemory

// extentsOf takes the indexes of members in rising order, and joins neighbours.
func extentsOf(members []int) []extent {
	var extents []extent
	for i, member := range members {
		f := reflect.TypeFor[Event]().Field(member)
		if i == 0 || members[i-1] != member-1 {
			extents = append(extents, extent{from: f.Offset})
		}
		extents[len(extents)-1].to = f.Offset + f.Type.Size()
	}
	return extents
}

// isZeroIn reports whether all those bytes are zero. If they are not, the members may still be empty.
func (e *Event) isZeroIn(extents []extent) bool {
	memory := (*eventMemory)(unsafe.Pointer(e))
	for _, x := range extents {
		if !bytes.Equal(memory[x.from:x.to], zeroEvent[x.from:x.to]) {
			return false
		}
	}
	return true
}
