package server_test

import (
	"context"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/virtual"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/server"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const (
	token    = "the-token-of-this-test"
	twoPools = `
network:
  cap: {allow_nationwide: true}
  mmes: [{name: mme-a, pool: east}, {name: mme-b, pool: east}, {name: mme-c, pool: west, control: "127.0.0.1:1"}]
  enbs:
    - {name: enb-1, mmes: east, cells: [{name: cell-1, tac: 1, at: [10, 20], radius: 1km}]}
    - {name: enb-2, mmes: west, cells: [{name: cell-2, tac: 2}]}
  ues: [{name: ue-1, cell: cell-1}, {name: ue-2, cell: cell-2}]
warnings:
  drill: {message_id: 4381, text: Exercise., broadcasts: 0, report: true}
steps: [{warn: drill}]
`
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func got[T any](v T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		must(t, err)
		return v
	}
}

// A daemon is a whole network in virtual time behind the API. Its time runs at about a hundred times the wall clock's.
type daemon struct {
	*client.Client
	address string
	mu      sync.Mutex
	sim     *virtual.Sim
	held    bool
}

func (d *daemon) Call(_ context.Context, f func(*host.Host)) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	f(d.sim.Host)
	return nil
}

func (d *daemon) pass(time lte.Duration) {
	_ = d.sim.Run(context.Background(), d.sim.Now().Add(time), func() bool { return false })
}

// locked has the host to itself.
func (d *daemon) locked(f func()) { _ = d.Call(context.Background(), func(*host.Host) { f() }) }

func start(t *testing.T, yaml string, guard server.Guard, store host.Store) *daemon {
	s := got(scenario.Parse("test", []byte(yaml), nil))(t)
	apiServer := server.NewServer(server.Options{Name: "all", Network: s.Network, Warnings: s.Warnings, Guard: guard})
	d := &daemon{sim: virtual.New(host.Options{Network: s.Network, Daemon: true, Emit: apiServer.Observe, Store: func(node.Name) host.Store { return store }})}
	d.pass(lte.Second)
	listener := got(guard.Listen("127.0.0.1:0"))(t)
	d.address = listener.Addr().String()
	d.Client = client.NewClient(api.Card{Addresses: []string{d.address}}, guard.Token)
	var running sync.WaitGroup
	running.Go(func() {
		if err := server.Serve(t.Context(), listener, apiServer.Handler(d)); err != nil {
			t.Error(err)
		}
	})
	running.Go(func() {
		for ; t.Context().Err() == nil; time.Sleep(time.Millisecond) {
			d.locked(func() {
				if !d.held {
					d.pass(100)
				}
			})
		}
	})
	t.Cleanup(func() { d.Close(); running.Wait() })
	return d
}
