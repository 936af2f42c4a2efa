//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/snmp"
	"github.com/pwslab/pwslab/internal/testkit/snmptest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const steeredNetwork = `
cbc: {response_timeout: 500ms, retry_interval: 1s %s}
radio: {paging_cycle: 320ms}
mmes:
  - {name: mme-a, pool: east, address: 127.0.0.1, bind: 127.0.0.1, transport: udp, udp_port: %d}
  - {name: mme-b, pool: east, address: 127.0.0.1, bind: 127.0.0.1, transport: udp, udp_port: %d}
enbs:
  - {name: enb-1, cells: [{name: cell-1, tac: 1, at: [10, 20], radius: 1km}]}
  - {name: enb-2, cells: [{name: cell-2, tac: 2, at: [11, 20], radius: 1km}]}
ues: [{name: ue-1, cell: cell-1}, {name: ue-2, cell: cell-2}]
`

const steeredConfig = `
network: network.yaml
warnings:
  drill: {message_id: 4381, text: Exercise., area: {tacs: [2]}}
steps: [{warn: drill}]
`

// A steeredLab is the compose lab as processes: five daemons that share a state folder and its token.
type steeredLab struct {
	*testing.T
	dir   string
	stops map[string]func(os.Signal) error
	*client.Lab
}

func newSteeredLab(t *testing.T, cbcKeys string) *steeredLab {
	t.Parallel()
	l := &steeredLab{T: t, dir: t.TempDir(), stops: map[string]func(os.Signal) error{}}
	l.write("network.yaml", fmt.Sprintf(steeredNetwork, cbcKeys, sparePort(t), sparePort(t)))
	l.write("lab.yaml", steeredConfig)
	l.start("mme-a", "mme-b", "enb-1", "enb-2", "cbc")
	l.awaitReady()
	return l
}

func (l *steeredLab) write(name, text string) {
	must(l, os.WriteFile(filepath.Join(l.dir, name), []byte(text), 0o666))
}

// start returns once the daemons answer.
func (l *steeredLab) start(names ...string) {
	folder := filepath.Join(l.dir, api.DefaultFolder)
	for _, name := range names {
		_ = os.Remove(filepath.Join(folder, "control", name+".json")) // its port may be another test's by now
		l.stops[name] = spawn(l, l.dir, nil, name[:3], "--config", "lab.yaml", "--node", name, "--transport", "udp",
			"--state", folder, "--token-file", filepath.Join(folder, "token"), "--out", filepath.Join(folder, name))
	}
	l.eventually("the daemons leave their cards", func() bool { return len(api.ReadCards(folder)) == len(l.stops) })
	lab, err := client.Discover(client.Where{Folder: folder})
	must(l, err)
	l.Lab = lab
	l.Cleanup(lab.Close)
}

func (l *steeredLab) crash(name string) { _ = l.stops[name](os.Kill) }

func (l *steeredLab) eventually(what string, holds func() bool) {
	l.Helper()
	for start := time.Now(); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			l.Fatalf("waited in vain until %s", what)
		}
	}
}

func (l *steeredLab) awaitReady() {
	l.Helper()
	l.eventually("all links are up", func() bool {
		return !slices.ContainsFunc(l.Daemons, func(c *client.Client) bool {
			h, err := c.Health(l.Context(), true)
			return err != nil || !h.OK
		})
	})
}

func (l *steeredLab) daemon(name node.Name) *client.Client {
	c, err := l.Find(l.Context(), name)
	must(l, err)
	return c
}

func (l *steeredLab) state(name node.Name) *api.State {
	s, err := l.daemon(name).State(l.Context(), name, api.Page{Limit: api.MaxLimit})
	must(l, err)
	return s
}

// events returns those of one type that a node's daemon has had since it started.
func (l *steeredLab) events(name node.Name, t node.Type) (events []node.Event) {
	must(l, l.daemon(name).Events(l.Context(), &client.Feed{}, func(item *api.Item) error {
		if e := item.Event; e != nil && e.Node == name && e.Type == t {
			events = append(events, *e)
		}
		return nil
	}))
	return events
}

func (l *steeredLab) await(name node.Name, t node.Type) (events []node.Event) {
	l.Helper()
	l.eventually(fmt.Sprintf("%s logs %s", name, t), func() bool { events = l.events(name, t); return len(events) > 0 })
	return events
}

// floodAlert is for cell-1, and lasts an hour.
func floodAlert(identifier string, sent time.Time) string {
	const layout = "2006-01-02T15:04:05-07:00"
	return fmt.Sprintf(`<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
