package wire

import (
	"bytes"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// RFC 3720 appendix B.4 gives the CRC32c of 32 zero octets as sent.
func TestChecksumOrder(t *testing.T) {
	packet := make([]byte, 32)
	Header{}.Seal(packet)
	if got := packet[8:12]; !bytes.Equal(got, []byte{0xaa, 0x36, 0x91, 0x8a}) {
		t.Errorf("checksum %x", got)
	}
}

func TestParseRejectsDamage(t *testing.T) {
	h := Header{1, 2, 3}
	good := h.Packet(Chunk{Type: Heartbeat, Value: []byte("12345678")})
	for n := range len(good) {
		cut := bytes.Clone(good[:n])
		if n >= HeaderSize {
			h.Seal(cut)
		}
		if _, _, err := Parse(cut, nil); !errors.Is(err, ErrMalformed) {
			t.Errorf("cut to %d octets: %v", n, err)
		}
	}
	good[20] ^= 1
	if _, _, err := Parse(good, nil); !errors.Is(err, ErrChecksum) {
		t.Errorf("one bit changed: %v", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(Header{}.Packet(WithCause(Abort, CauseUserAbort, []byte("x")), Chunk{Value: make([]byte, 17)}))
	f.Fuzz(func(t *testing.T, packet []byte) {
		packet = bytes.Clone(packet)
		if len(packet) >= HeaderSize {
			Header{1, 2, 3}.Seal(packet)
		}
		h, chunks, err := Parse(packet, nil)
		if err != nil {
			return
		}
		for _, c := range chunks {
			ParseAck(c.Value)
			c.HasCause(0)
			if o, params, ok := ParseOffer(c.Value); ok && !bytes.Equal(append(o.Append(nil), params...), c.Value) {
				t.Errorf("offer %x changes", c.Value)
			}
			if f, ok := ParseFragment(c.Value); ok && !bytes.Equal(f.Append(nil), c.Value) {
				t.Errorf("fragment %x changes", c.Value)
			}
		}
		_, again, err := Parse(h.Packet(chunks...), nil)
		if diff := cmp.Diff(chunks, again); err != nil || diff != "" {
			t.Errorf("written again: %v\n%s", err, diff)
		}
	})
}
