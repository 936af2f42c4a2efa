//go:build unix

package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// sparePort is free for UDP and for TCP, whose ports raw claims. It lies below
// the ephemeral ones, so that it stays free while its daemon restarts.
func sparePort(tb testing.TB) int {
	for range 100 {
		tcp, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", 10000+rand.N(19000)))
		if err != nil {
			continue
		}
		udp, err := net.ListenPacket("udp", tcp.Addr().String())
		tcp.Close()
		if err == nil {
			udp.Close()
			return tcp.Addr().(*net.TCPAddr).Port
		}
	}
	tb.Fatal("no port is free")
	return 0
}

// spawn runs a daemon as a process of its own until the test ends, or until stop sends it a signal.
func spawn(tb testing.TB, dir string, env []string, args ...string) (stop func(os.Signal) error) {
	stop, _ = spawnWithPID(tb, dir, env, args...)
	return stop
}

func spawnWithPID(tb testing.TB, dir string, env []string, args ...string) (stop func(os.Signal) error, pid int) {
	cmd := exec.Command("pwslab", append(args, "--control", "127.0.0.1:0")...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), os.Stderr
	must(tb, cmd.Start())
	stop = func(s os.Signal) error {
		_ = cmd.Process.Signal(s)
		return cmd.Wait()
	}
	tb.Cleanup(func() { _ = stop(os.Kill) })
	return stop, cmd.Process.Pid
}

// tail waits until a file holds a text so many times.
func tail(tb testing.TB, path, text string, times int) {
	tb.Helper()
	for start := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		data, _ := os.ReadFile(path)
		if bytes.Count(data, []byte(text)) >= times {
			return
		} else if time.Since(start) > 30*time.Second {
			tb.Fatalf("%s lacks %d times %q:\n%s", path, times, text, data)
		}
	}
}

func runIn(tb testing.TB, dir string, command ...string) string {
	tb.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		tb.Fatalf("%v: %v\n%s", command, err, out)
	}
	return string(out)
}

const drill = `
network:
  mmes: [{name: mme-a, external: true, %s}]
  enbs: [{name: enb-1, external: true, id: 1, cells: [{name: cell-1, id: 1}]}]
warnings:
  drill: {message_id: 4381, serial: %d, text: Exercise., report: true}
steps:
  - warn: drill
  - expect: {node: cbc, event: confirmed, within: 30s}
`

func TestDaemonsWithoutAFileLeaveWholeFiles(t *testing.T) {
	t.Parallel()
	dir, port := t.TempDir(), sparePort(t)
	env := []string{"PWSLAB_TRANSPORT=udp", fmt.Sprint("PWSLAB_UDP_PORT=", port), "PWSLAB_MME=127.0.0.1", "PWSLAB_ID=9"}
	must(t, os.WriteFile(filepath.Join(dir, "enb.yaml"), []byte("id: 8\ntransport: kernel\nout: enb\n"), 0o666))
	spawn(t, dir, env, "enb") // the variable names it
	spawn(t, dir, env, "cbc")
	for life := 1; life <= 2; life++ {
		stopMME := spawn(t, dir, env, "mme", "--s1-listen", "127.0.0.1", "--sbc-listen", "127.0.0.1:29168", "--out", "mme")
		stopENB := spawn(t, dir, env, "enb", "--settings", "enb.yaml", "--id", "1")
		for _, peer := range []string{"cbc", "enb-1", "enb-9"} {
			tail(t, filepath.Join(dir, "mme", rundir.EventsFile), fmt.Sprintf(`"peer":%q}`, peer), life)
		}
		scenario := fmt.Appendf(nil, drill, fmt.Sprint("transport: udp, udp_port: ", port), life<<4)
		must(t, os.WriteFile(filepath.Join(dir, "drill.yaml"), scenario, 0o666))
		runIn(t, dir, "pwslab", "run", "--live", "drill.yaml")
		tail(t, filepath.Join(dir, "enb", "ue", "ue-1.log"), "Exercise.", life)
		must(t, stopENB(syscall.SIGTERM))
		must(t, stopMME(syscall.SIGTERM))
	}
	for _, name := range []string{"mme", "enb"} {
		log, err := os.ReadFile(filepath.Join(dir, name, rundir.EventsFile))
		must(t, err)
		var last lte.Time
		for e, err := range rundir.ReadEvents(bytes.NewReader(log), name) {
			must(t, err)
			if e.At < last {
				t.Errorf("%s: t_ms goes back from %d to %d", name, last, e.At)
			}
			last = e.At
		}
		if !bytes.Contains(log, []byte("this node has stopped")) {
			t.Errorf("%s: the log lacks the end of its links", name)
		}
	}
	runIn(t, dir, "pwslab", "check", filepath.Join("enb", rundir.EventsFile))
	t.Run("tshark", func(t *testing.T) {
		testenv.Long(t)
		out := runIn(t, dir, testenv.Tool(t, "tshark"), "-n", "-r", filepath.Join("enb", rundir.CaptureFile))
		if strings.Count(out, "WriteReplaceWarningResponse") < 2 || strings.Contains(out, "Malformed") {
			t.Errorf("tshark shows:\n%s", out)
		}
	})
}

