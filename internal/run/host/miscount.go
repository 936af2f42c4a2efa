package host

import (
	"math"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// miscount makes an eNB broadcast once too often or too seldom, by changing the count that it reads.
func (f *faults) miscount(pdu []byte) []byte {
	if f.surplus == 0 && len(f.altered) == 0 {
		return pdu
	}
	decoded, _ := s1ap.Decode(pdu)
	m, ok := decoded.(*s1ap.WriteReplaceWarningRequest)
	if !ok {
		return pdu
	}
	id := cbs.Reference{MessageID: cbs.MessageID(m.MessageIdentifier), Serial: cbs.SerialNumber(m.SerialNumber)}
	asked := int(m.NumberofBroadcastRequest)
	delete(f.altered, id)
	count := asked + f.surplus
	if f.surplus == 0 || asked == 0 || count == 0 || count > math.MaxUint16 || m.RepetitionPeriod == 0 {
		return pdu
	}
	m.NumberofBroadcastRequest = s1ap.NumberofBroadcastRequest(count)
	changed, err := s1ap.Encode(m)
	if err != nil {
		return pdu
	}
	if f.altered == nil {
		f.altered = map[cbs.Reference]int{}
	}
	f.altered[id] = asked
	return changed
}

// restoreCount puts the requested count back into an event, so that the checker can catch the miscount.
func (f *faults) restoreCount(e *node.Event) {
	if asked, ok := f.altered[e.Reference()]; ok && e.Type == node.BroadcastStart && e.Repeat > 0 {
		e.Broadcasts = asked
	}
}
