//go:build linux

package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/sctp"
)

const (
	largeFleet      = 10000
	largeFleetCells = 3 * largeFleet
	// starvedShare of a core is all that the MME gets, for starvedFor.
	starvedShare = 0.15
	starvedFor   = time.Minute
)

// A largeLab is an MME, a fleet and a CBC, each a daemon with default settings. It uses only their
// commands and logs, so BENCH_PROGRAM can name another build. The MME logs and captures everything.
type largeLab struct {
	*testing.B
	dir, program   string
	mme, fleet     *os.Process
	mmeLog, cbcLog *followedLog
	cbcAPI         string
	warnings       int
}

func newLargeLab(b *testing.B, transport sctp.Transport) *largeLab {
	if _, err := sctp.Choose(transport); err != nil {
		b.Skip(err)
	}
	l := &largeLab{B: b, dir: b.TempDir(), program: cmp.Or(os.Getenv("BENCH_PROGRAM"), "pwslab")}
	yaml := fmt.Appendf(nil, "mmes: [{name: mme-a, address: 127.0.0.1, transport: %s, udp_port: %d, s1_port: %d, sbc_port: %d}]\n"+
		"fleets: [{name: f, enbs: %d, log: all}]", transport, sparePort(b), sparePort(b), sparePort(b), largeFleet)
	must(b, os.WriteFile(filepath.Join(l.dir, "lab.yaml"), yaml, 0o666))
	l.cbcAPI = fmt.Sprint("127.0.0.1:", sparePort(b))

	l.mme = l.start("mme", "--out", "mme", "--control", "127.0.0.1:0")
	l.mmeLog = l.follow("mme")
	l.fleet = l.start("enb", "--control", "127.0.0.1:0")
	l.await("the fleet to join", func() bool { return l.mmeLog.read().restarts >= largeFleet })
	l.start("cbc", "--out", "cbc", "--control", l.cbcAPI)
	l.cbcLog = l.follow("cbc")
	l.await("the CBC's link", func() bool { return l.cbcLog.read().linksUp > 0 })
	l.rest(3 * time.Second)
	return l
}

func (l *largeLab) command(args ...string) *exec.Cmd {
	cmd := exec.Command(l.program, args...)
	cmd.Dir = l.dir
	return cmd
}

func (l *largeLab) start(args ...string) *os.Process {
	cmd := l.command(append(args, "--config", "lab.yaml", "--quiet")...)
	cmd.Stderr = os.Stderr
	must(l, cmd.Start())
	l.Cleanup(func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	})
	return cmd.Process
}

// holdsWithin reports whether a condition comes true in time.
func holdsWithin(limit time.Duration, condition func() bool) bool {
	for start := time.Now(); time.Since(start) < limit; time.Sleep(50 * time.Millisecond) {
		if condition() {
			return true
		}
	}
	return false
}

func (l *largeLab) await(what string, condition func() bool) {
	if !holdsWithin(3*time.Minute, condition) {
		l.Fatalf("still waiting for %s", what)
	}
}

// rest waits until neither log has grown for some time.
func (l *largeLab) rest(quiet time.Duration) {
	l.await("the daemons to rest", func() bool {
		before := l.mmeLog.read().size + l.cbcLog.read().size
		time.Sleep(quiet)
		return l.mmeLog.read().size+l.cbcLog.read().size == before
	})
}

// order gives the CBC an order. Only the cells' confirmations count, so it does not wait for the MME's response.
func (l *largeLab) order(args ...string) {
	l.cbcLog.read()
	l.cbcLog.cells = 0
	l.cbcLog.firstSend = 0
	out, err := l.command(append([]string{"ctl", "--api", l.cbcAPI, "--wait", "0s"}, args...)...).CombinedOutput()
	if err != nil {
		l.Logf("ctl %s: %v: %s", args[0], err, out)
	}
}

func (l *largeLab) warningName() string { return fmt.Sprint("w", l.warnings) }

// warn starts a new warning of four pages.
func (l *largeLab) warn() {
	l.warnings++
	l.order("warn", l.warningName(), "--message-id", "4371", "--report", "--broadcasts", "0", "--text", fmt.Sprintf("%0372d", l.warnings))
}

func (l *largeLab) confirmed() bool { return l.cbcLog.read().cells >= largeFleetCells }

// A followedLog sums up an event log as it grows.
type followedLog struct {
	lines   *bufio.Reader
	partial string
	size    int

	restarts, linksUp, cells int
	lost                     map[string]bool // peers whose link has ended
	firstSend, lastConfirmed int64           // t_ms
}

func (l *largeLab) follow(out string) *followedLog {
	var file *os.File
	l.await("the log in "+out, func() bool {
		var err error
		file, err = os.Open(filepath.Join(l.dir, out, "events.jsonl"))
		return err == nil
	})
	l.Cleanup(func() { _ = file.Close() })
	return &followedLog{lines: bufio.NewReader(file), lost: map[string]bool{}}
}

func (f *followedLog) read() *followedLog {
	for {
		text, err := f.lines.ReadString('\n')
		f.partial += text
		f.size += len(text)
		if err != nil {
			return f
		}
		f.count(f.partial)
		f.partial = ""
	}
}

