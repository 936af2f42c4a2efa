// Package snmptest runs Net-SNMP's snmptrapd on loopback for a test. The daemon
// names what it receives by the project's MIB, so it judges the MIB as well.
package snmptest

import (
	"bufio"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/service/snmp"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// Community is the only one that the receiver accepts.
const Community = "public"

const patience = 30 * time.Second

// baseModules stands in for the IETF's modules, which Debian does not ship.
// Net-SNMP knows their macros itself.
const baseModules = `SNMPv2-SMI DEFINITIONS ::= BEGIN
enterprises OBJECT IDENTIFIER ::= { iso 3 6 1 4 1 }
snmpTrapOID OBJECT IDENTIFIER ::= { iso 3 6 1 6 3 1 1 4 1 }
END
`

// Receiver is a running snmptrapd.
type Receiver struct {
	// Addr is the host and port to which traps go.
	Addr string

	lines <-chan string
}

// Start runs snmptrapd until the test ends, or skips the test without it.
func Start(tb testing.TB) *Receiver {
	tb.Helper()
	program := testenv.Tool(tb, "snmptrapd", "/usr/sbin/snmptrapd")
	mib, err := os.ReadFile(filepath.Join(testenv.Root(tb), "docs", "PWSLAB-MIB.txt"))
	if err != nil {
		tb.Fatal(err)
	}
	dir := tb.TempDir()
	for name, content := range map[string]string{
		"mibs/PWSLAB-MIB.txt":  string(mib),
		"mibs/SNMPv2-SMI.txt":  baseModules,
		"mibs/SNMPv2-TC.txt":   "SNMPv2-TC DEFINITIONS ::= BEGIN\nEND\n",
		"mibs/SNMPv2-CONF.txt": "SNMPv2-CONF DEFINITIONS ::= BEGIN\nEND\n",
		"trapd.conf":           "authCommunity log " + Community + "\n",
	} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			tb.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	r := &Receiver{Addr: freeAddress(tb)}
	cmd := exec.Command(program, "-f", "-n", "-X", "-Lo", "-C", "-c", filepath.Join(dir, "trapd.conf"),
		"-M", filepath.Join(dir, "mibs"), "-m", "PWSLAB-MIB", "-OsQ", "-F", `TRAP\t%v\n`, "udp:"+r.Addr)
	cmd.Env = append(os.Environ(), "SNMP_PERSISTENT_DIR="+dir)
	r.lines = run(tb, cmd)
	r.await(tb, "its start", func(line string) bool { return strings.HasPrefix(line, "NET-SNMP version") })
	return r
}

func freeAddress(tb testing.TB) string {
	tb.Helper()
	conn, err := net.ListenPacket("udp4", "127.0.0.1:0")
	if err != nil {
		tb.Fatal(err)
	}
	defer conn.Close()
	return conn.LocalAddr().String()
}

func run(tb testing.TB, cmd *exec.Cmd) <-chan string {
	tb.Helper()
	out, err := cmd.StdoutPipe()
	if err != nil {
		tb.Fatal(err)
	}
	cmd.Stderr = cmd.Stdout
	if err := cmd.Start(); err != nil {
		tb.Fatal(err)
	}
	lines := make(chan string, 1024)
	go func() {
		defer close(lines)
		for scanner := bufio.NewScanner(out); scanner.Scan(); {
			lines <- scanner.Text()
		}
	}()
	tb.Cleanup(func() {
		_ = cmd.Process.Kill() // it may have ended already
		for line := range lines {
			tb.Log("snmptrapd, unread:", line)
		}
		_ = cmd.Wait() // reports the kill
	})
	return lines
}

func (r *Receiver) await(tb testing.TB, what string, match func(line string) bool) string {
	tb.Helper()
	var seen []string
	for timeout := time.After(patience); ; {
		select {
		case line, ok := <-r.lines:
			if !ok {
				tb.Fatalf("snmptrapd ended before %s; it printed %q", what, seen)
			}
			if match(line) {
				return line
			}
			seen = append(seen, line)
		case <-timeout:
			tb.Fatalf("snmptrapd did not report %s in %v; it printed %q", what, patience, seen)
		}
	}
}

// Next waits for the next trap and returns it as snmptrapd understood it.
func (r *Receiver) Next(tb testing.TB) snmp.Alarm {
	tb.Helper()
	return parse(tb, r.await(tb, "a trap", isTrap))
}

// Wait passes over traps until one of that kind is raised or cleared.
func (r *Receiver) Wait(tb testing.TB, kind snmp.Kind, cleared bool) (alarm snmp.Alarm) {
	tb.Helper()
	r.await(tb, "a trap of kind "+string(kind), func(line string) bool {
		if !isTrap(line) {
			return false
		}
		alarm = parse(tb, line)
		return alarm.Kind == kind && alarm.Cleared == cleared
	})
	return alarm
}

func isTrap(line string) bool { return strings.HasPrefix(line, "TRAP\t") }

func parse(tb testing.TB, line string) snmp.Alarm {
	tb.Helper()
	values := map[string]string{}
	for binding := range strings.SplitSeq(line, "\t") {
		name, value, _ := strings.Cut(binding, " = ")
		values[name] = value
	}
	kind := map[string]snmp.Kind{
		"mmeTimeout": snmp.MMETimeout, "linkDown": snmp.LinkDown, "cellFailure": snmp.CellFailure, "unconfirmedCells": snmp.UnconfirmedCells,
	}[values["pwslabAlarmKind.0"]]
	notification := values["snmpTrapOID.0"]
	if kind == "" || notification != "pwslabAlarmRaised" && notification != "pwslabAlarmCleared" {
		tb.Fatalf("not an alarm of PWSLAB-MIB: %s", line)
	}
	return snmp.Alarm{
		Kind: kind, Cleared: notification == "pwslabAlarmCleared",
		Node: values["pwslabAlarmNode.0"], Peer: values["pwslabAlarmPeer.0"],
		Cell: values["pwslabAlarmCell.0"], Detail: values["pwslabAlarmDetail.0"],
	}
}
