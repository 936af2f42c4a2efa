package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/node"
)

// rotatedFolder logs eight warnings, two minutes apart, as a daemon with small files would. It leaves out the events that drop picks.
func rotatedFolder(t *testing.T, keep int, drop func(*node.Event) bool) string {
	var warnings, steps strings.Builder
	for i := range 8 {
		fmt.Fprintf(&warnings, "  w%d: {message_id: 4371, text: Flood %[1]d., repeat: 10s, broadcasts: 3}\n", i)
		fmt.Fprintf(&steps, "  - warn: w%d\n  - wait: 2m\n", i)
	}
	s, err := lab.Parse("weeks.yaml", []byte(`network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues: [{name: ue-1, cell: cell-1}]
warnings:
`+warnings.String()+"steps:\n"+steps.String()))
	must(t, err)
	dir := t.TempDir()
	logs, err := rundir.OpenContinuous(dir, nil, rundir.Rotation{Size: 20 << 10, Keep: keep}, nil)
	must(t, err)
	s.Test(t, lab.Options{Event: func(e node.Event) {
		if e.Node != node.Lab && !drop(&e) {
			must(t, logs.Write(&e))
		}
	}})
	must(t, logs.Close())
	return dir
}

func TestTheCommandsReadARotatedFolder(t *testing.T) {
	t.Parallel()
	pwslab := func(wantStatus int, args ...string) string {
		t.Helper()
		cmd := exec.CommandContext(t.Context(), "pwslab", args...)
		out, _ := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != wantStatus {
			t.Fatalf("%q gives status %d:\n%s", args, cmd.ProcessState.ExitCode(), out)
		}
		return string(out)
	}
	none := func(*node.Event) bool { return false }
	whole := rotatedFolder(t, 100, none)
	if parts := rundir.Parts(filepath.Join(whole, rundir.EventsFile)); len(parts) < 6 {
		t.Fatalf("the log has only the parts %q", parts)
	}
	if out := pwslab(0, "check", whole); strings.Contains(out, "in no file") {
		t.Errorf("a whole log is called incomplete:\n%s", out)
	}
	if n := strings.Count(pwslab(0, "export", whole, "--format", "text"), " alert "); n != 8 {
		t.Errorf("the export has %d alerts", n)
	}
	pwslab(0, "report", whole)
	page, err := os.ReadFile(filepath.Join(whole, rundir.ReportFile))
	must(t, err)
	for _, want := range []string{"<title>Log: ", "Flood 0.", "Flood 7.", `"role":"MME"`} {
		if !bytes.Contains(page, []byte(want)) {
			t.Errorf("the report lacks %s", want)
		}
	}

	for keep := 4; keep <= 6; keep++ {
		if out := pwslab(0, "check", rotatedFolder(t, keep, none)); !strings.Contains(out, "is in no file that was read") {
			t.Errorf("the missing beginning is not named:\n%s", out)
		}
	}
	pwslab(2, "check", rotatedFolder(t, 1, none)) // the cell is not quiet for long enough
	missesTheLast := func(e *node.Event) bool { return e.Node == "ue-1" && e.At > 14*60_000 }
	pwslab(1, "check", rotatedFolder(t, 5, missesTheLast))
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]sizeFlag{"16MB": 16 << 20, "1.5 GiB": 3 << 29, "500k": 500 << 10, "2048": 2048, "0": 0, "16": -1, "big": -1, "-1M": -1} {
		got := sizeFlag(-1)
		if err := got.Set(text); got != want || (err != nil) != (want < 0) {
			t.Errorf("%q gives %d, %v", text, got, err)
		}
	}
}

func (l *steeredLab) file(parts ...string) string {
	return filepath.Join(append([]string{l.dir, api.DefaultFolder}, parts...)...)
}

func (l *steeredLab) flood(identifier string) {
	alert := strings.ReplaceAll(floodAlert(identifier, time.Now()), "</description>", " "+identifier+"</description>")
	_, err := l.daemon("cbc").CAP(l.Context(), client.Via{}, "flood.xml", []byte(alert))
	must(l, err)
}

