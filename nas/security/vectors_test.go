package security

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
)

type vector struct {
	Kind, Source                                              string
	K, OP, OPc, RAND, SQN, AMF, RES, XRES, CK, IK, AUTN, AUTS nas.Octets
	Key, Plaintext, Ciphertext, Message, MAC, Hash            nas.Octets
	PLMN, KASME, KeNB, NH                                     nas.Octets
	AKStar                                                    nas.Octets `json:"ak_star"`
	SQNXorAK                                                  nas.Octets `json:"sqn_xor_ak"`
	SQNMS                                                     nas.Octets `json:"sqn_ms"`
	Parent                                                    nas.Octets `json:"parent_key"`
	SyncInput                                                 nas.Octets `json:"sync_input"`
	Protected                                                 nas.Octets `json:"protected_message"`
	Uplink                                                    Count      `json:"ul_nas_count"`
	Count                                                     uint32
	Bearer, Distinguisher, Algorithm, EIA, EEA                uint8
	Direction                                                 nas.Direction
	Bits                                                      int
	Valid                                                     bool
}

func same(t *testing.T, name string, got, want []byte) {
	t.Helper()
	if !bytes.Equal(got, want) {
		t.Errorf("%s is %x, want %x", name, got, want)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestVectors(t *testing.T) {
	text, err := os.ReadFile(testenv.Shared(t, "nas", "nas-security-vectors.jsonl"))
	check(t, err)
	for line := range bytes.Lines(text) {
		var v vector
		check(t, json.Unmarshal(line, &v))
		t.Run(v.Kind, func(t *testing.T) {
			t.Log(v.Source)
			v.run(t)
		})
	}
}

func (v vector) credentials() Credentials { return Credentials{Key(v.K), Key(v.OPc)} }

func (v vector) challenge(plmn lte.PLMN) Vector {
	return v.credentials().Vector(nas.RAND(v.RAND), readSQN(v.SQN), AMF(readSQN(v.AMF)), plmn)
}

func (v vector) run(t *testing.T) {
	in := Input{v.Count, v.Bearer, v.Direction}
	switch strings.TrimRight(v.Kind, "123") {
	case "milenage":
		opc := DeriveOPc(Key(v.K), Key(v.OP))
		same(t, "OPc", opc[:], v.OPc)
		challenge := v.challenge(lte.PLMN{})
		same(t, "AUTN", challenge.AUTN[:], v.AUTN)
		answer, err := v.credentials().Answer(challenge.RAND, challenge.AUTN, lte.PLMN{})
		check(t, err)
		same(t, "SQN, RES, CK and IK", slices.Concat(answer.SQN.octets(), answer.RES, answer.CK[:], answer.IK[:]), slices.Concat(v.SQN, v.RES, v.CK, v.IK))
		auts := v.credentials().AUTS(challenge.RAND, 0)
		same(t, "AK*", auts[:6], v.AKStar)
	case "eps-av":
		challenge := v.challenge(lte.PLMNFromNAS([3]byte(v.PLMN)))
		same(t, "AUTN, XRES and KASME", slices.Concat(challenge.AUTN[:], challenge.XRES, challenge.KASME[:]), slices.Concat(v.AUTN, v.XRES, v.KASME))
	case "auts":
		sqn, err := v.credentials().OpenAUTS(nas.RAND(v.RAND), nas.AUTS(v.AUTS))
		if errors.Is(err, ErrMAC) == v.Valid {
			t.Fatalf("valid is %v, and the error %v", v.Valid, err)
		}
		if v.Valid {
			auts := v.credentials().AUTS(nas.RAND(v.RAND), sqn)
			same(t, "SQN and AUTS", append(sqn.octets(), auts[:]...), slices.Concat(v.SQNMS, v.AUTS))
		}
	case "eea":
		cipher, err := NewCipher(nas.EEA(v.Kind[3]-'0'), Key(v.Key))
		check(t, err)
		size := (v.Bits + 7) / 8
		data := v.Plaintext[:size]
		cipher.Apply(in, data)
		data[size-1] &= 0xFF << (8*size - v.Bits)
		same(t, "the ciphertext", data, v.Ciphertext[:size])
	case "eia":
		signer, err := NewSigner(nas.EIA(v.Kind[3]-'0'), Key(v.Key))
		check(t, err)
		mac := signer.macOfBits(in, v.Message, v.Bits)
		same(t, "the MAC", mac[:], v.MAC)
	case "kasme":
		kasme := deriveKASME(Key(v.CK), Key(v.IK), lte.PLMNFromNAS([3]byte(v.PLMN)), v.SQNXorAK)
		same(t, "KASME", kasme[:], v.KASME)
	case "kenb":
		kenb := KASME(v.KASME).KeNB(v.Uplink)
		same(t, "KeNB", kenb[:], v.KeNB)
	case "nh":
		nh := KASME(v.KASME).NextHop(KeNB(v.SyncInput))
		same(t, "NH", nh[:], v.NH)
	case "algorithm-key":
		kasme, kenb, eea, eia := KASME(v.Parent), KeNB(v.Parent), nas.EEA(v.Algorithm), nas.EIA(v.Algorithm)
		keys := []Key{1: kasme.CipheringKey(eea), kasme.IntegrityKey(eia), kenb.CipheringKey(eea), kenb.IntegrityKey(eia), kenb.UserPlaneKey(eea)}
		same(t, "the key", keys[v.Distinguisher][:], v.Key)
	case "hash-mme":
		same(t, "the hash", HashMME(v.Message), v.Hash)
	case "nas-mac":
		sender, receiver := NewContext(v.Direction, 0, KASME(v.KASME)), NewContext(v.Direction.Opposite(), 0, KASME(v.KASME))
		check(t, errors.Join(sender.Select(nas.EIA(v.EIA), nas.EEA(v.EEA)), receiver.Select(nas.EIA(v.EIA), nas.EEA(v.EEA))))
		pdu, err := nas.ReadPDU(v.Protected)
		check(t, err)
		plain, count, err := receiver.Open(pdu)
		check(t, err)
		sender.Sent = count
		protected, err := sender.Protect(pdu.Header, plain)
		check(t, err)
		same(t, "the message", protected, v.Protected)
	default:
		t.Fatal("unknown kind")
	}
}
