package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/node"
)

// awaitNAS waits until a daemon's node has got a NAS message that many times.
func (l *steeredLab) awaitNAS(name node.Name, message string, times int) {
	l.Helper()
	l.eventually(fmt.Sprintf("%s has got %d of %s", name, times, message), func() bool {
		return len(slices.DeleteFunc(l.events(name, node.NASRecv), func(e node.Event) bool { return e.Message != message })) >= times
	})
}

func (l *steeredLab) step(s model.ActionSpec) {
	l.Helper()
	_, err := l.Do(l.Context(), s)
	must(l, err)
}

func (l *steeredLab) awaitUE(name node.Name, want string) {
	l.Helper()
	l.eventually(fmt.Sprintf("%s is %s", name, want), func() bool {
		u := l.state(name).UEs[0]
		return u.EMMState+" and "+u.RRCState == want
	})
}

func TestUEsAttachAcrossDaemons(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	l := &steeredLab{T: t, dir: t.TempDir(), stops: map[string]func(os.Signal) error{}}
	l.write("network.yaml", strings.NewReplacer(
		"cell: cell-1}", "cell: cell-1, attach: true, sim: {k: 000102030405060708090a0b0c0d0e0f, op: 0f0e0d0c0b0a09080706050403020100}}",
		"name: mme-b,", "name: mme-b, capacity: 0,",
	).Replace(fmt.Sprintf(steeredNetwork, "", sparePort(t), sparePort(t))))
	l.write("lab.yaml", steeredConfig)
	l.start("mme-a", "mme-b")
	l.start("enb-1", "enb-2", "cbc")
	l.awaitReady()
	l.awaitNAS("mme-a", "AttachComplete", 1)
	l.awaitUE("ue-1", "registered and idle")

	l.step(model.ActionSpec{Page: &model.PageSpec{UE: "ue-1"}})
	l.awaitUE("ue-1", "registered and connected")

	l.step(model.ActionSpec{Move: &model.MoveSpec{UE: "ue-1", To: "cell-2"}}) // to a daemon that takes its keys from the network's file
	l.awaitNAS("mme-a", "AttachComplete", 2)

	must(t, l.stops["mme-a"](os.Interrupt))
	l.awaitNAS("mme-b", "AttachComplete", 1)
	l.awaitUE("ue-1", "registered and connected")

	l.step(model.ActionSpec{Release: &model.ReleaseSpec{UE: "ue-1"}})
	l.awaitUE("ue-1", "registered and idle")
	l.step(model.ActionSpec{Detach: &model.DetachSpec{UE: "ue-1", From: new(node.Name("mme-b")), Reattach: true}})
	l.awaitNAS("mme-b", "AttachComplete", 2)
	l.step(model.ActionSpec{Detach: &model.DetachSpec{UE: "ue-1"}})
	l.awaitUE("ue-1", "deregistered and idle")
	l.step(model.ActionSpec{Connect: &model.ConnectSpec{UE: "ue-1"}})
	l.awaitUE("ue-1", "registered and connected")
}
