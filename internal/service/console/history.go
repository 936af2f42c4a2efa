package console

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/record/merge"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/view/web"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/node"
)

// Bounds on what is kept for a page that opens later.
const (
	bufferEvents = 4000
	bufferBytes  = 8 << 20
	maxUEs       = 30
	maxUnlogged  = 3 // of those UEs; only their alerts are known
)

// history keeps the recent events, ready for a page.
type history struct {
	// What UEs read and signal is so much that it would push all else out of a shared buffer.
	network, radio, signalling buffer

	words    wording.Describer
	sent     merge.Submissions
	last     uint64              // the number of the newest record
	ended    bool                // a run_end event has come
	ues      map[node.Name]bool  // whose events are kept
	unlogged int                 // how many of them are not logged
	read     map[string]position // by daemon
}

// position is how far a daemon's stream has been read.
type position struct {
	boot string
	seq  api.Seq
}

// buffer drops its oldest records when it is full.
type buffer struct {
	records []record
	bytes   int
}

type record struct {
	seq   uint64
	event json.RawMessage // a [web.Event]

	// Of an event with bytes, which the page asks for by their digest.
	digest   string
	protocol codec.Protocol
	pdu      []byte
}

// isNew reports false for an event that was read before, as when a daemon is found again at another address.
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

func ofUE(t node.Type) bool { return t.Roles() == node.RoleUE }

// admits reports whether an event is to be kept. Of the UEs, only the first few that have an event are.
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
	h.sent.Add(e)
	h.sent.Label(e)
	h.last++
	h.ended = h.ended || e.Type == node.RunEnd
	r := record{seq: h.last, protocol: web.ProtocolOf(e), pdu: web.PDUOf(e)}
	if r.protocol != "" {
		sum := sha256.Sum256(r.pdu)
		r.digest = hex.EncodeToString(sum[:8])
	}
	r.event, _ = json.Marshal(web.Event{Event: e, Phrase: h.words.Describe(e), PDU: r.digest}) // it was read from JSON
	switch {
	case wording.AboutUE(e):
		h.signalling.add(r)
	case ofUE(e.Type) && e.Type != node.Alert:
		h.radio.add(r)
	default:
		h.network.add(r)
	}
}

func (b *buffer) add(r record) {
	b.records = append(b.records, r)
	b.bytes += r.size()
	for len(b.records) > bufferEvents || b.bytes > bufferBytes {
		b.bytes -= b.records[0].size()
		b.records[0] = record{} // so that its bytes can be collected
		b.records = b.records[1:]
	}
}

func (r record) size() int { return len(r.event) + len(r.pdu) }

// after returns the records that are kept and follow seq, in order.
func (h *history) after(seq uint64) (records []record) {
	for _, b := range []buffer{h.network, h.radio, h.signalling} {
		i, _ := slices.BinarySearchFunc(b.records, seq+1, func(r record, seq uint64) int { return cmp.Compare(r.seq, seq) })
		records = append(records, b.records[i:]...)
	}
	slices.SortFunc(records, func(a, b record) int { return cmp.Compare(a.seq, b.seq) })
	return records
}

func (h *history) message(digest string) (record, bool) {
	for _, b := range []buffer{h.network, h.radio, h.signalling} {
		if i := slices.IndexFunc(b.records, func(r record) bool { return r.digest == digest }); i >= 0 {
			return b.records[i], true
		}
	}
	return record{}, false
}
