package daemon_test

import (
	"context"
	"flag"
	"fmt"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/node"
)

// patience bounds every wait. A passing test never needs it.
const patience = 30 * time.Second

func TestMain(m *testing.M) {
	net.DefaultResolver = zone.resolver()
	_ = flag.Set("test.parallel", "32") // they mostly sleep
	goleak.VerifyTestMain(m)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func freeUDPPort(t *testing.T) uint16 {
	t.Helper()
	c, err := net.ListenUDP("udp", &net.UDPAddr{IP: net.IPv4(127, 0, 0, 1)})
	check(t, err)
	defer c.Close()
	return c.LocalAddr().(*net.UDPAddr).AddrPort().Port()
}

// A site is one test's network. In its YAML, "HERE" puts an MME on loopback at the site's UDP port.
type site struct {
	*testing.T
	udpPort uint16
	yaml    string
}

const (
	bareMME = "mmes: [{name: mme-a, HERE}]\n"
	oneENB  = bareMME + "enbs: [{name: enb-1, id: 1, cells: [{name: cell-1}]}]\nues: [{name: ue-1, cell: cell-1}]\n"
)

func newSite(t *testing.T, yaml string) *site {
	t.Parallel()
	s := &site{T: t, udpPort: freeUDPPort(t)}
	s.yaml = s.place(yaml)
	return s
}

func (s *site) place(yaml string) string {
	return strings.ReplaceAll(yaml, "HERE", fmt.Sprintf("address: 127.0.0.1, transport: udp, udp_port: %d", s.udpPort))
}

// A process is a daemon that runs in the test, with all that it has logged.
type process struct {
	t       *testing.T
	network *model.Network
	loop    *live.Loop
	stop    func()

	mu     sync.Mutex
	events []node.Event
	seen   map[int]bool // claimed by await
}

func (s *site) config(name node.Name) daemon.Config {
	network, err := scenario.ParseNetwork("lab.yaml", []byte(s.yaml))
	check(s.T, err)
	cfg := daemon.Config{Network: network, Role: network.Role(name)}
	check(s.T, cfg.Choose(string(name)))
	return cfg
}

func (s *site) start(name node.Name, tweaks ...func(*daemon.Config)) *process {
	s.Helper()
	cfg := s.config(name)
	for _, tweak := range tweaks {
		tweak(&cfg)
	}
	p := &process{t: s.T, network: cfg.Network, seen: map[int]bool{}}
	cfg.Observers = append(cfg.Observers, func(e *node.Event, _ bool) {
		p.mu.Lock()
		defer p.mu.Unlock()
		if len(p.events) < 100_000 && e.Peer != "flooder" || e.Type == node.LinkDown {
			p.events = append(p.events, *e)
		}
	})
	loops, ended := make(chan *live.Loop, 1), make(chan error, 1)
	cfg.Services = append(cfg.Services, func(_ context.Context, l *live.Loop) error { loops <- l; return nil })
	ctx, cancel := context.WithCancel(context.Background())
	go func() { ended <- daemon.Run(ctx, cfg) }()
	p.stop = sync.OnceFunc(func() {
		cancel()
		if err := <-ended; err != nil {
			s.Error(err)
		}
	})
	select {
	case p.loop = <-loops:
		s.Cleanup(p.stop)
	case err := <-ended:
		s.Fatal(err)
	}
	return p
}

// matching returns the positions of the events whose JSON has all the parts.
func (p *process) matching(parts []string) (found []int) {
	for i := range p.events {
		line := string(p.events[i].AppendJSON(nil))
		if !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(line, part) }) {
			found = append(found, i)
		}
	}
	return found
}

func (p *process) count(parts ...string) int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.matching(parts))
}

// await claims the first event that has all the parts.
func (p *process) await(parts ...string) (e node.Event) {
	p.t.Helper()
	eventually(p.t, fmt.Sprint("an event with ", parts), func() bool {
		p.mu.Lock()
		defer p.mu.Unlock()
		for _, i := range p.matching(parts) {
			if !p.seen[i] {
				p.seen[i], e = true, p.events[i]
				return true
			}
		}
		return false
	})
	return e
}

func eventually(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for start := time.Now(); !happened(); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > patience {
			t.Fatalf("waited in vain for %s", what)
		}
	}
}

// do plays one step, past the guard that the control API would ask.
func (p *process) do(step string) {
	p.t.Helper()
	a, err := scenario.ParseAction(p.network, nil, []byte(step))
	check(p.t, err)
	p.act(a)
}

func (p *process) act(a *model.Action) (r host.Result) {
	p.t.Helper()
	var err error
	check(p.t, p.loop.Call(p.t.Context(), func(h *host.Host) { r, err = h.Do(a) }))
	check(p.t, err)
	return r
}

func (p *process) warn(from node.Name, keys string) *model.Warning {
	p.t.Helper()
	w, err := scenario.ParseWarning(p.network, fmt.Sprint("warning-", p.count(`"submitted"`)), []byte(keys))
	check(p.t, err)
	return p.act(&model.Action{Warn: &model.Warn{From: from, Warning: w}}).Started[0]
}

// dial plays a peer by hand.
func (s *site) dial(port uint16, ppid sctp.PPID) sctp.Conn {
	s.Helper()
	c, err := s.tryDial(port, ppid)
	check(s.T, err)
	s.Cleanup(c.Abort)
	return c
}

func (s *site) tryDial(port uint16, ppid sctp.PPID) (sctp.Conn, error) {
	cfg := sctp.Config{Transport: sctp.UDP, UDPPort: s.udpPort, PPID: ppid, DeadPeer: patience}
	return new(sctp.Stack).Dial(s.Context(), cfg, []string{"127.0.0.1"}, port)
}
