//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const fleetSize = 2000

// A fleetLab has its eNBs and its CBC here, and its MME in a process of its own. The MME logs and captures everything.
type fleetLab struct {
	*testing.B
	dir     string
	network *model.Network
	loop    *live.Loop
	stopMME func(os.Signal) error
	pid     int

	setups, cells int // counted since the last await
}

func newFleetLab(b *testing.B, transport sctp.Transport) *fleetLab {
	if _, err := sctp.Choose(transport); err != nil {
		b.Skip(err)
	}
	f := &fleetLab{B: b, dir: b.TempDir()}
	yaml := fmt.Appendf(nil, "mmes: [{name: mme-a, address: 127.0.0.1, transport: %s, udp_port: %d, s1_port: %d, sbc_port: %d}]\n"+
		"fleets: [{name: f, enbs: %d, log: all}]", transport, sparePort(b), sparePort(b), sparePort(b), fleetSize)
	must(b, os.WriteFile(filepath.Join(f.dir, "lab.yaml"), yaml, 0o666))
	var err error
	f.network, err = scenario.ParseNetwork("lab.yaml", yaml)
	must(b, err)
	f.startMME()
	f.loop, err = live.New(host.Options{Network: f.network, Emit: f.count, Local: func(n node.Name) bool { return n != "mme-a" }}, live.Options{})
	must(b, err)
	b.Cleanup(func() { must(b, f.loop.Close()) })
	f.await(&f.setups, fleetSize)
	f.rest()
	return f
}

func (f *fleetLab) startMME() {
	f.stopMME, f.pid = spawnWithPID(f, f.dir, nil, "mme", "--config", "lab.yaml", "--out", "mme")
}

func (f *fleetLab) count(e *node.Event, _ bool) {
	switch {
	case e.Type == node.Recv && e.Message == "S1SetupResponse":
		f.setups++
	case e.Type == node.Confirmed:
		f.cells += e.Cells
	}
}

func (f *fleetLab) await(count *int, want int) {
	must(f, f.loop.Run(f.Context(), f.loop.Now().Add(lte.Minute), func() bool { return *count >= want }))
	if *count != want {
		f.Fatalf("counted %d, want %d", *count, want)
	}
	*count = 0
}

func (f *fleetLab) rest() {
	must(f, f.loop.Run(f.Context(), f.loop.Now().Add(lte.Second), func() bool { return false }))
}

// cpuTime is what a process has used, or 0 without Linux's /proc.
func cpuTime(pid int) (used time.Duration) {
	threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", pid))
	for _, path := range threads {
		var ns int64
		stat, _ := os.ReadFile(path)
		_, _ = fmt.Sscan(string(stat), &ns)
		used += time.Duration(ns)
	}
	return used
}

// measure reports the mean and the worst time of an operation, and the processor
// time of each side, which a busy machine distorts far less.
func (f *fleetLab) measure(operation, after func()) {
	var worst, ours, theirs time.Duration
	for f.Loop() {
		pid, oursBefore, theirsBefore := f.pid, cpuTime(os.Getpid()), cpuTime(f.pid)
		start := time.Now()
		operation()
		worst = max(worst, time.Since(start))
		f.StopTimer()
		if f.pid != pid {
			theirsBefore = 0
		}
		ours, theirs = ours+cpuTime(os.Getpid())-oursBefore, theirs+cpuTime(f.pid)-theirsBefore
		after()
		f.StartTimer()
	}
	f.ReportMetric(float64(f.Elapsed().Milliseconds())/float64(f.N), "mean-ms")
	f.ReportMetric(float64(worst.Milliseconds()), "worst-ms")
	f.ReportMetric(float64(ours.Milliseconds())/float64(f.N), "fleet-cpu-ms")
	f.ReportMetric(float64(theirs.Milliseconds())/float64(f.N), "mme-cpu-ms")
}

// warning times a warning of four pages from its submission until the CBC has every cell's confirmation.
func (f *fleetLab) warning() {
	w, err := scenario.ParseWarning(f.network, "flood", fmt.Appendf(nil, "{message_id: 4371, text: '%0372d', report: true}", 0))
	must(f, err)
	do := func(a model.Action) {
		_, err := f.loop.Do(&a)
		must(f, err)
		f.await(&f.cells, len(f.network.Cells()))
	}
	f.measure(func() { do(model.Action{Warn: &model.Warn{From: "cbc", Warning: w}}) }, func() {
		do(model.Action{Kill: &model.Kill{From: "cbc", Warning: w}})
		f.rest()
	})
}

// rejoin times from a signal to the MME until its successor has answered every S1 Setup.
func (f *fleetLab) rejoin(signal os.Signal) {
	f.measure(func() {
		old, restarted := f.stopMME, make(chan struct{})
		go func() {
			defer close(restarted)
			_ = old(signal)
			f.startMME()
		}()
		f.await(&f.setups, fleetSize)
		<-restarted
	}, func() { f.rest(); f.rest(); f.rest() })
}

func BenchmarkLiveFleet(b *testing.B) {
	for _, transport := range []sctp.Transport{sctp.UDP, sctp.Raw, sctp.Kernel} {
		name := string(transport)
		b.Run(name+"/warning", func(b *testing.B) { newFleetLab(b, transport).warning() })
		b.Run(name+"/rejoin-after-SIGTERM", func(b *testing.B) { newFleetLab(b, transport).rejoin(syscall.SIGTERM) })
		b.Run(name+"/rejoin-after-SIGKILL", func(b *testing.B) { newFleetLab(b, transport).rejoin(os.Kill) })
	}
}
