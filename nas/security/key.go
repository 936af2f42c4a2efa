// Package security is the security of EPS (TS 33.401): authentication with
// Milenage, the key hierarchy, the algorithms EEA and EIA 0 to 3, and the context
// that protects NAS messages.
//
// Keys do not show their value when they are printed or marshalled. Slice one to get it.
package security

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
)

const hidden = "(secret)"

// Key is a key of 128 bits: K, OP, OPc, CK, IK, or that of an algorithm.
type Key [16]byte

// ParseKey reads 32 hex digits. Its error does not repeat them.
func ParseKey(text string) (Key, error) {
	var k Key
	if len(text) != 2*len(k) {
		return k, fmt.Errorf("a key is 32 hex digits, and this has %d characters", len([]rune(text)))
	}
	if _, err := hex.Decode(k[:], []byte(text)); err != nil {
		return Key{}, errors.New("a key is 32 hex digits, and this has other characters")
	}
	return k, nil
}

// Format hides the key, whatever the verb.
func (Key) Format(f fmt.State, _ rune) { hide(f) }

// MarshalText hides the key.
func (Key) MarshalText() ([]byte, error) { return []byte(hidden), nil }

// KASME is the key that an authentication leaves in the UE and the MME.
type KASME [32]byte

// Format hides the key, whatever the verb.
func (KASME) Format(f fmt.State, _ rune) { hide(f) }

// MarshalText hides the key.
func (KASME) MarshalText() ([]byte, error) { return []byte(hidden), nil }

// KeNB is the key of a radio connection, or a next hop key.
type KeNB [32]byte

// Format hides the key, whatever the verb.
func (KeNB) Format(f fmt.State, _ rune) { hide(f) }

// MarshalText hides the key.
func (KeNB) MarshalText() ([]byte, error) { return []byte(hidden), nil }

func hide(w io.Writer) { _, _ = io.WriteString(w, hidden) }

// derive is the key derivation function (A.1).
func derive(key []byte, fc byte, parameters ...[]byte) [32]byte {
	input := append(make([]byte, 0, 48), fc)
	for _, p := range parameters {
		input = binary.BigEndian.AppendUint16(append(input, p...), uint16(len(p)))
	}
	return hmacSHA256(key, input)
}

// hmacSHA256 follows RFC 2104 for a key of at most one block. An attach derives
// a dozen keys, and package hmac would allocate more than all its messages do.
func hmacSHA256(key, message []byte) [sha256.Size]byte {
	const innerPad, outerPad = 0x36, 0x5C
	var room [2 * sha256.BlockSize]byte
	block := room[:sha256.BlockSize]
	copy(block, key)
	for i := range block {
		block[i] ^= innerPad
	}
	inner := sha256.Sum256(append(block, message...))
	for i := range block {
		block[i] ^= innerPad ^ outerPad
	}
	return sha256.Sum256(append(block, inner[:]...))
}

// deriveKASME follows A.2.
func deriveKASME(ck, ik Key, serving lte.PLMN, sqnXorAK []byte) KASME {
	plmn := serving.NASOctets()
	return derive(append(ck[:], ik[:]...), 0x10, plmn[:], sqnXorAK)
}

// KeNB derives the key of a radio connection from an uplink NAS COUNT (A.3).
func (k KASME) KeNB(uplink Count) KeNB {
	return derive(k[:], 0x11, binary.BigEndian.AppendUint32(nil, uint32(uplink)))
}

// NextHop derives NH from the first KeNB, or from the NH before it (A.4).
func (k KASME) NextHop(previous KeNB) KeNB { return derive(k[:], 0x12, previous[:]) }

// The algorithm type distinguishers of A.7.
const (
	nasCiphering = iota + 1
	nasIntegrity
	rrcCiphering
	rrcIntegrity
	userPlaneCiphering
)

func algorithmKey(parent [32]byte, distinguisher, algorithm byte) Key {
	long := derive(parent[:], 0x15, []byte{distinguisher}, []byte{algorithm})
	return Key(long[16:])
}

// CipheringKey derives KNASenc (A.7).
func (k KASME) CipheringKey(a nas.EEA) Key { return algorithmKey(k, nasCiphering, byte(a)) }

// IntegrityKey derives KNASint (A.7).
func (k KASME) IntegrityKey(a nas.EIA) Key { return algorithmKey(k, nasIntegrity, byte(a)) }

// CipheringKey derives KRRCenc (A.7).
func (k KeNB) CipheringKey(a nas.EEA) Key { return algorithmKey(k, rrcCiphering, byte(a)) }

// IntegrityKey derives KRRCint (A.7).
func (k KeNB) IntegrityKey(a nas.EIA) Key { return algorithmKey(k, rrcIntegrity, byte(a)) }

// UserPlaneKey derives KUPenc (A.7).
func (k KeNB) UserPlaneKey(a nas.EEA) Key { return algorithmKey(k, userPlaneCiphering, byte(a)) }

// HashMME returns the eight octets by which a UE can tell that its plain ATTACH
// REQUEST or TRACKING AREA UPDATE REQUEST arrived unchanged (I.2).
func HashMME(request []byte) nas.Octets {
	mac := hmac.New(sha256.New, make([]byte, 32))
	mac.Write(request)
	return mac.Sum(nil)[24:]
}
