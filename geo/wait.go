package geo

import (
	"fmt"
	"iter"
	"slices"
	"time"
)

// LongestWait is the largest maximum wait time that Warning Area Coordinates can hold.
const LongestWait = 254 * time.Second

// deviceDefault is the wait time that leaves the choice to the handset.
const deviceDefault = 255

// items yields the tag and the octets of each item, up to the first that is malformed.
func items(octets []byte) iter.Seq2[uint32, []byte] {
	return func(yield func(uint32, []byte) bool) {
		for len(octets) >= headerOctets {
			r := bits{octets: octets}
			tag := r.read(4)
			length := int(r.read(10))
			if length < headerOctets || length > len(octets) || !yield(tag, octets[:length]) {
				return
			}
			octets = octets[length:]
		}
	}
}

// MaxWait returns how long Warning Area Coordinates let a UE wait for its
// position (ATIS-0700041 5.2). It reports false if they leave that to the UE.
func MaxWait(coordinates []byte) (time.Duration, bool) {
	seconds := deviceDefault
	for tag, item := range items(coordinates) {
		if tag == tagWaitTime && len(item) > headerOctets {
			seconds = int(item[headerOctets])
		}
	}
	if seconds == deviceDefault {
		return 0, false
	}
	return time.Duration(seconds) * time.Second, true
}

// WithMaxWait returns a copy of Warning Area Coordinates that starts with a
// maximum wait time, in place of any that they had.
func WithMaxWait(coordinates []byte, wait time.Duration) ([]byte, error) {
	if wait < 0 || wait > LongestWait || wait%time.Second != 0 {
		return nil, fmt.Errorf("a maximum wait time of %v cannot be signalled; use whole seconds from 0s to %ds", wait, LongestWait/time.Second)
	}
	w := newItem(tagWaitTime, headerOctets+1)
	w.write(uint32(wait/time.Second), 8)
	out := w.octets
	read := 0
	for tag, item := range items(coordinates) {
		read += len(item)
		if tag != tagWaitTime {
			out = append(out, item...)
		}
	}
	out = slices.Concat(out, coordinates[read:])
	if len(out) > MaxCoordinates {
		return nil, fmt.Errorf("the coordinates take %d octets with a maximum wait time, and the limit is %d; use fewer corners", len(out), MaxCoordinates)
	}
	return out, nil
}