<identifier>%s</identifier><sender>rivers@example.org</sender><sent>%s</sent>
<status>Actual</status><msgType>Alert</msgType><scope>Public</scope>
<info><category>Met</category><event>Flood</event><urgency>Immediate</urgency><severity>Extreme</severity><certainty>Observed</certainty>
<expires>%s</expires><description>The dam has given way.</description>
<area><areaDesc>The valley</areaDesc><circle>10,20 5</circle></area></info></alert>`, identifier, sent.Format(layout), sent.Add(time.Hour).Format(layout))
}

// TestLabScripts plays each transcript in testdata/ctl in the folder of a lab of its own.
func TestLabScripts(t *testing.T) {
	t.Parallel()
	scripts, err := filepath.Glob("testdata/ctl/*.txtar")
	must(t, err)
	for _, script := range scripts {
		t.Run(filepath.Base(script), func(t *testing.T) {
			l := newSteeredLab(t, "")
			l.write("flood.xml", floodAlert("flood-7", time.Now()))
			l.write("old.xml", floodAlert("flood-6", time.Now().Add(-2*time.Hour)))
			testscript.Run(t, testscript.Params{
				Files: []string{script},
				Setup: func(env *testscript.Env) error { env.Setenv("LAB", l.dir); return nil },
				Cmds: map[string]func(*testscript.TestScript, bool, []string){
					"status": exitStatus,
					"merged": checkMerged,
					"crash":  func(_ *testscript.TestScript, _ bool, args []string) { l.crash(args[0]) },
					"await":  func(_ *testscript.TestScript, _ bool, args []string) { l.await(node.Name(args[0]), node.Type(args[1])) },
				},
			})
		})
	}
}

// START-13, from the CAP message to the handset.
func TestCAPReachesTheUEPastASilentMME(t *testing.T) {
	traps := snmptest.Start(t)
	l := newSteeredLab(t, fmt.Sprintf(", snmp: {target: %q}", traps.Addr))
	_, err := l.Do(t.Context(), model.ActionSpec{Fault: &model.FaultSpec{TargetSpec: model.TargetSpec{Node: new(node.Name("mme-a"))}, Kind: "silent"}})
	must(t, err)

	reply, err := l.daemon("cbc").CAP(t.Context(), client.Via{}, "flood.xml", []byte(floodAlert("flood-7", time.Now())))
	must(t, err)
	if reply.Outcome != api.Accepted || reply.Started[0].Pools[0].MME != "mme-b" {
		t.Fatalf("the reply is %+v, want an acceptance by mme-b", reply)
	}
	if trap := traps.Wait(t, snmp.MMETimeout, false); trap.Node != "cbc" || trap.Peer != "mme-a" {
		t.Errorf("the trap is %+v", trap)
	}
	if alert := l.await("ue-1", node.Alert)[0]; alert.Text != "The dam has given way." || alert.MessageID != 4371 {
		t.Errorf("the UE shows %+v", alert)
	}

	_, err = l.Do(t.Context(), model.ActionSpec{Heal: &model.TargetSpec{Node: new(node.Name("mme-a"))}})
	must(t, err)
	_, err = l.daemon("cbc").Kill(t.Context(), client.Via{}, api.KillOf("flood-7/1"))
	must(t, err)
	if trap := traps.Wait(t, snmp.MMETimeout, true); trap.Peer != "mme-a" {
		t.Errorf("the clearing is %+v", trap)
	}
	if outside := l.events("ue-2", node.Alert); len(outside) > 0 {
		t.Errorf("the UE outside the area shows %+v", outside)
	}
}

func TestLiveRunSendsTraps(t *testing.T) {
	t.Parallel()
	traps, dir := snmptest.Start(t), t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "s.yaml"), fmt.Appendf(nil, `
network: {cbc: {snmp: {target: %q}}, mmes: [{name: mme-a}], enbs: [{name: enb-1, cells: [{name: cell-1}]}]}
steps:
  - fault: {node: cell-1, kind: pws_failure}
  - expect: {event: alarm, kind: cell_failure}
  - heal: cell-1
  - expect: {event: alarm_cleared, kind: cell_failure}
`, traps.Addr), 0o666))
	runIn(t, dir, "pwslab", "run", "--live", "--transport", "udp", "s.yaml")
	for _, cleared := range []bool{false, true} {
		if trap := traps.Next(t); trap.Kind != snmp.CellFailure || trap.Cleared != cleared || trap.Cell != "cell-1" {
			t.Errorf("the trap is %+v, want cleared %v", trap, cleared)
		}
	}
}

func TestFollowGoesOnAfterARestart(t *testing.T) {
	t.Parallel()
	dir, address := t.TempDir(), fmt.Sprint("127.0.0.1:", sparePort(t))
	args := []string{"mme", "--transport", "udp", "--udp-port", "0", "--s1-listen", "127.0.0.1", "--sbc-listen", "127.0.0.1"}
	start := func() *os.Process {
		cmd := exec.Command("pwslab", append(args, "--control", address)...)
		cmd.Dir = dir
		must(t, cmd.Start())
		t.Cleanup(func() { _, _ = cmd.Process.Kill(), cmd.Wait() })
		return cmd.Process
	}
	process, cbc := start(), client.NewClient(api.Card{Addresses: []string{address}}, "")
	defer cbc.Close()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var firsts int
	err := cbc.Follow(ctx, client.Feed{}, func(item *api.Item) error {
		if item.Event == nil || item.Seq != 1 {
			return nil
		}
		firsts++
		if firsts == 2 {
			return io.EOF
		}
		_ = process.Kill()
		_, err := process.Wait()
		start()
		return err
	}, func(error) {})
	if !errors.Is(err, io.EOF) {
		t.Errorf("saw the first event of %d lives: %v", firsts, err)
	}
}

// checkMerged asks that a log is in order, gives SFN and subframe by t_ms, and has no message received before it is sent.
func checkMerged(ts *testscript.TestScript, _ bool, args []string) {
	var (
		last     lte.Time
		inFlight = map[string]int{}
	)
	for e, err := range rundir.ReadEvents(strings.NewReader(ts.ReadFile(args[0])), args[0]) {
		ts.Check(err)
		switch {
		case e.At < last, e.Type.IsRadio() && (e.SFN != e.At.SFN() || e.Subframe != e.At.Subframe()):
			ts.Fatalf("after %d comes %s", last, e.AppendJSON(nil))
		case e.Type == node.Send:
			inFlight[fmt.Sprintf("%s %s %x", e.Node, e.Peer, e.Bytes)]++
		case e.Type == node.Recv && inFlight[fmt.Sprintf("%s %s %x", e.Peer, e.Node, e.Bytes)] == 0:
			ts.Fatalf("not yet sent: %s", e.AppendJSON(nil))
		}
		last = e.At
	}
}
