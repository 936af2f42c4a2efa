// Package snmp sends alarms as SNMPv2c traps, as docs/PWSLAB-MIB.txt defines them.
package snmp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/gosnmp/gosnmp"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Root is the MIB's arc, under the enterprise number that RFC 5612 reserves for examples.
const Root = ".1.3.6.1.4.1.32473.29168"

const (
	sysUpTime   = ".1.3.6.1.2.1.1.3.0"
	snmpTrapOID = ".1.3.6.1.6.3.1.1.4.1.0"

	defaultPort  = 162
	queueLength  = 4096
	maxText      = 255 // octets of an SnmpAdminString
	sendTimeout  = 2 * time.Second
	closeTimeout = 2 * time.Second
)

// Kind is what went wrong. The values are those of the event log.
type Kind string

// The kinds of alarm.
const (
	MMETimeout  Kind = "mme_timeout"
	LinkDown    Kind = "link_down"
	CellFailure Kind = "cell_failure"

	UnconfirmedCells Kind = "unconfirmed_cells"
)

// number returns the kind's value in the MIB, or 0.
func (k Kind) number() int {
	switch k {
	case MMETimeout:
		return 1
	case LinkDown:
		return 2
	case CellFailure:
		return 3
	case UnconfirmedCells:
		return 4
	}
	return 0
}

// Alarm is the start or the end of a fault. Kind, Node, Peer and Cell pair the two.
type Alarm struct {
	Kind    Kind
	Cleared bool
	Node    string // that reports it
	Peer    string
	Cell    string // for a cell failure
	Detail  string
}

// The reasons for which [Sender.Send] does not take an alarm.
var (
	ErrQueueFull = errors.New("too many traps are waiting")
	ErrClosed    = errors.New("the trap sender is closed")
	ErrKind      = errors.New("unknown kind of alarm")
)

// Config says where traps go.
type Config struct {
	// Target is "host" or "host:port". The port defaults to 162.
	Target string
	// Community defaults to "public".
	Community string
	// OnError, if set, hears of each trap that was taken but could not be sent.
	// It runs on the sender's goroutine.
	OnError func(error)
}

// Validate checks the target's form, without looking its name up.
func (c Config) Validate() error {
	_, _, err := c.address()
	return err
}

func (c Config) address() (host string, port uint16, err error) {
	host, portText, err := net.SplitHostPort(c.Target)
	if err != nil {
		host = strings.TrimSuffix(strings.TrimPrefix(c.Target, "["), "]")
		portText = strconv.Itoa(defaultPort)
	}
	_, notIP := netip.ParseAddr(host)
	n, err := strconv.ParseUint(portText, 10, 16)
	if err != nil || n == 0 || host == "" || notIP != nil && strings.ContainsAny(host, ":/@[] \t") {
		return "", 0, fmt.Errorf("trap target %q is not a host with an optional port, such as 127.0.0.1:162", c.Target)
	}
	return host, uint16(n), nil
}

// Sender sends traps in order from its own goroutine, so that a slow name
// look-up never holds up a warning. It is safe for concurrent use.
type Sender struct {
	config  Config
	host    string
	port    uint16
	started time.Time
	cancel  context.CancelFunc
	done    chan struct{}

	mu     sync.Mutex
	closed bool
	queue  chan []gosnmp.SnmpPDU
}

// NewSender starts a sender, which [Sender.Close] ends.
func NewSender(config Config) (*Sender, error) {
	host, port, err := config.address()
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(context.Background())
	s := &Sender{
		config: config, host: host, port: port, started: time.Now(),
		cancel: cancel, done: make(chan struct{}), queue: make(chan []gosnmp.SnmpPDU, queueLength),
	}
	go s.run(ctx)
	return s, nil
}

// Send queues a trap and returns at once. An error means that it is not sent.
func (s *Sender) Send(a Alarm) error {
	if a.Kind.number() == 0 {
		return fmt.Errorf("%w: %q", ErrKind, a.Kind)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return ErrClosed
	}
	select {
	case s.queue <- a.bindings(time.Since(s.started)):
		return nil
	default:
		return ErrQueueFull
	}
}

// Close sends what is queued, for two seconds at most, and ends the sender.
func (s *Sender) Close() {
	s.mu.Lock()
	if !s.closed {
		s.closed = true
		close(s.queue)
	}
	s.mu.Unlock()
	giveUp := time.AfterFunc(closeTimeout, s.cancel)
	<-s.done
	giveUp.Stop()
	s.cancel()
}

func (s *Sender) run(ctx context.Context) {
	defer close(s.done)
	for bindings := range s.queue {
		if err := s.send(ctx, bindings); err != nil && s.config.OnError != nil {
			s.config.OnError(fmt.Errorf("trap to %s: %w", s.config.Target, err))
		}
	}
}

// send opens a socket per trap. So a receiver whose address changes is still
// reached, and the ICMP error for one trap cannot make the next one fail.
func (s *Sender) send(ctx context.Context, bindings []gosnmp.SnmpPDU) error {
	client := gosnmp.GoSNMP{
		Context: ctx, Target: s.host, Port: s.port, Timeout: sendTimeout,
		Version: gosnmp.Version2c, Community: cmp.Or(s.config.Community, "public"),
	}
	if err := client.Connect(); err != nil {
		return err
	}
	defer client.Close()
	_, err := client.SendTrap(gosnmp.SnmpTrap{Variables: bindings})
	return err
}

// bindings starts with the two that every trap has (RFC 3416 4.2.6).
func (a Alarm) bindings(up time.Duration) []gosnmp.SnmpPDU {
	notification := Root + ".0.1"
	if a.Cleared {
		notification = Root + ".0.2"
	}
	bindings := []gosnmp.SnmpPDU{
		{Name: sysUpTime, Type: gosnmp.TimeTicks, Value: uint32(up / (10 * time.Millisecond))},
		{Name: snmpTrapOID, Type: gosnmp.ObjectIdentifier, Value: notification},
		{Name: Root + ".1.1.0", Type: gosnmp.Integer, Value: a.Kind.number()},
	}
	for i, text := range []string{a.Node, a.Peer, a.Cell, a.Detail} {
		bindings = append(bindings, gosnmp.SnmpPDU{Name: fmt.Sprintf("%s.1.%d.0", Root, i+2), Type: gosnmp.OctetString, Value: adminString(text)})
	}
	return bindings
}

// adminString keeps a text on one line of a receiver's log, and within maxText.
// That limit counts octets, so [textfile.Clip], which counts characters, does not serve.
func adminString(s string) string {
	s = textfile.Printable(s)
	if len(s) > maxText {
		return strings.ToValidUTF8(s[:maxText-3], "") + "..."
	}
	return s
}
