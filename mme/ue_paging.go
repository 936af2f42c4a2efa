package mme

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

const pagingAttempts = 3

var (
	errUnreachable = errors.New("the UE has missed its periodic update")
	errConnected   = errors.New("the UE is connected")
)

// Page pages a registered UE by its S-TMSI, up to three times (TS 24.301
// 5.6.2.2). It refuses a UE that is connected, or has missed its periodic update.
func (m *MME) Page(imsi lte.IMSI) error {
	u := m.byIMSI[imsi]
	switch {
	case !m.isRegistered(u):
		return ErrNotRegistered
	case m.silentFor(u, mobileReachable):
		return errUnreachable
	case u.proved != nil:
		return errConnected
	}
	m.page(u, 1)
	return nil
}

func (m *MME) page(u *ue, attempt int) {
	guti := u.guti
	if u.hasOffer() && attempt%2 == 0 { // the UE may have either (5.4.1.6)
		guti = u.offered
	}
	stmsi := &s1ap.STMSI{MMEC: s1ap.MMECode{guti.MME.Code}}
	binary.BigEndian.PutUint32(stmsi.MTMSI[:], uint32(guti.MTMSI))
	paging := &s1ap.Paging{
		UEIdentityIndexValue: s1ap.UEIdentityIndexValue(u.imsi.UEID()),
		UEPagingID:           s1ap.UEPagingID{STMSI: stmsi},
		CNDomain:             s1ap.CNDomainPs,
		TAIList:              s1ap.TAIList{{TAIItem: &s1ap.TAIItem{TAI: ies.S1TAI(u.tai)}}},
	}
	for _, e := range m.enbs.byTAI[u.tai] {
		peer.SendS1(m.env, e.link, paging)
	}
	if u.held {
		return
	}
	u.paging.Start(m.env, t3413, func() {
		if attempt < pagingAttempts {
			m.page(u, attempt+1)
			return
		}
		m.env.Emit(node.Event{Type: node.Notice, Peer: u.name, Reason: fmt.Sprintf("the UE did not answer %d pagings", attempt)})
		if u.detach != nil {
			m.deregister(u)
		}
	})
}
