package composetest

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

type handset struct {
	name, cell node.Name
	enb        string
}

// As in deploy/network.yaml.
var (
	enbs     = []string{"enb-1", "enb-2"}
	handsets = []handset{{"ue-1", "harbour", "enb-1"}, {"ue-2", "beach", "enb-1"}, {"ue-3", "town", "enb-2"}, {"ue-4", "hills", "enb-2"}}
)

func (l *lab) network() string { return l.project + "_default" }

// ready waits until every link is up at both its ends.
func (l *lab) ready() {
	l.Helper()
	l.eventually(func() error {
		out, err := l.asUser("./pwslab", "ctl", "status", "--json").Output()
		if err != nil {
			return fmt.Errorf("ctl status: %w\n%s", err, out)
		}
		for _, daemon := range decode[[]api.State](l, string(out)) {
			n := daemon.Nodes[0]
			if daemon.Awaited != "" || n.Role == api.RoleMME && (n.LinksUp != 1+len(enbs) || n.ENBCount != len(enbs)) {
				return fmt.Errorf("%s is not ready: %s %+v", n.Name, daemon.Awaited, n.Links)
			}
		}
		return nil
	})
}

func decode[T any](l *lab, text string) (v T) {
	l.Helper()
	if err := json.Unmarshal([]byte(text), &v); err != nil {
		l.Fatalf("%v in %s", err, text)
	}
	return v
}

// order returns the one warning that a ctl command starts.
func (l *lab) order(args ...string) cbc.Status {
	l.Helper()
	reply := decode[api.Reply](l, l.pwslab(append([]string{"ctl", "--json"}, args...)...))
	if len(reply.Started) != 1 || len(reply.Started[0].Pools) != 1 {
		l.Fatalf("%v: want one warning in one pool, got %+v", args, reply)
	}
	return reply.Started[0]
}

func (l *lab) warning(name string) cbc.Status {
	l.Helper()
	return decode[cbc.Status](l, l.pwslab("ctl", "status", "--json", "--warning", name))
}

// broadcast starts a warning that lasts until it is cancelled, and waits for every UE's alert.
// It asks for no report, so no retry can make up for a lost request.
func (l *lab) broadcast(name string, through node.Name) cbc.Status {
	l.Helper()
	w := l.order("warn", name, "--text", name, "--repeat", "2s", "--broadcasts", "0")
	if pool := w.Pools[0]; pool.MME != through {
		l.Fatalf("%s should go through %s, and is %+v", name, through, pool)
	}
	for _, u := range handsets {
		l.await(u.enb, time.Time{}, node.Event{Node: u.name, Type: node.Alert, MessageID: w.MessageID, Serial: w.Serial})
	}
	return w
}

func (l *lab) cancel(w cbc.Status, area []handset) {
	l.Helper()
	since := time.Now()
	l.pwslab("ctl", "kill", w.Name)
	for _, u := range area {
		l.await(u.enb, since, node.Event{Node: u.cell, Type: node.BroadcastEnd, MessageID: w.MessageID, Serial: w.Serial, Reason: node.EndKilled})
	}
}

// events reads a daemon's log, whose last line may be in the making.
func (l *lab) events(daemon string) (all []*node.Event) {
	l.Helper()
	log, err := os.Open(filepath.Join(l.dir, api.DefaultFolder, daemon, rundir.EventsFile))
	if err != nil {
		l.Fatal(err)
	}
	defer log.Close()
	for e, err := range rundir.ReadEvents(log, log.Name()) {
		if err == nil {
			all = append(all, e)
		} else if !errors.Is(err, rundir.ErrTorn) {
			l.Fatal(err)
		}
	}
	return all
}

// find returns the events that have the fields that are set in like.
func (l *lab) find(daemon string, since time.Time, like node.Event) []*node.Event {
	l.Helper()
	since = since.Truncate(time.Millisecond)
	return slices.DeleteFunc(l.events(daemon), func(e *node.Event) bool {
		return e.Wall.Before(since) || e.Type != like.Type || differs(e.Node, like.Node) || differs(e.Peer, like.Peer) ||
			differs(e.MessageID, like.MessageID) || differs(e.Serial, like.Serial) || differs(e.Reason, like.Reason) || differs(e.Request, like.Request)
	})
}

func differs[T comparable](got, want T) bool { return want != *new(T) && got != want }

func (l *lab) await(daemon string, since time.Time, like node.Event) {
	l.Helper()
	l.eventually(func() error {
		if len(l.find(daemon, since, like)) == 0 {
			return fmt.Errorf("%s has logged nothing like %s", daemon, like.AppendJSON(nil))
		}
		return nil
	})
}

// countAlerts wants each warning that the CBC was given shown once by each UE in its area, and nothing else shown.
func (l *lab) countAlerts() {
	warnings := l.find("cbc", time.Time{}, node.Event{Type: node.Submitted, Request: node.Write})
	if want := 11; len(warnings) != want {
		l.Errorf("the CBC has logged %d warnings, want %d", len(warnings), want)
	}
	for _, u := range handsets {
		var got, want []string
		for _, e := range l.find(u.enb, time.Time{}, node.Event{Node: u.name, Type: node.Alert}) {
			got = append(got, fmt.Sprint(e.MessageID, e.Serial, e.Text))
		}
		for _, e := range warnings {
			if e.Warning != "coast/1" || u.enb == "enb-1" {
				want = append(want, fmt.Sprint(e.MessageID, e.Serial, e.Text))
			}
		}
		if !slices.Equal(got, want) {
			l.Errorf("%s has shown\n%q, want\n%q", u.name, got, want)
		}
	}
}
