package console

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/view/web"
	"github.com/pwslab/pwslab/node"
)

// What is kept for a page that opens later. The UEs' events have a shelf of their own, or they would push out all else.
const (
	shelfEvents = 4000
	shelfBytes  = 8 << 20
	maxUEs      = 30
	maxUnlogged = 3 // of those UEs; only their alerts are known
)

type history struct {
	shelves  [2]shelf
	last     uint64
	ended    bool // a run has
	ues      map[node.Name]bool
	unlogged int
	read     map[string]position // by daemon
}

type position struct {
	boot string
	seq  api.Seq
}

type shelf struct {
	records []record
	bytes   int
}

type record struct {
	seq      uint64
	line     []byte
	digest   string
	protocol codec.Protocol
	pdu      []byte
}

// isNew tells a repeat, as when a daemon is found again at another address.
func (h *history) isNew(d api.Daemon, seq api.Seq) bool {
	if p := h.read[d.Name]; p.boot == d.Boot && seq <= p.seq {
		return false
	}
	if h.read == nil {
		h.read = map[string]position{}
	}
	h.read[d.Name] = position{d.Boot, seq}
	return true
}

func ofUE(t node.Type) bool {
	return t.IsRadio() || slices.Contains([]node.Type{node.Camped, node.Detached, node.Alert, node.Duplicate, node.Suppressed}, t)
}

// admits keeps to the first UEs that it hears of.
func (h *history) admits(e *node.Event, logged bool) bool {
	switch {
	case !ofUE(e.Type) || h.ues[e.Node]:
		return true
	case len(h.ues) >= maxUEs || !logged && h.unlogged >= maxUnlogged:
		return false
	case !logged:
		h.unlogged++
	}
	if h.ues == nil {
		h.ues = map[node.Name]bool{}
	}
	h.ues[e.Node] = true
	return true
}

func (h *history) add(e *node.Event) {
	h.last, h.ended = h.last+1, h.ended || e.Type == node.RunEnd
	r := record{seq: h.last, protocol: web.ProtocolOf(e), pdu: e.Bytes}
	e.Bytes = nil
	r.line = web.AppendEvent(nil, e)
	if r.protocol != "" {
		r.digest = digest(r.pdu)
		r.line = append(bytes.TrimSuffix(r.line, []byte(`"hex":""}`)), `"pdu":`...)
		r.line = append(strconv.AppendQuote(r.line, r.digest), '}')
	}
	s := &h.shelves[0]
	if ofUE(e.Type) && e.Type != node.Alert {
		s = &h.shelves[1]
	}
	s.records, s.bytes = append(s.records, r), s.bytes+r.size()
	for len(s.records) > shelfEvents || s.bytes > shelfBytes {
		s.bytes -= s.records[0].size()
		s.records[0], s.records = record{}, s.records[1:]
	}
}

func (r record) size() int { return len(r.line) + len(r.pdu) }

// after returns the records that are kept and follow seq, in order.
func (h *history) after(seq uint64) (records []record) {
	for _, s := range h.shelves {
		i, _ := slices.BinarySearchFunc(s.records, seq+1, func(r record, seq uint64) int { return cmp.Compare(r.seq, seq) })
		records = append(records, s.records[i:]...)
	}
	slices.SortFunc(records, func(a, b record) int { return cmp.Compare(a.seq, b.seq) })
	return records
}

func (h *history) message(digest string) (record, bool) {
	for _, s := range h.shelves {
		if i := slices.IndexFunc(s.records, func(r record) bool { return r.digest == digest }); i >= 0 {
			return s.records[i], true
		}
	}
	return record{}, false
}
