package scheduler

import "github.com/pwslab/pwslab/lte"

// The octets of a first segment in an SI message of 2216 bits (TS 36.331 5.2.1.1).
const (
	sib12Room            = 263
	sib12CoordinatesRoom = sib12Room - 6 // less the extension group's bitmap and lengths
)

// Layout is how a warning's contents and coordinates are cut into segments.
// Each segment takes the given number of octets of both, for as long as any are left.
type Layout struct {
	Segments        int
	ContentsSize    int
	CoordinatesSize int
}

// Layout cuts that many octets of contents and of Warning Area Coordinates
// into the segments of SIB11 or SIB12. Without contents there are no segments.
//
// The contents are cut by SegmentSize, which is raised if [MaxSegments] would
// not hold them. Only SIB12 carries coordinates. They are spread evenly, and
// segments are added until both parts fit an SI message.
func (r Radio) Layout(sib lte.SIB, contents, coordinates int) Layout {
	if contents <= 0 {
		return Layout{}
	}
	size := max(r.SegmentSize, ceilDiv(contents, MaxSegments))
	if sib == lte.SIB12 {
		size = min(size, sib12Room)
	}
	l := Layout{Segments: ceilDiv(contents, size), ContentsSize: size}
	if sib != lte.SIB12 || coordinates <= 0 {
		return l
	}
	for {
		l.CoordinatesSize = ceilDiv(coordinates, l.Segments)
		if min(l.ContentsSize, contents)+l.CoordinatesSize <= sib12CoordinatesRoom {
			return l
		}
		l.Segments++
		l.ContentsSize = ceilDiv(contents, l.Segments)
	}
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
