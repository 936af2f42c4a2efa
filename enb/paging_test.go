package enb_test

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/s1ap"
)

func paging(index s1ap.UEIdentityIndexValue, tmsi byte, tac lte.TAC) *s1ap.Paging {
	return &s1ap.Paging{
		UEIdentityIndexValue: index, UEPagingID: s1ap.UEPagingID{STMSI: &s1ap.STMSI{MMEC: [1]byte{1}, MTMSI: [4]byte{3: tmsi}}},
		TAIList: s1ap.TAIList{{TAIItem: &s1ap.TAIItem{TAI: ies.S1TAI(lte.TAI{PLMN: plmn, TAC: tac})}}},
	}
}

// pagingSite is a site whose cells keep their transmitters.
type pagingSite struct {
	*site
	tx [3]*enb.Transmitter
}

func newPagingSite(t *testing.T) *pagingSite {
	p := &pagingSite{}
	p.site = setUpSite(t, withAttach, func(cfg *enb.Config) {
		cfg.Page = func(cell int, page enb.Page) { p.tx[cell].Page(p.Now(), page) }
	})
	for i := range p.tx {
		p.tx[i] = enb.NewTransmitter(p.cfg.Cells[i])
	}
	return p
}

// heard words the first paging in a cell's occasion at first or whole cycles later.
func (p *pagingSite) heard(cell int, first lte.Time) string {
	at, pdu := p.tx[cell].Air(p.schedules[cell].Clone()).Paging(first)
	if at == lte.Never {
		return "none"
	}
	m, err := rrc.DecodePCCHMessage(pdu)
	if err != nil {
		p.t.Fatalf("%v", err)
	}
	records := ies.Map(m.Message.C1.Paging.PagingRecordList, func(r rrc.PagingRecord) string {
		if id := r.UeIdentity.STMSI; id != nil {
			return fmt.Sprint(id.MTMSI)
		}
		return fmt.Sprintf("%d", r.UeIdentity.Imsi)
	})
	return fmt.Sprint(at, " ", records, " etws ", m.Message.C1.Paging.EtwsIndication != nil)
}

// TS 36.413 8.5.2, TS 36.304 7.1: with nB = T, the UE_ID 5 listens in subframe 9 of frame 5.
func TestAUEIsPagedOnceInItsOccasionInTheListedAreas(t *testing.T) {
	p := newPagingSite(t)
	p.mme.Give(t, paging(5, 7, 1))
	p.mme.Give(t, paging(5, 7, 1))
	p.mme.Give(t, paging(5+128, 8, 1))
	nodetest.Equal(t, "the first cell", p.heard(0, 59), "59 [7 8] etws false")
	nodetest.Equal(t, "the second", p.heard(1, 59), "59 [7 8] etws false")
	nodetest.Equal(t, "another tracking area", p.heard(2, 59), "none")
	nodetest.Equal(t, "another occasion", p.heard(0, 69), "none")
	nodetest.Equal(t, "the next cycle", p.heard(0, 59+1280), "none")
}

func TestPagingByIMSI(t *testing.T) {
	p := newPagingSite(t)
	m := paging(5, 0, 1)
	m.UEPagingID = s1ap.UEPagingID{IMSI: s1ap.IMSI{0x00, 0x01, 0x21, 0xF3}}
	p.mme.Give(t, m)
	nodetest.Equal(t, "the paging", p.heard(0, 59), "59 [[0 0 1 0 1 2 3]] etws false")
}

// TS 36.331 6.2.2: maxPageRec is 16.
func TestARecordWithoutRoomWaitsForTheNextCycle(t *testing.T) {
	p := newPagingSite(t)
	for tmsi := range byte(17) {
		p.mme.Give(t, paging(5, tmsi, 1))
	}
	nodetest.Equal(t, "the next cycle", p.heard(0, 59+1280), "1339 [16] etws false")
}

// TS 36.331 5.3.2.2
func TestOnePagingCarriesRecordsAndAWarningsFlag(t *testing.T) {
	p := newPagingSite(t)
	p.write(&request{MessageIdentifier: 4352, SerialNumber: 1, NumberofBroadcastRequest: 1, WarningType: &s1ap.WarningType{1, 0x80}})
	p.mme.Give(t, paging(50, 7, 1))
	nodetest.Equal(t, "with the record", p.heard(0, 509), "509 [7] etws true")
	nodetest.Equal(t, "after it", p.heard(0, 509+1280), "1789 [] etws true")
}

// TS 36.331 5.2.1.2, 5.2.2.3
func TestACellThatTakesUEsSendsSIB3(t *testing.T) {
	for attach, s := range map[bool]*site{false: newSite(t), true: newSite(t, withAttach)} {
		sib1, err := rrc.DecodeBCCHDLSCHMessage(s.air(0).SIB1(5))
		if err != nil {
			t.Fatal(err)
		}
		si, err := rrc.DecodeBCCHDLSCHMessage(s.air(0).SIB2())
		if err != nil {
			t.Fatal(err)
		}
		blocks := si.Message.C1.SystemInformation.CriticalExtensions.SystemInformationR8.SibTypeAndInfo
		mapped := fmt.Sprint(sib1.Message.C1.SystemInformationBlockType1.SchedulingInfoList[0].SibMappingInfo)
		nodetest.Equal(t, "listed", mapped == "[sibType3]", attach)
		nodetest.Equal(t, "sent", blocks[len(blocks)-1].Sib3 != nil, attach)
	}
}
