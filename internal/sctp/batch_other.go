//go:build !linux

package sctp

import "net"

// batches has one packet each here, and every link is on udp.
type batches struct{ buf, control []byte }

func (l *ipLink) prepareBatches() {
	l.batches = batches{buf: make([]byte, maxDatagram), control: make([]byte, maxControl)}
}

// read waits for a packet, and reports it.
func (l *ipLink) read(receive func([]byte, path)) error {
	n, controlLen, _, remote, err := l.datagramConn.(*net.UDPConn).ReadMsgUDPAddrPort(l.buf, l.control)
	if err != nil {
		return err
	}
	receive(l.buf[:n], path{l.destination(l.control[:controlLen]), remote})
	return nil
}

func (l *ipLink) writeAll(packets []outgoing) {
	for _, p := range packets {
		_ = l.write(p.packet, p.to)
	}
}

func (*ipLink) hasUnread() bool { return false }
