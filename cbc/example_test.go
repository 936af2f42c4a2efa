package cbc_test

import (
	"fmt"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

// still is a driver whose time stands still; package node has an example with a clock.
type still struct{}

func (still) Now() lte.Time       { return 0 }
func (still) At(lte.Time, func()) {}
func (still) Emit(node.Event)     {}

// printer is a link to an MME that prints what it is given.
type printer node.Name

func (p printer) Protocol() node.Protocol { return node.SBcAP }
func (p printer) Peer() node.Name         { return node.Name(p) }
func (p printer) Close()                  {}
func (p printer) Send(pdu []byte) {
	m, _ := sbcap.Decode(pdu)
	fmt.Println(p, "gets a", sbcap.Name(m))
}

// The first MME's link fails, so its pool mate gets the warning.
func Example() {
	c := cbc.New(cbc.Config{MMEs: []cbc.MME{{Name: "a", Pool: "west"}, {Name: "b", Pool: "west"}}}, still{})
	a, b := printer("a"), printer("b")
	c.LinkUp(a)
	c.LinkUp(b)

	dcs, contents, _ := cbs.Encode("Leave the valley.", "en")
	serial, _ := c.Warn(cbc.Warning{
		Name: "flood", MessageID: cbs.ExtremeImmediateObserved, Concurrent: true,
		DCS: dcs, Contents: contents, Repeat: 10 * lte.Second, Broadcasts: 6,
	})
	c.LinkDown(a)

	response, _ := sbcap.Encode(&sbcap.WriteReplaceWarningResponse{MessageIdentifier: 4371, SerialNumber: sbcap.SerialNumber(serial)})
	c.Receive(b, response)
	status, _ := c.Warning("flood")
	fmt.Println(status.State, "by", status.Pools[0].MME)
	// Output:
	// a gets a WriteReplaceWarningRequest
	// b gets a WriteReplaceWarningRequest
	// accepted by b
}
