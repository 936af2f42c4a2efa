package security

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/subtle"
	"encoding/binary"
	"errors"
	"fmt"

	algorithms "github.com/free5gc/nas/security"

	"github.com/pwslab/pwslab/nas"
)

// ErrAlgorithm is wrapped where an algorithm is not one of 0 to 3.
var ErrAlgorithm = errors.New("unknown algorithm")

// Input is what an algorithm takes besides key and message (annex B).
type Input struct {
	Count     uint32
	Bearer    uint8 // five bits; 0 for NAS
	Direction nas.Direction
}

func (in Input) prefix() uint64 {
	return uint64(in.Count)<<32 | uint64(in.Bearer&31)<<27 | uint64(in.Direction&1)<<26
}

// Cipher is a ciphering algorithm with its key. The zero value is EEA0.
type Cipher struct {
	algorithm nas.EEA
	key       Key
	block     cipher.Block
}

// NewCipher prepares an algorithm for many messages.
func NewCipher(a nas.EEA, key Key) (Cipher, error) {
	if a > nas.EEA3 {
		return Cipher{}, fmt.Errorf("%w EEA%d", ErrAlgorithm, a)
	}
	c := Cipher{algorithm: a, key: key}
	if a == nas.EEA2 {
		c.block = newAES(key)
	}
	return c, nil
}

// Format hides the key, whatever the verb.
func (c Cipher) Format(f fmt.State, _ rune) { fmt.Fprint(f, c.algorithm) }

// Apply ciphers or deciphers data in place.
func (c *Cipher) Apply(in Input, data []byte) {
	var out []byte
	var err error
	size := 8 * uint32(len(data))
	switch c.algorithm {
	case nas.EEA1:
		out, err = algorithms.NEA1(c.key, in.Count, uint32(in.Bearer), uint32(in.Direction), data, size)
	case nas.EEA2:
		counterMode(c.block, in, data)
	case nas.EEA3:
		out, err = algorithms.NEA3(c.key, in.Count, in.Bearer, uint8(in.Direction), data, size)
	}
	mustFit(err)
	copy(data, out)
}

// Signer is an integrity algorithm with its key. The zero value is EIA0.
type Signer struct {
	algorithm nas.EIA
	key       Key
	block     cipher.Block
}

// NewSigner prepares an algorithm for many messages.
func NewSigner(a nas.EIA, key Key) (Signer, error) {
	if a > nas.EIA3 {
		return Signer{}, fmt.Errorf("%w EIA%d", ErrAlgorithm, a)
	}
	s := Signer{algorithm: a, key: key}
	if a == nas.EIA2 {
		s.block = newAES(key)
	}
	return s, nil
}

// Format hides the key, whatever the verb.
func (s Signer) Format(f fmt.State, _ rune) { fmt.Fprint(f, s.algorithm) }

// MAC returns the code of a message, which must not be empty. Under EIA0 it is zero.
func (s *Signer) MAC(in Input, message []byte) nas.MAC {
	return s.macOfBits(in, message, 8*len(message))
}

func (s *Signer) macOfBits(in Input, message []byte, size int) nas.MAC {
	var mac []byte
	var err error
	switch s.algorithm {
	case nas.EIA0:
		return nas.MAC{}
	case nas.EIA1:
		mac, err = algorithms.NIA1(s.key, in.Count, in.Bearer, uint32(in.Direction), message, uint64(size))
	case nas.EIA2:
		mac = cmac(s.block, in, message, size)
	case nas.EIA3:
		mac, err = algorithms.NIA3(s.key, in.Count, in.Bearer, uint8(in.Direction), message, uint32(size))
	}
	mustFit(err)
	return nas.MAC(mac)
}

// The two AES modes are not the library's, which expands the key again for each
// message, and whose CMAC takes only whole octets.

func newAES(key Key) cipher.Block {
	block, err := aes.NewCipher(key[:])
	mustFit(err)
	return block
}

// counterMode is 128-EEA2 (B.1.3).
func counterMode(block cipher.Block, in Input, data []byte) {
	stream := make([]byte, aes.BlockSize)
	for i := uint64(0); len(data) > 0; i++ {
		binary.BigEndian.PutUint64(stream, in.prefix())
		binary.BigEndian.PutUint64(stream[8:], i)
		block.Encrypt(stream, stream)
		data = data[subtle.XORBytes(data, data, stream):]
	}
}

// cmac is 128-EIA2 (B.2.3, NIST SP 800-38B) over the first size bits of message.
// Any further bits of the last octet are zero.
func cmac(block cipher.Block, in Input, message []byte, size int) []byte {
	size += 64
	blocks := (size + 127) / 128
	scratch := make([]byte, (blocks+2)*aes.BlockSize)
	subkey, sum, padded := scratch[:aes.BlockSize], scratch[aes.BlockSize:2*aes.BlockSize], scratch[2*aes.BlockSize:]
	binary.BigEndian.PutUint64(padded, in.prefix())
	copy(padded[8:], message)

	block.Encrypt(subkey, subkey)
	double(subkey)
	if size%128 != 0 {
		padded[size/8] |= 0x80 >> (size % 8)
		double(subkey)
	}
	last := padded[len(padded)-aes.BlockSize:]
	subtle.XORBytes(last, last, subkey)
	for len(padded) > 0 {
		padded = padded[subtle.XORBytes(sum, sum, padded):]
		block.Encrypt(sum, sum)
	}
	return sum
}

// double multiplies by x in GF(2^128).
func double(b []byte) {
	high, low := binary.BigEndian.Uint64(b), binary.BigEndian.Uint64(b[8:])
	binary.BigEndian.PutUint64(b, high<<1|low>>63)
	binary.BigEndian.PutUint64(b[8:], low<<1^(high>>63)*0x87)
}
