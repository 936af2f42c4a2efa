package pcap

import (
	"encoding/binary"
	"math/bits"

	"github.com/pwslab/pwslab/node"
)

// Packets are put together here, in one buffer, since gopacket takes five times as long over each.

// The protocols above IP.
const (
	protocolUDP  = 17
	protocolSCTP = 132
)

// writePacket writes an Enhanced Packet Block with an IPv4 packet (RFC 791 3.1) whose payload is head and body.
// In a UDP header it fills in the checksum.
func (w *Writer) writePacket(e *node.Event, fromName, toName node.Name, protocol byte, head, body []byte) error {
	const blockType, blockHeader, ipHeader, ttl, optionComment = 6, 28, 20, 64, 1
	from, err := w.endpoint(fromName)
	if err != nil {
		return err
	}
	to, err := w.endpoint(toName)
	if err != nil {
		return err
	}
	le, be := binary.LittleEndian, binary.BigEndian
	size := ipHeader + len(head) + len(body)
	b := w.block[:0]
	b = append(b, make([]byte, blockHeader+ipHeader)...)
	b = append(append(b, head...), body...)

	ip, payload := b[blockHeader:][:ipHeader], b[blockHeader+ipHeader:]
	ip[0] = 4<<4 | ipHeader/4
	be.PutUint16(ip[2:], uint16(size))
	ip[8] = ttl
	ip[9] = protocol
	be.PutUint32(ip[12:], from.address)
	be.PutUint32(ip[16:], to.address)
	be.PutUint16(ip[10:], checksum(0, ip))
	if protocol == protocolUDP { // RFC 768
		sum := checksum(uint64(from.address)+uint64(to.address)+protocolUDP+uint64(len(payload)), payload)
		if sum == 0 {
			sum = 0xFFFF
		}
		be.PutUint16(payload[6:], sum)
	}

	b = le.AppendUint16(padded(b), optionComment)
	b = le.AppendUint16(b, uint16(len(from.label)+len(Arrow)+len(to.label)))
	b = append(append(append(b, from.label...), Arrow...), to.label...)
	b = le.AppendUint32(padded(b), 0) // the end of the options
	b = le.AppendUint32(b, uint32(len(b)+4))
	at := e.Wall.UnixNano()
	le.PutUint32(b, blockType)
	le.PutUint32(b[4:], uint32(len(b)))
	le.PutUint32(b[12:], uint32(at>>32))
	le.PutUint32(b[16:], uint32(at))
	le.PutUint32(b[20:], uint32(size))
	le.PutUint32(b[24:], uint32(size))
	w.block = b
	_, err = w.out.Write(b)
	return err
}

func padded(b []byte) []byte { return append(b, make([]byte, -len(b)&3)...) }

// checksum is that of RFC 1071, over data and what has been summed before.
func checksum(sum uint64, data []byte) uint16 {
	for ; len(data) >= 4; data = data[4:] {
		sum += uint64(binary.BigEndian.Uint32(data))
	}
	var rest [4]byte
	copy(rest[:], data)
	sum += uint64(binary.BigEndian.Uint32(rest[:]))
	for bits.Len64(sum) > 16 {
		sum = sum>>16 + sum&0xFFFF
	}
	return ^uint16(sum)
}
