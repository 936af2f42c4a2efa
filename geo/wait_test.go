package geo_test

import (
	"bytes"
	"testing"
	"time"

	"github.com/pwslab/pwslab/geo"
)

func TestTheMaximumWaitTime(t *testing.T) {
	circle, _, err := geo.EncodeCoordinates(geo.Area{Circles: []geo.Circle{{Radius: 1000}}})
	if err != nil {
		t.Fatal(err)
	}
	leftToTheUE := append(bytes.Clone(circle), 0x10, 0x0C, 255)
	for _, before := range [][]byte{circle, leftToTheUE} {
		if _, ok := geo.MaxWait(before); ok {
			t.Errorf("%x has a wait time", before)
		}
		got, err := geo.WithMaxWait(before, 20*time.Second)
		if err != nil || !bytes.Equal(got, append([]byte{0x10, 0x0C, 20}, circle...)) {
			t.Errorf("%x, %v", got, err)
		}
		if wait, ok := geo.MaxWait(got); !ok || wait != 20*time.Second {
			t.Errorf("read as %v, %v", wait, ok)
		}
	}
	for _, wait := range []time.Duration{-time.Second, 255 * time.Second, 1500 * time.Millisecond} {
		if _, err := geo.WithMaxWait(circle, wait); err == nil {
			t.Errorf("%v was encoded", wait)
		}
	}
	if _, err := geo.WithMaxWait(make([]byte, geo.MaxCoordinates), 0); err == nil {
		t.Error("the coordinates grew beyond their limit")
	}
}
