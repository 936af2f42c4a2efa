// Package wire reads and writes as much of SCTP's packet format (RFC 9260
// clause 3) as it takes to set up, route and supervise associations.
package wire

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"iter"
)

// Sizes of the common header, and of the header of a chunk, parameter or cause.
const (
	HeaderSize = 12
	TLVSize    = 4
)

// Type is a chunk type.
type Type uint8

// The chunk types of clause 3.2.
const (
	Data             Type = 0
	Init             Type = 1
	InitAck          Type = 2
	Sack             Type = 3
	Heartbeat        Type = 4
	HeartbeatAck     Type = 5
	Abort            Type = 6
	Shutdown         Type = 7
	ShutdownAck      Type = 8
	Error            Type = 9
	CookieEcho       Type = 10
	CookieAck        Type = 11
	ShutdownComplete Type = 14
)

// Skip reports whether the rest of a packet counts when this type is unknown.
func (t Type) Skip() bool { return t&0x80 != 0 }

// Report reports whether the sender wants to hear that this type is unknown.
func (t Type) Report() bool { return t&0x40 != 0 }

// Chunk flags.
const (
	FlagReflected = 0x01 // T: the tag of an ABORT or SHUTDOWN COMPLETE is the sender's own
	FlagEnd       = 0x01 // E: the last fragment of a message
	FlagBegin     = 0x02 // B: the first fragment
	FlagUnordered = 0x04 // U
	FlagImmediate = 0x08 // I: acknowledge without delay
)

// Parameter types (clauses 3.3.2.1, 3.3.3.1 and 3.3.5).
const (
	ParamHeartbeatInfo      = 1
	ParamIPv4Address        = 5
	ParamIPv6Address        = 6
	ParamStateCookie        = 7
	ParamUnrecognized       = 8
	ParamCookiePreservative = 9
	ParamHostName           = 11
	ParamAddressTypes       = 12
)

// Error causes (clause 3.3.10).
const (
	CauseStaleCookie       = 3
	CauseOutOfResource     = 4
	CauseUnrecognizedChunk = 6
	CauseInvalidParameter  = 7
	CauseUserAbort         = 12
	CauseProtocolViolation = 13
)

// Why a packet is discarded.
var (
	ErrMalformed = errors.New("malformed SCTP packet")
	ErrChecksum  = errors.New("wrong SCTP checksum")
)

// Header is the common header without its checksum.
type Header struct {
	Source, Destination uint16
	Tag                 uint32
}

// ParseHeader reads the start of a packet, of which ICMP may quote only 8 octets.
func ParseHeader(b []byte) (h Header, ok bool) {
	if len(b) < 8 {
		return h, false
	}
	return Header{binary.BigEndian.Uint16(b), binary.BigEndian.Uint16(b[2:]), binary.BigEndian.Uint32(b[4:])}, true
}

// Reply returns the header of an answer that carries the given tag.
func (h Header) Reply(tag uint32) Header { return Header{h.Destination, h.Source, tag} }

// Packet returns a sealed packet of the given chunks.
func (h Header) Packet(chunks ...Chunk) []byte {
	size := HeaderSize
	for _, c := range chunks {
		size += c.Size()
	}
	b := make([]byte, HeaderSize, size)
	for _, c := range chunks {
		b = AppendTLV(b, uint16(c.Type)<<8|uint16(c.Flags), c.Value)
	}
	h.Seal(b)
	return b
}

// Seal writes the header and the CRC32c over the start of a packet.
func (h Header) Seal(packet []byte) {
	binary.BigEndian.PutUint16(packet, h.Source)
	binary.BigEndian.PutUint16(packet[2:], h.Destination)
	binary.BigEndian.PutUint32(packet[4:], h.Tag)
	binary.LittleEndian.PutUint32(packet[8:], checksum(packet)) // reflected: appendix A
}

// checksum zeroes the checksum field and sums the packet.
func checksum(packet []byte) uint32 {
	clear(packet[8:HeaderSize])
	return crc32.Checksum(packet, crc32.MakeTable(crc32.Castagnoli))
}

// Chunk is one chunk. A parsed Value points into its packet.
type Chunk struct {
	Type  Type
	Flags uint8
	Value []byte
}

// Size returns the octets that the chunk takes in a packet.
func (c Chunk) Size() int { return padded(TLVSize + len(c.Value)) }

// Parse checks a packet and appends its chunks, of which there is at least one,
// to the given slice. It zeroes the packet's checksum field.
func Parse(packet []byte, chunks []Chunk) (Header, []Chunk, error) {
	h, _ := ParseHeader(packet)
	if len(packet) < HeaderSize+TLVSize || h.Source == 0 || h.Destination == 0 {
		return h, chunks, ErrMalformed
	}
	if sum := binary.LittleEndian.Uint32(packet[8:]); sum != checksum(packet) {
		return h, chunks, ErrChecksum
	}
	for rest := packet[HeaderSize:]; len(rest) > 0; {
		kind, value, next, ok := cutTLV(rest)
		if !ok {
			return h, chunks, ErrMalformed
		}
		chunks, rest = append(chunks, Chunk{Type(kind >> 8), uint8(kind), value}), next
	}
	return h, chunks, nil
}

// TLVs yields the parameters or causes in b, up to the first malformed one.
func TLVs(b []byte) iter.Seq2[uint16, []byte] {
	return func(yield func(uint16, []byte) bool) {
		for {
			kind, value, rest, ok := cutTLV(b)
			if !ok || !yield(kind, value) {
				return
			}
			b = rest
		}
	}
}

// AppendTLV appends a padded parameter or cause.
func AppendTLV(b []byte, kind uint16, value []byte) []byte {
	b = binary.BigEndian.AppendUint16(b, kind)
	b = binary.BigEndian.AppendUint16(b, uint16(TLVSize+len(value)))
	b = append(b, value...)
	return append(b, make([]byte, padded(len(value))-len(value))...)
}

// TLV returns a parameter or cause without padding, as the last in a chunk must
// be: the chunk's length does not count that padding (clause 3.2).
func TLV(kind uint16, value []byte) []byte {
	return AppendTLV(nil, kind, value)[:TLVSize+len(value)]
}

func cutTLV(b []byte) (kind uint16, value, rest []byte, ok bool) {
	if len(b) < TLVSize {
		return 0, nil, nil, false
	}
	n := int(binary.BigEndian.Uint16(b[2:]))
	if n < TLVSize || n > len(b) {
		return 0, nil, nil, false
	}
	return binary.BigEndian.Uint16(b), b[TLVSize:n:n], b[min(padded(n), len(b)):], true
}

func padded(n int) int { return (n + 3) &^ 3 }
