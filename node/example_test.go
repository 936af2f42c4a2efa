package node_test

import (
	"fmt"
	"slices"
	"time"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
	"github.com/pwslab/pwslab/scheduler"
)

// driver is a whole driver in virtual time: a queue of calls.
type driver struct {
	now   lte.Time
	queue []call
}

type call struct {
	at lte.Time
	f  func()
}

func (d *driver) Now() lte.Time { return d.now }

func (d *driver) At(t lte.Time, f func()) {
	d.queue = append(d.queue, call{max(t, d.now), f})
	slices.SortStableFunc(d.queue, func(a, b call) int { return int(a.at - b.at) })
}

func (d *driver) Emit(e node.Event) {
	if e.Type != node.CellConfig {
		fmt.Println(d.now, e.Type)
	}
}

func (d *driver) run() {
	for len(d.queue) > 0 {
		next := d.queue[0]
		d.now, d.queue = next.at, d.queue[1:]
		next.f()
	}
}

// end is one end of an association, on which a message takes 5 ms.
type end struct {
	*driver
	name node.Name
	core node.Core
	far  *end
}

func (e *end) Protocol() node.Protocol { return node.S1AP }
func (e *end) Peer() node.Name         { return e.far.name }
func (e *end) Send(pdu []byte)         { e.At(e.now+5, func() { e.far.core.Receive(e.far, pdu) }) }
func (e *end) Close()                  { e.At(e.now, func() { e.core.LinkDown(e); e.far.core.LinkDown(e.far) }) }

// A driver of your own joins an MME to an eNB.
func Example() {
	d := &driver{}
	id := lte.GlobalENBID{PLMN: lte.PLMN{0x00, 0xF1, 0x10}, ID: 1}
	m := mme.New(mme.Config{PLMNs: []lte.PLMN{id.PLMN}}, d)
	e := enb.New(enb.Config{ID: id, Radio: scheduler.DefaultRadio(), Cells: []enb.Cell{{ECGI: id.Cell(1), TAC: 1}}}, d)

	a := &end{driver: d, name: "mme", core: m}
	a.far = &end{driver: d, name: "enb", core: e, far: a}
	m.LinkUp(a)
	e.LinkUp(a.far)

	d.At(100, func() {
		m.Write(&sbcap.WriteReplaceWarningRequest{MessageIdentifier: 4352, WarningType: &sbcap.WarningType{0x01, 0x80}})
	})
	d.run()
	// Output:
	// 110 trace
	// 160 broadcast_start
	// 4000 broadcast_end
}

func ExampleEvent_AppendJSON() {
	e := node.Event{At: 340, Wall: time.UnixMilli(340), Node: "alice", Type: node.Duplicate, Kind: node.KindCMAS, MessageID: 4370, Serial: 0x4000}
	fmt.Println(string(e.AppendJSON(nil)))
	// Output: {"t_ms":340,"time":"1970-01-01T00:00:00.340Z","node":"alice","event":"duplicate","kind":"cmas","message_id":4370,"serial":16384}
}
