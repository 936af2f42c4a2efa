package sctp

import (
	"net"
	"net/netip"

	"golang.org/x/net/ipv4"
	"golang.org/x/net/ipv6"
	"golang.org/x/sys/unix"
)

// readBatch is the most packets that one system call reads.
const readBatch = 16

// A reader takes a link's packets in batches, with recvmmsg(2).
type reader struct {
	link      *ipLink
	readBatch func(batch []ipv4.Message, flags int) (int, error)
	batch     []ipv4.Message
}

func newReader(l *ipLink) *reader {
	r := &reader{link: l, batch: make([]ipv4.Message, readBatch)}
	if l.bound.Addr().Is4() {
		r.readBatch = ipv4.NewPacketConn(l.datagramConn).ReadBatch
	} else {
		r.readBatch = ipv6.NewPacketConn(l.datagramConn).ReadBatch
	}
	for i := range r.batch {
		r.batch[i] = ipv4.Message{Buffers: [][]byte{make([]byte, maxDatagram)}, OOB: make([]byte, maxControl)}
	}
	return r
}

// read waits for packets, and reports each.
func (r *reader) read(receive func([]byte, path)) error {
	n, err := r.readBatch(r.batch, 0)
	if err != nil {
		return err
	}
	for i := range n {
		receive(r.unpack(&r.batch[i]))
	}
	if n < len(r.batch) {
		r.link.emptied.Add(1)
	}
	return nil
}

func (r *reader) unpack(m *ipv4.Message) (packet []byte, from path) {
	buf := m.Buffers[0]
	packet = buf[:m.N]
	from.local = r.link.destination(m.OOB[:m.NN])
	switch source := m.Addr.(type) {
	case *net.UDPAddr:
		from.remote = source.AddrPort()
	case *net.IPAddr:
		ip, _ := netip.AddrFromSlice(source.IP)
		from.remote = netip.AddrPortFrom(ip.Unmap().WithZone(source.Zone), 0)
		if ip.Unmap().Is4() { // only IPv4 passes its header up
			packet = packet[min(m.N, int(buf[0]&0x0f)*4):]
		}
	}
	return packet, from
}

func (l *ipLink) hasUnread() (unread bool) {
	control(l.datagramConn, func(fd int) {
		size, err := unix.IoctlGetInt(fd, unix.SIOCINQ)
		unread = err == nil && size > 0
	})
	return unread
}
