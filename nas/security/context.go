package security

import (
	"crypto/subtle"
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/nas"
)

// Count is a NAS COUNT: 16 bits of overflow counter and 8 of sequence number (TS 24.301 4.4.3.1).
type Count uint32

// MaxCount is the last NAS COUNT before wrap-around.
const MaxCount Count = 1<<24 - 1

// The errors of a [Context], besides [ErrMAC].
var (
	ErrReplay      = errors.New("the NAS COUNT is not above the last one accepted")
	ErrWrapAround  = errors.New("the NAS COUNT has wrapped around")
	ErrUnprotected = errors.New("the message has no security header")
	ErrPartial     = errors.New("no algorithms have been selected")
)

// Context is one side's EPS NAS security context (TS 24.301 4.4.2). It is partial
// until [Context.Select], and a copy of it is independent.
type Context struct {
	KSI   nas.KSI
	KASME KASME
	// Sent is the COUNT of the next message to be sent. Received is the lowest
	// that can still be accepted. Above MaxCount, they have wrapped around.
	Sent, Received Count

	sends  nas.Direction
	full   bool
	signer Signer
	cipher Cipher
}

// NewContext returns a partial context for the side that sends in the given direction.
func NewContext(sends nas.Direction, ksi nas.KSI, kasme KASME) *Context {
	return &Context{KSI: ksi, KASME: kasme, sends: sends}
}

// Format hides the keys, whatever the verb.
func (c Context) Format(f fmt.State, _ rune) {
	fmt.Fprintf(f, "{KSI %d, %v, %v, sent %d, received %d}", c.KSI, c.signer, c.cipher, c.Sent, c.Received)
}

// Select derives the keys for a pair of algorithms. The counts go on.
func (c *Context) Select(integrity nas.EIA, ciphering nas.EEA) error {
	signer, err := NewSigner(integrity, c.KASME.IntegrityKey(integrity))
	if err != nil {
		return err
	}
	cipher, err := NewCipher(ciphering, c.KASME.CipheringKey(ciphering))
	if err != nil {
		return err
	}
	c.signer, c.cipher, c.full = signer, cipher, true
	return nil
}

// Full reports whether algorithms have been selected.
func (c *Context) Full() bool { return c.full }

// Integrity returns the selected integrity algorithm.
func (c *Context) Integrity() nas.EIA { return c.signer.algorithm }

// Ciphering returns the selected ciphering algorithm.
func (c *Context) Ciphering() nas.EEA { return c.cipher.algorithm }

// next uses up a COUNT. Only EIA0 may wrap around (TS 24.301 4.4.3.5).
func (c *Context) next() (Input, error) {
	if !c.full {
		return Input{}, ErrPartial
	}
	if c.Integrity() == nas.EIA0 {
		c.Sent &= MaxCount
	}
	if c.Sent > MaxCount {
		return Input{}, ErrWrapAround
	}
	c.Sent++
	return Input{Count: uint32(c.Sent - 1), Direction: c.sends}, nil
}

// Protect puts a security header before an encoded message, ciphers it if the
// header says so, and counts it.
func (c *Context) Protect(header nas.SecurityHeader, plain []byte) ([]byte, error) {
	if !header.Wraps() {
		return nil, ErrUnprotected
	}
	in, err := c.next()
	if err != nil {
		return nil, err
	}
	b := nas.PDU{Header: header, Sequence: uint8(in.Count), Body: plain}.Octets()
	if header.IsCiphered() {
		c.cipher.Apply(in, b[6:])
	}
	mac := c.signer.MAC(in, b[5:])
	copy(b[1:], mac[:])
	return b, nil
}

// ServiceRequest returns an encoded SERVICE REQUEST, and counts it (TS 24.301 9.9.3.28).
func (c *Context) ServiceRequest() ([]byte, error) {
	in, err := c.next()
	if err != nil {
		return nil, err
	}
	b, err := nas.Encode(&nas.ServiceRequest{KSI: c.KSI & 7, Sequence: uint8(in.Count & 31)})
	if err != nil {
		return nil, err
	}
	mac := c.signer.MAC(in, b[:2])
	copy(b[2:], mac[2:])
	return b, nil
}

// Open checks a protected message or a SERVICE REQUEST, and returns it deciphered,
// with its COUNT. It accepts no COUNT twice, except under EIA0, where it checks
// nothing. After an error the context is as it was.
func (c *Context) Open(pdu nas.PDU) (plain []byte, count Count, err error) {
	switch {
	case !c.full:
		return nil, 0, ErrPartial
	case pdu.Header == nas.ServiceRequestHeader && len(pdu.Body) >= 4:
		count, err = c.accept(Count(pdu.Body[1]&31), 32, pdu.Body[:2], pdu.Body[2:4])
	case pdu.Header.Wraps():
		count, err = c.accept(Count(pdu.Sequence), 256, append([]byte{pdu.Sequence}, pdu.Body...), pdu.MAC[:])
	default:
		err = ErrUnprotected
	}
	if err != nil {
		return nil, 0, err
	}
	plain = slices.Clone(pdu.Body)
	if pdu.Header.IsCiphered() {
		c.cipher.Apply(c.incoming(count), plain)
	}
	return plain, count, nil
}

func (c *Context) incoming(count Count) Input {
	return Input{Count: uint32(count), Direction: c.sends.Opposite()}
}

// accept takes the lowest unused COUNT that is sequence modulo period, if the MAC fits it.
func (c *Context) accept(sequence, period Count, signed, mac []byte) (Count, error) {
	count := c.Received + (sequence-c.Received)%period
	fits := func(count Count) bool {
		want := c.signer.MAC(c.incoming(count), signed)
		return subtle.ConstantTimeCompare(want[len(want)-len(mac):], mac) == 1
	}
	switch {
	case c.Integrity() == nas.EIA0:
		count &= MaxCount
	case count <= MaxCount && fits(count):
	case count >= period && fits(count-period):
		return 0, ErrReplay
	case count > MaxCount && fits(count&MaxCount):
		return 0, ErrWrapAround
	default:
		return 0, ErrMAC
	}
	c.Received = count + 1
	return count, nil
}