func (f *followedLog) count(line string) {
	var e struct {
		Time                 int64 `json:"t_ms"`
		Event, Peer, Message string
		Cells                int
	}
	_ = json.Unmarshal([]byte(line), &e) // in other events, cells may be a list
	switch {
	case e.Event == "link_up":
		f.linksUp++
	case e.Event == "link_down":
		f.lost[e.Peer] = true
	case e.Event == "confirmed":
		f.cells += e.Cells
		f.lastConfirmed = e.Time
	case e.Event == "recv" && e.Message == "PWSRestartIndication": // an eNB's last step in joining
		f.restarts++
	case e.Event == "send" && f.firstSend == 0:
		f.firstSend = e.Time
	}
}

// cpuDuring returns the processor time that the MME and the fleet use during an operation.
func (l *largeLab) cpuDuring(operation func()) (mme, fleet time.Duration) {
	mme, fleet = cpuTime(l.mme.Pid), cpuTime(l.fleet.Pid)
	operation()
	return cpuTime(l.mme.Pid) - mme, cpuTime(l.fleet.Pid) - fleet
}

// warning times from the CBC's request until it has every cell's confirmation, by the CBC's log.
func (l *largeLab) warning() {
	var sum, worst int64
	var mmeSum, fleetSum time.Duration
	for l.Loop() {
		mme, fleet := l.cpuDuring(func() {
			l.warn()
			l.await("every cell's confirmation", l.confirmed)
		})
		took := l.cbcLog.lastConfirmed - l.cbcLog.firstSend
		sum += took
		worst = max(worst, took)
		mmeSum += mme
		fleetSum += fleet
		l.order("kill", l.warningName())
		l.await("every cell to stop", l.confirmed)
		l.rest(time.Second)
	}
	l.ReportMetric(float64(sum)/float64(l.N), "mean-ms")
	l.ReportMetric(float64(worst), "worst-ms")
	l.ReportMetric(float64(mmeSum.Milliseconds())/float64(l.N), "mme-cpu-ms")
	l.ReportMetric(float64(fleetSum.Milliseconds())/float64(l.N), "fleet-cpu-ms")
	l.ReportMetric(float64(len(l.mmeLog.read().lost)), "links-lost")
}

// idle measures the share of a core that each side takes while nothing happens, for 10 s a round.
func (l *largeLab) idle() {
	mme, fleet := l.cpuDuring(func() {
		for l.Loop() {
			time.Sleep(10 * time.Second)
		}
	})
	l.ReportMetric(100*mme.Seconds()/l.Elapsed().Seconds(), "mme-%core")
	l.ReportMetric(100*fleet.Seconds()/l.Elapsed().Seconds(), "fleet-%core")
	l.ReportMetric(float64(len(l.mmeLog.read().lost)), "links-lost")
}

// starve stops a process whenever it has had its share of a core, until the function that it returns is called.
// Like Linux's own CPU quota, it hands the share out every 100 ms; unlike that, it needs no privilege.
func starve(p *os.Process, share float64) (end func()) {
	const period = 100 * time.Millisecond
	quota := time.Duration(share * float64(period))
	ended := make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		defer func() { _ = p.Signal(syscall.SIGCONT) }()
		allowed := cpuTime(p.Pid)
		for next := time.Now().Add(period); ; next = next.Add(period) {
			allowed = min(allowed, cpuTime(p.Pid)) + quota // an excess is owed, and what was not used is lost
			for time.Now().Before(next) && cpuTime(p.Pid) < allowed {
				_ = p.Signal(syscall.SIGCONT)
				time.Sleep(2 * time.Millisecond)
			}
			if cpuTime(p.Pid) >= allowed {
				_ = p.Signal(syscall.SIGSTOP)
			}
			select {
			case <-ended:
				return
			case <-time.After(time.Until(next)):
			}
		}
	})
	return func() {
		close(ended)
		running.Wait()
	}
}

// starved sends a warning halfway through the MME's starvation. Only cells that confirm before its end count.
func (l *largeLab) starved() {
	for l.Loop() {
		mme, _ := l.cpuDuring(func() {
			defer starve(l.mme, starvedShare)()
			time.Sleep(starvedFor / 2)
			end := time.After(starvedFor / 2)
			l.warn()
			if holdsWithin(starvedFor/2, l.confirmed) {
				l.ReportMetric(float64(l.cbcLog.lastConfirmed-l.cbcLog.firstSend), "warning-ms")
			}
			<-end
		})
		l.ReportMetric(100*float64(l.cbcLog.read().cells)/largeFleetCells, "%cells-confirmed")
		l.ReportMetric(100*mme.Seconds()/starvedFor.Seconds(), "mme-%core")
		time.Sleep(2 * sctp.DefaultDeadPeer) // for the MME to learn of every link that its peer has ended
	}
	lost := l.mmeLog.read().lost
	delete(lost, "cbc")
	l.ReportMetric(float64(len(lost)), "enb-links-lost")
	l.ReportMetric(float64(len(l.cbcLog.read().lost)), "cbc-links-lost")
}

func BenchmarkLargeFleet(b *testing.B) {
	for _, transport := range []sctp.Transport{sctp.UDP, sctp.Raw} {
		name := string(transport)
		b.Run(name+"/warning", func(b *testing.B) { newLargeLab(b, transport).warning() })
		b.Run(name+"/idle", func(b *testing.B) { newLargeLab(b, transport).idle() })
		b.Run(name+"/starved", func(b *testing.B) { newLargeLab(b, transport).starved() })
	}
}