func TestAHangUpReopensTheLogs(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("there is no SIGHUP")
	}
	t.Parallel()
	dir := t.TempDir()
	_, pid := spawnWithPID(t, dir, nil, "mme", "--transport", "udp", "--s1-listen", "127.0.0.1:36412", "--sbc-listen", "127.0.0.1:29168",
		"--udp-port", fmt.Sprint(sparePort(t)), "--out", dir)
	log := filepath.Join(dir, rundir.EventsFile)
	tail(t, log, "control API", 1)
	must(t, os.Rename(log, log+".1"))
	process, err := os.FindProcess(pid)
	must(t, err)
	must(t, process.Signal(syscall.SIGHUP))
	for start := time.Now(); len(rundir.Parts(log)) < 2; time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatal("no new log was made")
		}
	}
}

func TestAFullDiskDoesNotStopTheCBC(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	l := newSteeredLab(t, "")
	log := l.file("cbc", rundir.EventsFile)
	must(t, os.Symlink("/dev/full", log+".new"))
	must(t, os.Rename(log+".new", log))
	l.flood("while-full")
	l.await("ue-1", node.Alert)
	l.eventually("the CBC says that the disk is full", func() (said bool) {
		must(t, l.daemon("cbc").Events(t.Context(), &client.Feed{}, func(item *api.Item) error {
			said = said || item.Event != nil && strings.Contains(item.Event.Reason, "no space left on device")
			return nil
		}))
		return said
	})
	must(t, os.Remove(log))
	tail(t, log, `"event":"submitted"`, 1)
	tail(t, log, "the logs are written again, and nothing was lost", 1)
}

func TestASecondDaemonLeavesTheFirstOnesCard(t *testing.T) {
	l := newSteeredLab(t, "")
	card := l.file("control", "mme-a.json")
	before, err := os.ReadFile(card)
	must(t, err)
	second := exec.CommandContext(t.Context(), "pwslab", "mme", "--config", "lab.yaml", "--node", "mme-a", "--state", l.file(), "--control", "127.0.0.1:0")
	second.Dir = l.dir
	if out, err := second.CombinedOutput(); err == nil || !bytes.Contains(out, []byte("port in use")) {
		t.Fatalf("the second daemon gives %v:\n%s", err, out)
	}
	if after, err := os.ReadFile(card); err != nil || !bytes.Equal(before, after) {
		t.Errorf("the card was %s and is %s, %v", before, after, err)
	}
}

// The eNB is killed as soon as its state file changes, or a little later.
func TestAKilledENBLogsEachAlertOnce(t *testing.T) {
	rounds := 2
	if testenv.IsLong() {
		rounds = 12
	}
	l := newSteeredLab(t, "")
	random := rand.New(rand.NewPCG(1, 1))
	state := func() string {
		data, _ := os.ReadFile(l.file("enb-1.db"))
		return string(data)
	}
	for round := range rounds {
		before := state()
		l.flood(fmt.Sprint("round-", round, "-end"))
		for start := time.Now(); state() == before && time.Since(start) < time.Minute; {
			time.Sleep(100 * time.Microsecond)
		}
		time.Sleep(time.Duration(random.IntN(5000)) * time.Microsecond)
		l.crash("enb-1")
		l.start("enb-1")
		l.awaitReady()
		tail(t, l.file("enb-1", "ue", "ue-1.log"), " alert ", round+1)
	}
	l.await("ue-1", node.Duplicate)
	must(t, l.stops["enb-1"](os.Interrupt))
	for path, alert := range map[string]string{l.file("enb-1", rundir.EventsFile): `"event":"alert"`, l.file("enb-1", "ue", "ue-1.log"): " alert "} {
		data, err := os.ReadFile(path)
		must(t, err)
		if n := bytes.Count(data, []byte(alert)); n != rounds {
			t.Errorf("%s has %d alerts for %d warnings", path, n, rounds)
		}
	}
}
