package pcap

import (
	"encoding/binary"
	"hash/crc32"
	"net"

	"github.com/pwslab/pwslab/node"
)

// address returns a node's address in 10.0.0.0/8. It follows from the name, so
// that the captures of several daemons, and of one daemon's several starts,
// agree. Wireshark keeps SIB segments apart by address, so no two UEs share one.
func (w *Writer) address(name node.Name) (net.IP, error) {
	if ip, ok := w.addresses[name]; ok {
		return ip, nil
	}
	n := 10<<24 | crc32.ChecksumIEEE([]byte(name))&0xFFFFFF
	for w.taken[n] {
		n++
	}
	ip := net.IP(binary.BigEndian.AppendUint32(nil, n))
	w.taken[n] = true
	w.addresses[name] = ip
	return ip, w.writeName(ip, label(name))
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
	if err := w.ng.Flush(); err != nil {
		return err
	}
	_, err := w.out.Write(block)
	return err
}
