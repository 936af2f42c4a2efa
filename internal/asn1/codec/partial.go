package codec

import (
	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/x697"
)

// Partial returns what can be read of a PDU that [ToJSON] refuses, or nil if that is nothing.
func Partial(p Protocol, pdu []byte) []byte {
	t, variant, err := p.root()
	if err != nil {
		return nil
	}
	if p.pdu() != nil {
		pdu = p.salvaged(pdu)
	}
	if len(pdu) == 0 {
		return nil
	}
	return x697.Partial(t, variant, pdu)
}

// salvaged puts the whole IEs of a broken frame into a sound one. It is nil if there are none.
func (p Protocol) salvaged(pdu []byte) []byte {
	if _, err := ap.ReadFrame(p.pdu(), pdu); err == nil {
		return pdu
	}
	frame, ok := ap.SalvageFrame(p.pdu(), pdu)
	if !ok {
		return nil
	}
	sound, err := frame.Encode()
	if err != nil {
		return nil
	}
	return sound
}
