//go:build unix

package main

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/node"
)

// A ledger is what a client of the CBC has been told.
type ledger struct {
	*steeredLab
	live     map[string]cbs.SerialNumber // acknowledged, and not yet asked to stop
	stopped  map[string]bool             // with the stop acknowledged
	serials  map[cbs.SerialNumber]string
	attempts int
}

// order warns and kills until the CBC is gone, without waiting for any MME.
func (b *ledger) order(c *client.Client, acknowledged func()) {
	defer acknowledged()
	const mostLive = 6
	via := client.Via{Wait: client.NoWait}
	for ; ; time.Sleep(time.Millisecond) {
		if len(b.live) >= mostLive {
			name := slices.Min(slices.Collect(maps.Keys(b.live)))
			delete(b.live, name)
			if _, err := c.Kill(b.Context(), via, api.KillOf(name)); err != nil {
				b.wantUnreachable(err)
				return
			}
			b.stopped[name] = true
		}
		b.attempts++
		name := fmt.Sprintf("w%05d", b.attempts)
		reply, err := c.Warn(b.Context(), via, name, fmt.Appendf(nil, "{message_id: 4371, text: %s, broadcasts: 0, report: true}", name))
		if err != nil {
			b.wantUnreachable(err)
			return
		}
		serial := reply.Started[0].Serial
		if other := b.serials[serial]; other != "" {
			b.Errorf("%s got the serial number of %s", name, other)
		}
		b.live[name], b.serials[serial] = serial, name
		acknowledged()
	}
}

func (b *ledger) wantUnreachable(err error) {
	if !errors.Is(err, client.ErrUnreachable) {
		b.Errorf("an order failed: %v", err)
	}
}

// audit compares the CBC's memory with the ledger, and adopts what it saved but could not acknowledge.
func (b *ledger) audit() {
	known := map[string]cbc.Status{}
	for _, w := range b.state("cbc").Nodes[0].Warnings {
		known[w.Name] = w
	}
	ended := func(name string) bool { return known[name].State == cbc.Stopped || known[name].State == cbc.Stopping }
	for name, serial := range b.live {
		if w, ok := known[name]; !ok || w.Serial != serial || ended(name) {
			b.Fatalf("%s was acknowledged with serial %v, and is now %+v", name, serial, w)
		}
	}
	for name := range b.stopped {
		if !ended(name) {
			b.Fatalf("the stop of %s was acknowledged, and it is now %+v", name, known[name])
		}
	}
	for name, w := range known {
		if !ended(name) {
			b.live[name], b.serials[w.Serial] = w.Serial, name
		}
	}
}

func (b *ledger) awaitAir(what string) {
	b.Helper()
	want := slices.Sorted(maps.Values(b.live))
	b.eventually(what, func() bool {
		return !slices.ContainsFunc([]node.Name{"cell-1", "cell-2"}, func(cell node.Name) bool {
			var got []cbs.SerialNumber
			for _, on := range b.state(cell).Cells[0].Broadcasts {
				got = append(got, on.Serial)
			}
			slices.Sort(got)
			return !slices.Equal(got, want)
		})
	})
}

func TestKilledCBCForgetsNothing(t *testing.T) {
	rounds := 4
	if testenv.IsLong() {
		rounds = 60
	}
	b := &ledger{steeredLab: newSteeredLab(t, ""), live: map[string]cbs.SerialNumber{}, stopped: map[string]bool{}, serials: map[cbs.SerialNumber]string{}}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range rounds {
		if round%2 == 1 { // in the other rounds, orders come while it is still catching up
			b.awaitAir("the cells send just what is live")
		}
		begun, over := make(chan struct{}), make(chan struct{})
		go func(c *client.Client) {
			defer close(over)
			b.order(c, sync.OnceFunc(func() { close(begun) }))
		}(b.daemon("cbc"))
		<-begun
		time.Sleep(time.Duration(random.Int64N(int64(60 * time.Millisecond))))
		b.crash("cbc")
		<-over
		b.start("cbc")
		b.audit()
	}
	t.Logf("%d rounds, %d warnings, %d stops", rounds, len(b.serials), len(b.stopped))
	if len(b.serials) < rounds {
		t.Fatal("some round acknowledged no warning")
	}
	b.awaitAir("the cells send just what is live")

	b.crash("enb-1")
	b.start("enb-1")
	b.awaitAir("the restarted cell is reloaded")

	for name := range b.live {
		reply, err := b.daemon("cbc").Kill(t.Context(), client.Via{}, api.KillOf(name))
		must(t, err)
		if reply.Outcome != api.Accepted {
			t.Errorf("the stop of %s is %+v", name, reply)
		}
	}
	clear(b.live)
	b.awaitAir("the cells are silent")
}

func TestKilledENBAlertsNobodyTwice(t *testing.T) {
	l := newSteeredLab(t, "")
	alert := []byte(floodAlert("flood-7", time.Now()))
	_, err := l.daemon("cbc").CAP(t.Context(), client.Via{}, "flood.xml", alert)
	must(t, err)
	l.await("ue-1", node.Alert)
	l.crash("enb-1")
	l.crash("cbc")
	l.start("cbc", "enb-1")

	if reply, err := l.daemon("cbc").CAP(t.Context(), client.Via{}, "flood.xml", alert); err != nil || reply.Outcome != api.Duplicate {
		t.Errorf("the same alert after the CBC's restart gives %+v, %v", reply, err)
	}
	l.await("ue-1", node.Duplicate)
	if again := l.events("ue-1", node.Alert); len(again) > 0 {
		t.Errorf("the UE alerts again: %+v", again)
	}
}
