package sctp

import (
	"net/netip"
	"testing"
)

func TestADialLeavesListenersTheirPorts(t *testing.T) {
	var stack Stack
	id, peer := socketID{UDP, netip.MustParseAddrPort("127.0.0.1:0")}, Addr{Port: PortS1AP + 1}
	first, err := stack.sourcePort(id, 5000, peer)
	check(t, err)
	defer first.leave()
	first.socket.lastPort = PortS1AP - 1
	next, err := stack.sourcePort(id, 0, peer)
	check(t, err)
	defer next.leave()
	if next.number != PortS1AP+2 || len(next.socket.ports) != 2 {
		t.Errorf("took port %d and holds %d, want %d and 2", next.number, len(next.socket.ports), PortS1AP+2)
	}
}
