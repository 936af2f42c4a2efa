package sctp

import (
	"net"
	"net/netip"

	"golang.org/x/net/ipv4"
	"golang.org/x/net/ipv6"
	"golang.org/x/sys/unix"
)

// The most packets that one system call reads, and writes.
const (
	readBatch  = 16
	writeBatch = 64
)

// batches is what a link needs for recvmmsg(2) and sendmmsg(2).
type batches struct {
	batchConn interface {
		ReadBatch(batch []ipv4.Message, flags int) (int, error)
		WriteBatch(batch []ipv4.Message, flags int) (int, error)
	}
	in  [readBatch]ipv4.Message
	out [writeBatch]ipv4.Message
}

func (l *ipLink) prepareBatches() {
	if l.bound.Addr().Is4() {
		l.batchConn = ipv4.NewPacketConn(l.datagramConn)
	} else {
		l.batchConn = ipv6.NewPacketConn(l.datagramConn)
	}
	for i := range l.in {
		l.in[i] = ipv4.Message{Buffers: [][]byte{make([]byte, maxDatagram)}, OOB: make([]byte, maxControl)}
	}
}

// read waits for packets, and reports each.
func (l *ipLink) read(receive func([]byte, path)) error {
	n, err := l.batchConn.ReadBatch(l.in[:], 0)
	if err != nil {
		return err
	}
	for i := range n {
		receive(l.unpack(&l.in[i]))
	}
	if n < readBatch {
		l.emptied.Add(1)
	}
	return nil
}

func (l *ipLink) unpack(m *ipv4.Message) (packet []byte, from path) {
	buf := m.Buffers[0]
	packet = buf[:m.N]
	from.local = l.destination(m.OOB[:m.NN])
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

func (l *ipLink) writeAll(packets []outgoing) {
	for len(packets) > 0 {
		sent, err := l.batchConn.WriteBatch(l.pack(packets[:min(len(packets), writeBatch)]), 0)
		if err != nil {
			l.drainBounces()
			_ = l.write(packets[0].packet, packets[0].to) // which tries again
			sent = 1
		}
		packets = packets[sent:]
	}
}

func (l *ipLink) pack(packets []outgoing) []ipv4.Message {
	var address net.Addr
	var source []byte
	for i, p := range packets {
		if i == 0 || p.to != packets[i-1].to {
			address = l.address(p.to.remote)
			source = l.source(p.to.local)
		}
		l.out[i] = ipv4.Message{Buffers: append(l.out[i].Buffers[:0], p.packet), Addr: address, OOB: source}
	}
	return l.out[:len(packets)]
}

func (l *ipLink) address(to netip.AddrPort) net.Addr {
	if _, isUDP := l.datagramConn.(*net.UDPConn); isUDP {
		return net.UDPAddrFromAddrPort(to)
	}
	return &net.IPAddr{IP: to.Addr().AsSlice(), Zone: to.Addr().Zone()}
}

func (l *ipLink) hasUnread() (unread bool) {
	control(l.datagramConn, func(fd int) {
		size, err := unix.IoctlGetInt(fd, unix.SIOCINQ)
		unread = err == nil && size > 0
	})
	return unread
}
