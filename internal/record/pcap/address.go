package pcap

import (
	"encoding/binary"
	"hash/crc32"
	"net"

	"github.com/pwslab/pwslab/node"
)

// An endpoint is a node as packets name it.
type endpoint struct {
	address uint32
	label   string
}

// endpoint gives a node an address in 10.0.0.0/8. It follows from the name, so
// that the captures of several daemons, and of one daemon's several starts,
// agree. Wireshark keeps SIB segments apart by address, so no two UEs share one.
func (w *Writer) endpoint(name node.Name) (endpoint, error) {
	if known, ok := w.endpoints[name]; ok {
		return known, nil
	}
	p := endpoint{10<<24 | crc32.ChecksumIEEE([]byte(name))&0xFFFFFF, label(name)}
	for w.taken[p.address] {
		p.address++
	}
	w.taken[p.address] = true
	w.endpoints[name] = p
	return p, w.writeName(binary.BigEndian.AppendUint32(nil, p.address), p.label)
}

// writeName writes a Name Resolution Block, which pcapgo can only read.
func (w *Writer) writeName(ip net.IP, name string) error {
	const blockType, recordIPv4 = 4, 1
	le := binary.LittleEndian
	record := len(ip) + len(name) + 1
	size := 8 + 4 + (record+3)&^3 + 4 + 4 // header, the record, the end record, trailer
	block := make([]byte, size)
	le.PutUint32(block, blockType)
	le.PutUint32(block[4:], uint32(size))
	le.PutUint16(block[8:], recordIPv4)
	le.PutUint16(block[10:], uint16(record))
	copy(block[12:], ip)
	copy(block[16:], name)
	le.PutUint32(block[size-4:], uint32(size))
	_, err := w.out.Write(block)
	return err
}
