//go:build !linux

package sctp

import "net"

// A reader takes a link's packets one at a time. Every link here is on udp.
type reader struct {
	link         *ipLink
	buf, control []byte
}

func newReader(l *ipLink) *reader {
	return &reader{link: l, buf: make([]byte, maxDatagram), control: make([]byte, maxControl)}
}

// read waits for a packet, and reports it.
func (r *reader) read(receive func([]byte, path)) error {
	n, controlLen, _, remote, err := r.link.datagramConn.(*net.UDPConn).ReadMsgUDPAddrPort(r.buf, r.control)
	if err != nil {
		return err
	}
	receive(r.buf[:n], path{r.link.destination(r.control[:controlLen]), remote})
	return nil
}

func (*ipLink) hasUnread() bool { return false }
