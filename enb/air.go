package enb

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// Plan is what a cell sends, before it is encoded. A clone of a
// [scheduler.Schedule] is one; a wrapper round it can add scheduling faults.
type Plan interface {
	Radio() scheduler.Radio
	Listing(lte.Time) scheduler.Listing
	NextPaging(first lte.Time) scheduler.Paging
	NextSI(sib lte.SIB, after lte.Time) scheduler.Transmission
}

// Transmitter turns a cell's plans into RRC bytes, and encodes each message once.
type Transmitter struct {
	cell   Cell
	radio  scheduler.Radio // the settings for which the messages below were encoded
	sib1   map[scheduler.Listing][]byte
	sib2   []byte
	paging [2][2][]byte // by etws and cmas

	occasions []occasion // that have paging records, in order of time
}

// NewTransmitter returns the transmitter of a cell.
func NewTransmitter(cell Cell) *Transmitter { return &Transmitter{cell: cell} }

// Air returns what one UE hears of a plan. Each UE needs a plan of its own.
func (t *Transmitter) Air(plan Plan) node.Air { return air{t, plan} }

type air struct {
	tx   *Transmitter
	plan Plan
}

// useRadio drops the encoded messages if the settings have changed.
func (t *Transmitter) useRadio(radio scheduler.Radio) {
	if t.radio != radio {
		t.radio = radio
		t.sib1 = map[scheduler.Listing][]byte{}
		t.sib2 = encodeSIB2(t.cell, radio)
	}
}

func (a air) SIB1(at lte.Time) []byte {
	a.tx.useRadio(a.plan.Radio())
	listing := a.plan.Listing(at)
	bytes, ok := a.tx.sib1[listing]
	if !ok {
		bytes = encodeSIB1(a.tx.cell, a.tx.radio, listing)
		a.tx.sib1[listing] = bytes
	}
	return bytes
}

func (a air) SIB2() []byte {
	a.tx.useRadio(a.plan.Radio())
	return a.tx.sib2
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (a air) Paging(first lte.Time) (lte.Time, []byte) {
	p := a.plan.NextPaging(first)
	if o := a.tx.nextRecords(first, a.plan.Radio().PagingCycle); o != nil && o.at <= p.At {
		if o.at < p.At {
			p = scheduler.Paging{} // no warning is flagged in this one
		}
		return o.at, encodePaging(p, o.records)
	}
	if p.At == lte.Never {
		return lte.Never, nil
	}
	bytes := &a.tx.paging[bit(p.ETWS)][bit(p.CMAS)]
	if *bytes == nil {
		*bytes = encodePaging(p, nil)
	}
	return p.At, *bytes
}

func (a air) SI(w node.Window, after lte.Time) (lte.Time, []byte) {
	first := scheduler.Transmission{At: lte.Never}
	for sib := lte.SIB10; sib <= lte.SIB12; sib++ {
		if t := a.plan.NextSI(sib, after); t.At < first.At && w.Holds(t.At) {
			first = t
		}
	}
	if first.Broadcast == nil {
		return first.At, nil
	}
	return first.At, first.Broadcast.Messages[first.Segment]
}
