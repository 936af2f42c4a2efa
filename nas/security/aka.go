package security

import (
	"encoding/binary"
	"errors"

	"github.com/free5gc/util/milenage"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
)

// SQN is the 48-bit sequence number of an authentication (TS 33.102 6.3).
type SQN uint64

// MaxSQN is the largest sequence number.
const MaxSQN SQN = 1<<48 - 1

func (s SQN) octets() []byte { return binary.BigEndian.AppendUint64(nil, uint64(s))[2:] }

func readSQN(b []byte) (s SQN) {
	for _, octet := range b {
		s = s<<8 | SQN(octet)
	}
	return s
}

// AMF is the authentication management field.
type AMF uint16

// SeparationBit marks a vector as made for EPS (6.1.1).
const SeparationBit AMF = 0x8000

// ErrMAC reports a MAC that the keys do not give.
var ErrMAC = errors.New("the MAC is wrong")

// Credentials are the secrets that a USIM and its HSS share. The algorithm is Milenage (TS 35.206).
type Credentials struct{ K, OPc Key }

// DeriveOPc combines a subscriber's key with the operator's.
func DeriveOPc(k, op Key) Key {
	opc, err := milenage.GenerateOPc(k[:], op[:])
	mustFit(err)
	return Key(opc)
}

// mustFit is for calls that fail only on wrong lengths, which the types rule out.
func mustFit(err error) {
	if err != nil {
		panic(err)
	}
}

// Vector is an EPS authentication vector (6.1.2).
type Vector struct {
	RAND  nas.RAND
	AUTN  nas.AUTN
	XRES  nas.Octets
	KASME KASME
}

// Vector makes a challenge, as the HSS does.
func (c Credentials) Vector(rand nas.RAND, sqn SQN, amf AMF, serving lte.PLMN) Vector {
	ik, ck, xres, autn, err := milenage.GenerateAKAParameters(c.OPc[:], c.K[:], rand[:], sqn.octets(), []byte{byte(amf >> 8), byte(amf)})
	mustFit(err)
	return Vector{RAND: rand, AUTN: nas.AUTN(autn), XRES: xres, KASME: deriveKASME(Key(ck), Key(ik), serving, autn[:6])}
}

// Answer is what a UE makes of a genuine challenge. It has yet to judge SQN and AMF.
type Answer struct {
	SQN    SQN
	AMF    AMF
	RES    nas.Octets
	CK, IK Key
	KASME  KASME
}

// Answer checks the MAC of a challenge, as the USIM does. The only error is [ErrMAC].
func (c Credentials) Answer(rand nas.RAND, autn nas.AUTN, serving lte.PLMN) (Answer, error) {
	sqn, _, ik, ck, res, err := milenage.GenerateKeysWithAUTN(c.OPc[:], c.K[:], rand[:], autn[:])
	if err != nil {
		return Answer{}, ErrMAC // the library's error holds the right MAC
	}
	a := Answer{SQN: readSQN(sqn), AMF: AMF(binary.BigEndian.Uint16(autn[6:])), RES: res, CK: Key(ck), IK: Key(ik)}
	a.KASME = deriveKASME(a.CK, a.IK, serving, autn[:6])
	return a, nil
}

// AUTS makes the token with which a USIM tells the highest SQN that it has accepted (TS 33.102 6.3.3).
func (c Credentials) AUTS(rand nas.RAND, highest SQN) nas.AUTS {
	auts, err := milenage.GenerateAUTS(c.OPc[:], c.K[:], rand[:], highest.octets())
	mustFit(err)
	return nas.AUTS(auts)
}

// OpenAUTS is the inverse of [Credentials.AUTS]. The only error is [ErrMAC].
func (c Credentials) OpenAUTS(rand nas.RAND, auts nas.AUTS) (SQN, error) {
	sqn, err := milenage.ValidateAUTS(c.OPc[:], c.K[:], rand[:], auts[:])
	if err != nil {
		return 0, ErrMAC
	}
	return readSQN(sqn), nil
}
