package per

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// OID reads an OBJECT IDENTIFIER (24; X.690 8.19) in dotted form.
func (r *Reader) OID(what string) string {
	b := r.OpenBytes()
	var text []byte
	var arc uint64
	for i, c := range b {
		if arc>>57 != 0 || arc == 0 && c == 0x80 {
			break
		}
		arc = arc<<7 | uint64(c&0x7F)
		if c >= 0x80 {
			continue
		}
		if text == nil {
			first := min(arc/40, 2)
			text, arc = strconv.AppendUint(text, first, 10), arc-40*first
		}
		text, arc = strconv.AppendUint(append(text, '.'), arc, 10), 0
		if i == len(b)-1 {
			return string(text)
		}
	}
	r.Fail(what, fmt.Errorf("%w object identifier", ErrMalformed))
	return ""
}

// OID writes an OBJECT IDENTIFIER given in dotted form.
func (w *Writer) OID(dotted, what string) {
	arcs, ok := parseOID(dotted)
	if !ok {
		w.Fail(what, fmt.Errorf("%w object identifier %q; write it like 1.3.6.1", ErrMalformed, dotted))
		return
	}
	m := w.Open()
	arcs[1] += 40 * arcs[0]
	for _, arc := range arcs[1:] {
		for shift := 63; shift > 0; shift -= 7 {
			if arc>>shift != 0 {
				w.Bits(0x80|arc>>shift&0x7F, 8)
			}
		}
		w.Bits(arc&0x7F, 8)
	}
	w.Close(m)
}

func parseOID(dotted string) (arcs []uint64, ok bool) {
	for part := range strings.SplitSeq(dotted, ".") {
		arc, err := strconv.ParseUint(part, 10, 64)
		if err != nil {
			return nil, false
		}
		arcs = append(arcs, arc)
	}
	return arcs, len(arcs) >= 2 && (arcs[0] < 2 && arcs[1] < 40 || arcs[0] == 2 && arcs[1] <= math.MaxUint64-80)
}
