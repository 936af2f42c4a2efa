// Package srb carries RRC messages over the signalling radio bearers of one
// connection, for both the UE and the eNB.
//
// A message on the link is the bearer's number in one octet, and then what the
// bearer carries: on SRB0 an RRC message, and on the others a PDCP PDU, which is
// a sequence number, an RRC message and a MAC-I (TS 36.323 6.2.2). The link
// stands for RLC in acknowledged mode, so it reorders nothing.
// Messages are integrity protected once security is active, and never ciphered.
package srb

import (
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

// ID is the number of a signalling radio bearer (TS 36.331 4.2.2).
type ID uint8

// The bearers.
const (
	SRB0 ID = iota // the common control channel
	SRB1           // RRC, and NAS until there is an SRB2
	SRB2           // NAS
)

const (
	snMask = 1<<5 - 1
	macLen = len(nas.MAC{})
)

// Bearers is one end of a connection's bearers.
type Bearers struct {
	sends          nas.Direction
	sent, received [SRB2 + 1]uint32 // the next COUNT
	signer         *security.Signer // nil until security is active
}

// New returns the end that sends in that direction.
func New(sends nas.Direction) Bearers { return Bearers{sends: sends} }

// Secure starts integrity protection in both directions.
func (b *Bearers) Secure(algorithm nas.EIA, key security.KeNB) error {
	signer, err := security.NewSigner(algorithm, key.IntegrityKey(algorithm))
	if err == nil {
		b.signer = &signer
	}
	return err
}

// Unsecure goes back to no protection, after a security mode procedure that failed.
func (b *Bearers) Unsecure() { b.signer = nil }

// Secured reports whether messages are protected.
func (b *Bearers) Secured() bool { return b.signer != nil }

// Wrap returns what the link carries for an RRC message.
func (b *Bearers) Wrap(id ID, rrc []byte) []byte {
	pdu := append(make([]byte, 0, 2+len(rrc)+macLen), byte(id))
	if id == SRB0 {
		return append(pdu, rrc...)
	}
	count := b.sent[id]
	b.sent[id]++
	pdu = append(pdu, byte(count&snMask))
	pdu = append(pdu, rrc...)
	mac := b.mac(id, count, b.sends, pdu[1:])
	return append(pdu, mac[:]...)
}

// mac follows TS 36.323 5.7. It is zero without security.
func (b *Bearers) mac(id ID, count uint32, direction nas.Direction, signed []byte) nas.MAC {
	if b.signer == nil {
		return nas.MAC{}
	}
	return b.signer.MAC(security.Input{Count: count, Bearer: uint8(id) - 1, Direction: direction}, signed)
}

// Message is a received RRC message, whose integrity has yet to be checked.
type Message struct {
	Bearer ID
	RRC    []byte

	count  uint32
	signed []byte
	mac    nas.MAC
}

// Unwrap reads what the link carried. It reports false if that is cut short.
func (b *Bearers) Unwrap(pdu []byte) (Message, bool) {
	if len(pdu) < 2 || ID(pdu[0]) > SRB2 {
		return Message{}, false
	}
	id := ID(pdu[0])
	if id == SRB0 {
		return Message{RRC: pdu[1:]}, true
	}
	end := len(pdu) - macLen
	if end < 3 {
		return Message{}, false
	}
	count := b.received[id] + (uint32(pdu[1])-b.received[id])&snMask // TS 36.323 5.1.2.2
	b.received[id] = count + 1
	return Message{Bearer: id, RRC: pdu[2:end], count: count, signed: pdu[1:end], mac: nas.MAC(pdu[end:])}, true
}

// Intact reports whether a message has the MAC-I that the present key gives.
func (b *Bearers) Intact(m *Message) bool {
	from := nas.Uplink
	if b.sends == nas.Uplink {
		from = nas.Downlink
	}
	return m.Bearer == SRB0 || b.signer == nil || m.mac == b.mac(m.Bearer, m.count, from, m.signed)
}
