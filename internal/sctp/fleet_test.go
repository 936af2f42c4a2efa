package sctp

import (
	"errors"
	"fmt"
	"sync"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
)

// fleet is a listener and many peers that answer every message, and redial
// whenever their association ends.
type fleet struct {
	tb       testing.TB
	cfg      Config
	size     int
	stack    Stack
	listener Listener
	conns    []Conn
}

func newFleet(tb testing.TB, cfg Config, size int) *fleet {
	f := &fleet{tb: tb, size: size}
	var peers Stack
	var running sync.WaitGroup
	tb.Cleanup(running.Wait)
	f.listener = listen(tb, &f.stack, cfg)
	f.cfg = sameAs(f.listener, cfg)
	for range size {
		running.Go(func() {
			for tb.Context().Err() == nil {
				c, err := peers.Dial(tb.Context(), f.cfg, f.cfg.Bind, f.cfg.Port)
				if err != nil {
					time.Sleep(100 * time.Millisecond)
					continue
				}
				answer(c)
			}
		})
	}
	tb.Cleanup(func() { f.stop(Conn.Abort) })
	f.gather()
	return f
}

// answer returns the first 40 octets of each message.
func answer(c Conn) {
	defer c.Abort()
	for {
		msg, err := c.Receive()
		if err != nil || c.Send(msg.Data[:40]) != nil {
			return
		}
	}
}

// gather accepts all peers, and has one exchange with each, as S1 Setup would.
func (f *fleet) gather() {
	_, err := within(f.tb, func() (int, error) {
		for len(f.conns) < f.size {
			c, err := f.listener.Accept()
			if err != nil {
				return 0, err
			}
			f.conns = append(f.conns, c)
		}
		return 0, nil
	})
	check(f.tb, err)
	f.broadcast()
}

// broadcast sends a warning's worth to each peer, and waits for all answers.
func (f *fleet) broadcast() {
	msg := noise(990)
	var g errgroup.Group
	for _, c := range f.conns {
		g.Go(func() error {
			sendErr := c.Send(msg)
			got, err := c.Receive()
			if err == nil && string(got.Data) != string(msg[:40]) {
				err = fmt.Errorf("answer %x", got.Data)
			}
			return errors.Join(sendErr, err)
		})
	}
	check(f.tb, g.Wait())
}

func (f *fleet) stop(end func(Conn)) {
	_ = f.listener.Close()
	for _, c := range f.conns {
		end(c)
	}
	f.conns = nil
}

func (f *fleet) restart(end func(Conn)) {
	f.stop(end)
	f.listener = listen(f.tb, &f.stack, f.cfg)
	f.gather()
}

func TestConnFleet(t *testing.T) {
	onEach(t, func(t *testing.T, cfg Config) {
		newFleet(t, cfg, 100).restart(Conn.Abort)
	})
}

// BenchmarkFleet has both ends of 2,000 associations in one process.
func BenchmarkFleet(b *testing.B) {
	const size = 2000
	for _, transport := range transports() {
		run := func(name string, op func(*fleet)) {
			b.Run(string(transport)+"/"+name, func(b *testing.B) {
				need(b, transport)
				cfg := local(transport)
				cfg.DeadPeer = DefaultDeadPeer
				before := liveMemory()
				f := newFleet(b, cfg, size)
				memory := liveMemory() - before
				var worst time.Duration
				for b.Loop() {
					start := time.Now()
					op(f)
					worst = max(worst, time.Since(start))
				}
				b.ReportMetric(float64(worst.Milliseconds()), "worst-ms")
				b.ReportMetric(float64(memory)/(2*size)/1024, "KiB/end")
			})
		}
		run("broadcast", (*fleet).broadcast)
		run("rejoin-after-abort", func(f *fleet) { f.restart(Conn.Abort) })
		if transport != Kernel {
			run("rejoin-after-crash", func(f *fleet) { f.restart(crash) })
		}
	}
}
