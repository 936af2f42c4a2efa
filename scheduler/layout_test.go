package scheduler_test

import (
	"testing"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

func TestLayout(t *testing.T) {
	for _, c := range []struct {
		name                               string
		sib                                lte.SIB
		segmentSize, contents, coordinates int
		want                               scheduler.Layout
	}{
		{"no contents", lte.SIB12, 200, 0, 10, scheduler.Layout{}},
		{"one page", lte.SIB11, 200, 84, 0, scheduler.Layout{Segments: 1, ContentsSize: 200}},
		{"the size is raised for 64 segments", lte.SIB11, 1, 1246, 0, scheduler.Layout{Segments: 63, ContentsSize: 20}},
		{"SIB12 holds less than SIB11", lte.SIB12, 267, 267, 0, scheduler.Layout{Segments: 2, ContentsSize: 263}},
		{"SIB11 has no coordinates", lte.SIB11, 200, 84, 500, scheduler.Layout{Segments: 1, ContentsSize: 200}},
		{"coordinates that just fit", lte.SIB12, 200, 84, 173, scheduler.Layout{Segments: 1, ContentsSize: 200, CoordinatesSize: 173}},
		{"coordinates add a segment", lte.SIB12, 200, 84, 174, scheduler.Layout{Segments: 2, ContentsSize: 42, CoordinatesSize: 87}},
	} {
		r := scheduler.Radio{SegmentSize: c.segmentSize}
		if got := r.Layout(c.sib, c.contents, c.coordinates); got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.name, got, c.want)
		}
	}
}
