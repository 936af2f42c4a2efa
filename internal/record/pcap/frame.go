package pcap

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"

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
	sequence uint16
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
		f = &flow{tag: max(1, crc32.ChecksumIEEE(fmt.Append(nil, key, e.Wall.UnixNano())))}
		w.flows[key] = f
	}
	for at := 0; at < len(e.Bytes); at += chunkSize {
		end := min(at+chunkSize, len(e.Bytes))
		f.tsn++
		packet := f.packet(protocol.Port, protocol.PPID, e.Bytes[at:end], at == 0, end == len(e.Bytes))
		if err := w.writePacket(e, from, to, &layers.IPv4{Protocol: layers.IPProtocolSCTP}, gopacket.Payload(packet)); err != nil {
			return err
		}
	}
	f.sequence++
	return nil
}

// packet builds an SCTP packet with one DATA chunk on stream 0 (RFC 9260 3.3.1).
// It does without layers.SCTP, whose checksum is wrong in a reused buffer.
func (f *flow) packet(port uint16, ppid uint32, data []byte, first, last bool) []byte {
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
	binary.BigEndian.PutUint16(chunk[10:], f.sequence)
	binary.BigEndian.PutUint32(chunk[12:], ppid)
	copy(chunk[header:], data)
	binary.LittleEndian.PutUint32(packet[8:], crc32.Checksum(packet, crc32.MakeTable(crc32.Castagnoli)))
	return packet
}

// GSMTAP version 2, as Osmocom defines it.
const (
	gsmtapPort      = 4729
	gsmtapLTERRC    = 13
	gsmtapBCCHDLSCH = 5
	gsmtapPCCH      = 6
)

func (w *Writer) writeGSMTAP(e *node.Event) error {
	if len(e.Bytes) > chunkSize {
		return fmt.Errorf("%s of %s has %d octets, more than any RRC message", e.Type, label(e.Node), len(e.Bytes))
	}
	header := [16]byte{0: 2, 1: 4, 2: gsmtapLTERRC, 12: gsmtapBCCHDLSCH, 14: byte(e.Subframe)}
	if e.Type == node.Paging {
		header[12] = gsmtapPCCH
	}
	binary.BigEndian.PutUint32(header[8:], uint32(e.SFN))
	ip := &layers.IPv4{Protocol: layers.IPProtocolUDP}
	udp := &layers.UDP{SrcPort: gsmtapPort, DstPort: gsmtapPort}
	if err := udp.SetNetworkLayerForChecksum(ip); err != nil {
		return err
	}
	return w.writePacket(e, e.Cell, e.Node, ip, udp, gopacket.Payload(header[:]), gopacket.Payload(e.Bytes))
}
