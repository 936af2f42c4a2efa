package enb

import (
	"encoding/binary"
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/scheduler"
)

// Page is one UE's record, for a cell to send in that UE's next paging occasion. See [Transmitter.Page].
type Page struct {
	record          rrc.PagingRecord
	cycle, occasion lte.Duration
}

// page follows TS 36.413 8.5.2. The cycle is the shorter of the cell's and the UE's own (TS 36.304 7.1).
func (e *ENB) page(m *s1ap.Paging) {
	identity, ok := pagingIdentity(m.UEPagingID)
	if !ok || e.cfg.Page == nil {
		return
	}
	radio := e.cfg.Radio
	if cycles := scheduler.PagingCycles(); m.PagingDRX != nil && int(*m.PagingDRX) < len(cycles) {
		radio.PagingCycle = min(radio.PagingCycle, cycles[*m.PagingDRX])
	}
	p := Page{
		record: rrc.PagingRecord{UeIdentity: identity, CnDomain: rrc.PagingRecordCnDomain(m.CNDomain)},
		cycle:  radio.PagingCycle, occasion: radio.PagingOccasion(lte.UEID(m.UEIdentityIndexValue)),
	}
	for i := range e.cells {
		c := &e.cells[i]
		listed := func(item s1ap.TAIItemIEs) bool {
			return item.TAIItem != nil && ies.FromS1TAI(item.TAIItem.TAI) == c.tai()
		}
		if c.Attach && slices.ContainsFunc(m.TAIList, listed) {
			e.cfg.Page(i, p)
		}
	}
}

// pagingIdentity reports false for an identity that RRC cannot carry.
func pagingIdentity(id s1ap.UEPagingID) (rrc.PagingUEIdentity, bool) {
	if s := id.STMSI; s != nil {
		return rrc.PagingUEIdentity{STMSI: &rrc.STMSI{Mmec: rrc.MMEC(s.MMEC[0]), MTMSI: binary.BigEndian.Uint32(s.MTMSI[:])}}, true
	}
	const filler, fewestDigits = 0xF, 6
	var imsi rrc.IMSI
	for _, octet := range id.IMSI { // TS 36.413 9.2.3.11
		imsi = append(imsi, rrc.IMSIDigit(octet&0xF), rrc.IMSIDigit(octet>>4))
	}
	if last := len(imsi) - 1; last > 0 && imsi[last] == filler {
		imsi = imsi[:last]
	}
	return rrc.PagingUEIdentity{Imsi: imsi}, len(imsi) >= fewestDigits && slices.Max(imsi) <= 9
}

// An occasion is a subframe in which a cell pages some UEs.
type occasion struct {
	at      lte.Time
	records rrc.PagingRecordList
}

// maxPagingDelay is how many cycles a record waits for room. After that the MME will have paged again.
const maxPagingDelay = 4

// Page puts a record into the first occasion after now that has room for it, and
// returns that time, or [lte.Never]. A UE that listens then needs [node.Air] anew.
func (t *Transmitter) Page(now lte.Time, p Page) lte.Time {
	t.occasions = slices.DeleteFunc(t.occasions, func(o occasion) bool { return o.at < now })
	at := now
	for range maxPagingDelay {
		at = at.Next(p.cycle, p.occasion)
		i, found := slices.BinarySearchFunc(t.occasions, at, func(o occasion, at lte.Time) int { return int(o.at - at) })
		if !found {
			t.occasions = slices.Insert(t.occasions, i, occasion{at: at})
		}
		o := &t.occasions[i]
		if slices.ContainsFunc(o.records, p.repeats) {
			return at
		}
		if len(o.records) < rrc.MaxPageRec {
			o.records = append(o.records, p.record)
			return at
		}
	}
	return lte.Never
}

func (p Page) repeats(r rrc.PagingRecord) bool {
	own, other := p.record.UeIdentity, r.UeIdentity
	if own.STMSI != nil && other.STMSI != nil {
		return *own.STMSI == *other.STMSI && p.record.CnDomain == r.CnDomain
	}
	return own.STMSI == other.STMSI && slices.Equal(own.Imsi, other.Imsi) && p.record.CnDomain == r.CnDomain
}

// nextRecords returns the first occasion with records at first or whole cycles later, or nil.
func (t *Transmitter) nextRecords(first lte.Time, cycle lte.Duration) *occasion {
	for i := range t.occasions {
		if o := &t.occasions[i]; o.at >= first && o.at.Sub(first)%cycle == 0 {
			return o
		}
	}
	return nil
}
