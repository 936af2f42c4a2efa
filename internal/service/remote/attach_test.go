package remote_test

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/internal/service/remote"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// startLab runs each node of a network as a daemon on loopback, and returns how to stop each.
func startLab(t *testing.T, n *model.Network) (*client.Lab, map[node.Name]func()) {
	var daemons []daemon.Config
	for each := range n.Nodes() {
		daemons = append(daemons, daemon.Config{Network: n, Name: string(each.Name), Nodes: []node.Name{each.Name}, Role: each.Kind.Role})
	}
	slices.SortStableFunc(daemons, func(a, b daemon.Config) int {
		return slices.Index(startOrder, a.Role) - slices.Index(startOrder, b.Role)
	})
	placeMMEs(t, n)
	folder := t.TempDir()
	stops := map[node.Name]func(){}
	for _, cfg := range daemons {
		stops[node.Name(cfg.Name)] = start(t, folder, cfg)
	}
	return discover(t, folder), stops
}

var startOrder = []node.Role{node.RoleMME, node.RoleENB, node.RoleCBC}

// placeMMEs gives each MME a free port on loopback.
func placeMMEs(t *testing.T, n *model.Network) {
	for i := range n.MMEs {
		spare, err := net.ListenPacket("udp", "127.0.0.1:0")
		must(t, err)
		m := &n.MMEs[i]
		m.Addresses, m.Bind, m.UDPPort = []string{"127.0.0.1"}, []string{"127.0.0.1"}, uint16(spare.LocalAddr().(*net.UDPAddr).Port)
		must(t, spare.Close())
	}
}

// start runs a daemon until the test ends, and returns how to stop it sooner. Without an address it takes a free port.
func start(t *testing.T, folder string, cfg daemon.Config) (stop func()) {
	cfg.Links = live.Options{Transport: sctp.UDP}
	cfg.Control = daemon.Control{Addr: cmp.Or(cfg.Control.Addr, "127.0.0.1:0"), State: folder}
	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan error, 1)
	go func() { ended <- daemon.Run(ctx, cfg) }()
	stop = sync.OnceFunc(func() {
		cancel()
		if !t.Failed() {
			must(t, <-ended)
		}
	})
	t.Cleanup(stop)
	for addressOf(folder, cfg.Name) == "" && len(ended) == 0 {
		time.Sleep(5 * time.Millisecond)
	}
	return stop
}

func addressOf(folder, name string) string {
	for _, card := range api.ReadCards(folder) {
		if card.Daemon == name {
			return card.Addresses[0]
		}
	}
	return ""
}

func discover(t *testing.T, folder string) *client.Lab {
	lab, err := client.Discover(client.Where{Folder: folder})
	must(t, err)
	t.Cleanup(lab.Close)
	return lab
}

func run(t *testing.T, lab *client.Lab, s *model.Scenario, o play.Options) *summary.Summary {
	t.Helper()
	result, problem := try(t, lab, s, o)
	if problem != "" {
		t.Error(problem)
	}
	return result
}

func try(t *testing.T, lab *client.Lab, s *model.Scenario, o play.Options) (_ *summary.Summary, problem string) {
	t.Helper()
	var err error
	o.Stage, err = remote.Stage(t.Context(), lab, s)
	must(t, err)
	result, err := play.Run(t.Context(), s, o)
	must(t, err)
	if !result.Passed {
		problem = fmt.Sprintf("error: %s\nsteps: %+v\nchecks: %+v", result.Error,
			slices.DeleteFunc(slices.Clone(result.Steps), func(s summary.Step) bool { return s.Passed }), result.Checks)
	}
	return result, problem
}

// suits leaves out what a daemon does otherwise by design (see docs/control.md), and what a busy machine would fail.
func suits(name string, s *model.Scenario) bool {
	// These expect an allocated serial number, an SFN, or a CBC that knows that it is the only one.
	if slices.Contains([]string{"start-5", "paging-occasion", "error-3", "error-4"}, name) {
		return false
	}
	return len(s.Network.ENBs) <= 4 && s.Steps[0].Expect == nil && !slices.ContainsFunc(s.Steps, func(step model.Step) bool {
		a, x := step.Action, step.Expect
		return a != nil && (a.CAP != nil || s.Network.CBC(a.Restart) != nil || a.Fault != nil && a.Fault.Delay > 0) ||
			x != nil && !x.None && x.Within < 4*lte.Second || step.Wait != nil
	})
}

func TestLibraryScenariosPassAttached(t *testing.T) {
	longest, most := lte.Second, 4
	if testenv.IsLong() {
		longest, most = 10*lte.Second, 1000
	}
	var wg sync.WaitGroup
	places := make(chan struct{}, 6) // they mostly sleep, so they need not wait for t.Parallel's few
	for _, source := range scenario.BuiltIn() {
		if most == 0 || source.OnlyNetwork() {
			continue
		}
		s, err := source.Load()
		must(t, err)
		if !suits(source.Stem, s) {
			continue
		}
		if virtual, err := play.Run(t.Context(), s, play.Options{}); err != nil || lte.Duration(virtual.Duration) > longest {
			continue
		}
		most--
		places <- struct{}{}
		wg.Go(func() {
			defer func() { <-places }()
			t.Run(source.Stem, func(t *testing.T) {
				testenv.OnTheWallClock(t, func() string {
					lab, stops := startLab(t, s.Network)
					_, problem := try(t, lab, s, play.Options{})
					for _, stop := range stops {
						stop()
					}
					return problem
				})
			})
		})
	}
	wg.Wait()
}

func TestARunOutlivesADaemon(t *testing.T) {
	s, err := scenario.Parse("test", []byte(`
network:
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}, {name: enb-2, cells: [{name: cell-2}]}]
  ues: [{name: ue-1, cell: cell-1}, {name: ue-2, cell: cell-2}]
warnings: {quake: {type: earthquake}}
steps:
  - warn: quake
  - expect: {event: alert, count: 2}
  - wait: 1s
`), nil)
	must(t, err)
	lab, stops := startLab(t, s.Network)
	result := run(t, lab, s, play.Options{Event: func(e *node.Event) {
		if e.Type == node.Step && e.Step == 3 {
			stops["enb-2"]()
		}
	}})
	if len(result.Checks) != 1 || result.Checks[0].UE != "ue-1" || !strings.Contains(strings.Join(result.Notices, "\n"), "ue-2 is not checked: enb-2 cannot be reached") {
		t.Errorf("checks: %+v\nnotices: %q", result.Checks, result.Notices)
	}
}

func TestAUELeavesOneDaemonBeforeItReachesTheNext(t *testing.T) {
	const trips = 20
	s, err := scenario.Parse("test", []byte(`
network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}, {name: enb-2, cells: [{name: cell-2}]}]
  ues: [{name: ue-1, cell: cell-1}]
steps:
`+strings.Repeat("  - move: {ue: ue-1, to: cell-2}\n  - move: {ue: ue-1, to: cell-1}\n", trips)+"  - wait: 1s\n"), nil)
	must(t, err)
	lab, _ := startLab(t, s.Network)
	var previous node.Event
	arrivals := 0
	run(t, lab, s, play.Options{Event: func(e *node.Event) {
		if e.Type == node.Camped && e.Reason == "move" {
			arrivals++
			if previous.Type != node.Detached || previous.At >= e.At {
				t.Errorf("camped at %d after %s at %d", e.At, previous.Type, previous.At)
			}
		}
		if e.Type == node.Camped || e.Type == node.Detached {
			previous = *e
		}
	}})
	if arrivals != 2*trips {
		t.Errorf("%d arrivals, want %d", arrivals, 2*trips)
	}
}
