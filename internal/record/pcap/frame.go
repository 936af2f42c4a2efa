package pcap

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// chunkSize is the most that one DATA chunk carries: nearly a whole IPv4 packet.
const chunkSize = 65000

type flowKey struct {
	protocol node.Protocol
	from, to node.Name
}

// flow is one direction of an association.
type flow struct {
	tag, tsn uint32
	sequence map[node.Stream]uint16
}

func (w *Writer) writeSCTP(e *node.Event, from, to node.Name) error {
	protocol := model.ProtocolOf(e.Protocol)
	if protocol == nil { // a user's own node may log any protocol
		protocol = model.ProtocolOf(node.S1AP)
	}
	key := flowKey{e.Protocol, from, to}
	f := w.flows[key]
	if f == nil {
		// Wireshark skips a TSN that it has seen under the same tag, in an
		// earlier section too. So the tag depends on when the flow began.
		f = &flow{tag: max(1, crc32.ChecksumIEEE(fmt.Append(nil, key, e.Wall.UnixNano()))), sequence: map[node.Stream]uint16{}}
		w.flows[key] = f
	}
	pdu := e.Bytes
	if e.Wire != nil {
		pdu = e.Wire
	}
	ppid := protocol.PPID
	if e.PPID != nil {
		ppid = *e.PPID
	}
	for at := 0; at < len(pdu); at += chunkSize {
		end := min(at+chunkSize, len(pdu))
		f.tsn++
		packet := f.packet(protocol.Port, ppid, e.Stream, pdu[at:end], at == 0, end == len(pdu))
		if err := w.writePacket(e, from, to, protocolSCTP, nil, packet); err != nil {
			return err
		}
	}
	f.sequence[e.Stream]++
	return nil
}

// packet builds an SCTP packet with one DATA chunk (RFC 9260 3.3.1).
func (f *flow) packet(port uint16, ppid uint32, stream node.Stream, data []byte, first, last bool) []byte {
	const common, header = 12, 16
	packet := make([]byte, common+(header+len(data)+3)&^3)
	binary.BigEndian.PutUint16(packet, port)
	binary.BigEndian.PutUint16(packet[2:], port)
	binary.BigEndian.PutUint32(packet[4:], f.tag)
	chunk := packet[common:]
	if first {
		chunk[1] |= 2
	}
	if last {
		chunk[1] |= 1
	}
	binary.BigEndian.PutUint16(chunk[2:], uint16(header+len(data)))
	binary.BigEndian.PutUint32(chunk[4:], f.tsn)
	binary.BigEndian.PutUint16(chunk[8:], uint16(stream))
	binary.BigEndian.PutUint16(chunk[10:], f.sequence[stream])
	binary.BigEndian.PutUint32(chunk[12:], ppid)
	copy(chunk[header:], data)
	binary.LittleEndian.PutUint32(packet[8:], crc32.Checksum(packet, crc32.MakeTable(crc32.Castagnoli)))
	return packet
}

// GSMTAP version 2, as Osmocom defines it.
const (
	gsmtapPort   = 4729
	gsmtapLTERRC = 13
	gsmtapLTENAS = 18
	gsmtapUplink = 0x40 // in the first octet of the ARFCN
)

// gsmtapChannels has the subtype of each channel of RRC.
var gsmtapChannels = map[node.Protocol]byte{node.DLCCCH: 0, node.DLDCCH: 1, node.ULCCCH: 2, node.ULDCCH: 3, "bcch-dl-sch": 5, "pcch": 6}

func (w *Writer) writeRRC(e *node.Event) error {
	channel, sfn, subframe := e.Protocol, e.SFN, e.Subframe
	switch {
	case e.Type == node.Paging:
		channel = "pcch"
	case e.Type.IsRadio():
		channel = "bcch-dl-sch"
	default:
		sfn, subframe = e.At.SFN(), e.At.Subframe()
	}
	header := [16]byte{0: 2, 1: 4, 2: gsmtapLTERRC, 12: gsmtapChannels[channel], 14: byte(subframe)}
	binary.BigEndian.PutUint32(header[8:], uint32(sfn))
	if e.Type == node.RRCSend {
		header[4] = gsmtapUplink
		return w.writeGSMTAP(e, e.Node, e.Cell, header, e.Bytes)
	}
	return w.writeGSMTAP(e, e.Cell, e.Node, header, e.Bytes)
}

// writePlainNAS adds a ciphered NAS message in clear, since Wireshark cannot
// decipher it. The packet stays within the node that logged the message.
func (w *Writer) writePlainNAS(e *node.Event) error {
	const securityHeader = 6
	header := [16]byte{0: 2, 1: 4, 2: gsmtapLTENAS}
	return w.writeGSMTAP(e, e.Node, e.Node, header, e.Plain[min(securityHeader, len(e.Plain)):])
}

func (w *Writer) writeGSMTAP(e *node.Event, from, to node.Name, header [16]byte, message []byte) error {
	if len(message) > chunkSize {
		return fmt.Errorf("%s of %s has %d octets, more than any RRC message", e.Type, label(e.Node), len(message))
	}
	const udpHeader = 8
	var head [udpHeader + len(header)]byte
	binary.BigEndian.PutUint16(head[:], gsmtapPort)
	binary.BigEndian.PutUint16(head[2:], gsmtapPort)
	binary.BigEndian.PutUint16(head[4:], uint16(len(head)+len(message)))
	copy(head[udpHeader:], header[:])
	return w.writePacket(e, from, to, protocolUDP, head[:], message)
}
