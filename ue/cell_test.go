package ue_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/scheduler"
	"github.com/pwslab/pwslab/ue"
)

type request = s1ap.WriteReplaceWarningRequest

const imsi = "001010123456789" // listens 219 ms into each cycle of 1280

// Cells by index: 0 and 1 share a tracking area, 2 has another, 3 another network, 4 and 5 are in Japan.
var cells = []enb.Cell{
	{Name: "a", ECGI: lte.ECGI{PLMN: lte.PLMN{0x00, 0xF1, 0x10}, Cell: 1}, TAC: 1},
	{Name: "b", ECGI: lte.ECGI{PLMN: lte.PLMN{0x00, 0xF1, 0x10}, Cell: 2}, TAC: 1},
	{Name: "c", ECGI: lte.ECGI{PLMN: lte.PLMN{0x00, 0xF1, 0x10}, Cell: 3}, TAC: 2},
	{Name: "d", ECGI: lte.ECGI{PLMN: lte.PLMN{0x00, 0x01, 0x10}, Cell: 1}, TAC: 1},
	{Name: "e", ECGI: lte.ECGI{PLMN: lte.PLMN{0x44, 0xF0, 0x01}, Cell: 1}, TAC: 1},
	{Name: "f", ECGI: lte.ECGI{PLMN: lte.PLMN{0x44, 0xF1, 0x01}, Cell: 1}, TAC: 1},
}

// world is an eNB with those cells and segments of 30 octets, so that a page takes three, and one UE.
type world struct {
	nodetest.Env
	t         testing.TB
	mme       *nodetest.Link
	schedules [6]*scheduler.Schedule
	ue        *ue.UE
	cell      int
	heard     []node.Event
	// channel, if set, changes or loses what is sent at a time.
	channel func(at lte.Time, bytes []byte) []byte
}

func newWorld(t testing.TB, cfg ue.Config) *world {
	w := &world{t: t, cell: -1}
	radio := scheduler.DefaultRadio()
	radio.SegmentSize = 30
	core := enb.New(enb.Config{Radio: radio, Cells: cells, Transmit: func(cell int, s *scheduler.Schedule) {
		w.schedules[cell] = s
		if cell == w.cell {
			w.ue.Retune(w.Now(), w.air())
		}
	}}, &w.Env)
	w.mme = nodetest.Connect(core, node.S1AP, "mme")
	w.mme.Give(t, &s1ap.S1SetupResponse{ServedGUMMEIs: s1ap.ServedGUMMEIs{{
		ServedPLMNs: make(s1ap.ServedPLMNs, 1), ServedGroupIDs: make(s1ap.ServedGroupIDs, 1), ServedMMECs: make(s1ap.ServedMMECs, 1),
	}}})
	cfg.IMSI, cfg.Emit = imsi, func(e node.Event) { w.heard = append(w.heard, e) }
	w.ue = ue.New(cfg)
	return w
}

func (w *world) settle(cell int) *world {
	w.cell = cell
	w.ue.Settle(w.Now(), cells[cell].Name, w.air())
	return w
}

func (w *world) enter(cell int) *world {
	w.cell = cell
	w.ue.Enter(w.Now(), cells[cell].Name, w.air())
	return w
}

func (w *world) air() node.Air {
	return channel{enb.NewTransmitter(cells[w.cell]).Air(w.schedules[w.cell].Clone()), w}
}

type channel struct {
	node.Air
	w *world
}

func (c channel) pass(at lte.Time, bytes []byte) (lte.Time, []byte) {
	if c.w.channel != nil && at != lte.Never {
		bytes = c.w.channel(at, bytes)
	}
	return at, bytes
}

func (c channel) SIB1(at lte.Time) []byte {
	_, bytes := c.pass(at, c.Air.SIB1(at))
	return bytes
}

// SIB2 counts as sent at time 0.
func (c channel) SIB2() []byte {
	_, bytes := c.pass(0, c.Air.SIB2())
	return bytes
}

func (c channel) Paging(first lte.Time) (lte.Time, []byte) { return c.pass(c.Air.Paging(first)) }

func (c channel) SI(w node.Window, after lte.Time) (lte.Time, []byte) {
	return c.pass(c.Air.SI(w, after))
}

func (w *world) lose(lost func(at lte.Time) bool) *world {
	w.channel = func(at lte.Time, bytes []byte) []byte {
		if lost(at) {
			return nil
		}
		return bytes
	}
	return w
}

func (w *world) send(m s1ap.Message) *world {
	w.mme.Give(w.t, m)
	return w
}

func (w *world) wait(d lte.Duration) *world {
	w.Run(d)
	w.ue.Run(w.Now())
	return w
}

// expect takes what the UE has logged, and compares the events of those types, or all.
func (w *world) expect(want string, types ...node.Type) {
	w.t.Helper()
	var lines []string
	log := nodetest.Env{Events: w.heard}
	for _, e := range log.Take(types...) {
		line := fmt.Sprintf("%d %s", e.At, e.Type)
		switch e.Type {
		case node.SIB1:
			line += fmt.Sprint(" ", e.Scheduled)
		case node.SIB11, node.SIB12:
			line += fmt.Sprint(".", e.Segment)
		}
		lines = append(lines, strings.Join(strings.Fields(line+" "+e.Kind+" "+e.Text), " "))
	}
	w.heard = nil
	nodetest.Equal(w.t, "events", strings.Join(lines, ", "), want)
}

// alerts takes what the UE has logged, and returns the kinds of its alerts.
func (w *world) alerts() (kinds string) {
	for _, e := range w.heard {
		if e.Type == node.Alert {
			kinds += " " + e.Kind
		}
	}
	w.heard = nil
	return strings.TrimSpace(kinds)
}

// secondary is a text of one page that is sent once.
func secondary(serial s1ap.SerialNumber) *request {
	dcs, contents, _ := cbs.Encode("Run", "en")
	return &request{MessageIdentifier: 4352, SerialNumber: serial, NumberofBroadcastRequest: 1,
		DataCodingScheme: new(s1ap.DataCodingScheme(dcs)), WarningMessageContents: contents}
}

func primary(serial s1ap.SerialNumber) *request {
	return &request{MessageIdentifier: 4352, SerialNumber: serial, WarningType: &s1ap.WarningType{0x01, 0x80}}
}

func etws(serial s1ap.SerialNumber) *request {
	m := secondary(serial)
	m.WarningType = primary(serial).WarningType
	return m
}

func cmas(serial s1ap.SerialNumber) *request {
	m := secondary(serial)
	m.MessageIdentifier, m.ConcurrentWarningMessageIndicator = 4370, new(s1ap.ConcurrentWarningMessageIndicatorTrue)
	return m
}

func repeated(m *request, seconds s1ap.RepetitionPeriod, count s1ap.NumberofBroadcastRequest) *request {
	m.RepetitionPeriod, m.NumberofBroadcastRequest = seconds, count
	return m
}