// defaults starts each daemon with no flag, so it is for a network of its own.
const defaults = `set -e
ip link set lo up
./pwslab mme >mme.txt & pids=$!
./pwslab enb >enb.txt & pids="$pids $!"
./pwslab cbc >cbc.txt & pids="$pids $!"
trap 'kill $pids; wait; cat mme.txt enb.txt cbc.txt' EXIT
await() { for _ in $(seq 300); do grep -q "$1" "$2" && return; sleep 0.1; done; false; }
await S1SetupResponse enb.txt
await link_up cbc.txt
./pwslab run --live drill.yaml
await Exercise enb.txt
./pwslab run --live --transport auto restarts.yaml
`

const restarts = `
network: {mmes: [{name: mme-a}], fleets: [{name: f, enbs: 5, log: all}]}
warnings: {flood: {message_id: 4371, text: Flood., report: true}}
steps:
  - restart: mme-a
  - expect: {event: recv, message: S1SetupResponse, count: 5}
  - warn: flood
  - expect: {event: broadcast_start, count: 15}
`

func TestDaemonsOnRealSCTP(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	binary := filepath.Join(t.TempDir(), "pwslab")
	runIn(t, ".", "go", "build", "-o", binary, ".") // the guest cannot run the race detector
	for transport, wrapper := range map[string][]string{
		"kernel": {filepath.Join(testenv.Root(t), "tools", "with-kernel-sctp")},
		"raw":    {"unshare", "--net"},
	} {
		t.Run(transport, func(t *testing.T) {
			if transport == "kernel" {
				testenv.Tool(t, "linux.uml")
			} else if _, err := os.Stat("/proc/net/sctp"); err == nil {
				t.Skip("this kernel has SCTP, which rules raw out")
			} else if exec.Command("unshare", "--net", "ip", "link").Run() != nil {
				testenv.Missing(t, "cannot make a network namespace")
			}
			dir := t.TempDir()
			must(t, os.Symlink(binary, filepath.Join(dir, "pwslab")))
			must(t, os.WriteFile(filepath.Join(dir, "drill.yaml"), fmt.Appendf(nil, drill, "transport: kernel", 16), 0o666))
			must(t, os.WriteFile(filepath.Join(dir, "restarts.yaml"), []byte(restarts), 0o666))
			out := runIn(t, dir, append(wrapper, "bash", "-c", defaults)...)
			if want := ":36412 over " + transport + ", which auto chose"; strings.Count(out, want) != 2 {
				t.Errorf("the MME and the eNB should both say %q:\n%s", want, out)
			}
		})
	}
}

func TestItCompilesForOtherSystems(t *testing.T) {
	testenv.Long(t)
	for system, architecture := range map[string]string{"darwin": "arm64", "windows": "amd64"} {
		runIn(t, ".", "env", "GOOS="+system, "GOARCH="+architecture, "CGO_ENABLED=0", "go", "build",
			"-gcflags=all=-N -l -dwarf=false", "-ldflags=-s -w", // unoptimised is a third quicker
			"-o", os.DevNull, ".")
	}
}
