package accept

import (
	"context"
	"fmt"
	"net"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/service/snmp"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A trapPort receives a CBC's alarms during one case.
type trapPort struct {
	socket   net.PacketConn
	received chan string // the OID of each trap; closed when the socket is
}

// listenForTraps keeps the traps whose OID is, or lies under, the wanted one. An empty one takes all.
func listenForTraps(address, wanted string) (*trapPort, error) {
	const mostWaiting = 100
	socket, err := net.ListenPacket("udp", address)
	if err != nil {
		return nil, fmt.Errorf("the port for SNMP traps cannot be opened: %w", err)
	}
	p := &trapPort{socket: socket, received: make(chan string, mostWaiting)}
	go func() {
		defer close(p.received)
		datagram := make([]byte, 1<<16)
		for {
			n, _, err := socket.ReadFrom(datagram)
			if err != nil {
				return
			}
			oid, isTrap := snmp.TrapOID(datagram[:n])
			if isTrap && (wanted == "" || strings.HasPrefix(oid+".", wanted+".")) && len(p.received) < mostWaiting {
				p.received <- oid
			}
		}
	}()
	return p, nil
}

func (p *trapPort) close() { _ = p.socket.Close() } // nothing was written to it

// A trapStage logs each trap as an alarm of the device.
type trapStage struct {
	play.Stage
	feed *feed
}

func (f *feed) withTraps(newStage play.NewStage) play.NewStage {
	if f.traps == nil {
		return newStage
	}
	return func(ctx context.Context, o host.Options) (play.Stage, error) {
		stage, err := newStage(ctx, o)
		if err != nil {
			return nil, err
		}
		return trapStage{stage, f}, nil
	}
}

func (s trapStage) Run(ctx context.Context, until lte.Time, done func() bool) error {
	received := s.feed.traps.received
	for {
		err := s.Stage.Run(ctx, until, func() bool { return len(received) > 0 || done() })
		if err != nil || len(received) == 0 {
			return err
		}
		for range len(received) {
			s.log(<-received)
		}
		if s.Now() >= until {
			return nil
		}
	}
}

// log makes a mere notice of a trap that comes before the case has given cause for one. It is about the links, which each case sets up anew.
func (s trapStage) log(oid string) {
	e := node.Event{Node: s.feed.trial.Device, Type: node.Alarm, Kind: "snmp_trap", Reason: oid}
	failsCell := func(a *model.Action) bool { return a.Fault != nil && a.Fault.Kind == model.PWSFailure }
	if len(s.feed.requests) == 0 && (len(s.feed.trial.faults) == 0 || !s.feed.trial.hasStep(failsCell)) {
		e = node.Event{Node: node.Lab, Type: node.Notice, Reason: "before any request, the CBC sent the SNMP trap " + oid}
	}
	s.Emit(e)
}
