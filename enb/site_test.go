package enb_test

import (
	"flag"
	"fmt"
	"strings"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/scheduler"
	"github.com/pwslab/pwslab/ue"
)

func init() { _ = flag.Set("rapid.seed", "36413") } // -rapid.seed overrides it

type (
	request  = s1ap.WriteReplaceWarningRequest
	response = s1ap.WriteReplaceWarningResponse
)

var (
	plmn = lte.PLMN{0x00, 0xF1, 0x10}
	id   = lte.GlobalENBID{PLMN: plmn, ID: 7}

	setupResponse = &s1ap.S1SetupResponse{ServedGUMMEIs: s1ap.ServedGUMMEIs{{
		ServedPLMNs: s1ap.ServedPLMNs{s1ap.PLMNidentity(plmn)}, ServedGroupIDs: s1ap.ServedGroupIDs{{0, 1}}, ServedMMECs: s1ap.ServedMMECs{{1}},
	}}}
)

// site is an eNB with cells 1, 2 and 3, the first two in tracking area 1.
type site struct {
	*enb.ENB
	nodetest.Env
	t         nodetest.T
	cfg       enb.Config
	mme       *nodetest.Link
	schedules [3]*scheduler.Schedule
	retune    func(cell int)
}

func newSite(t nodetest.T, changes ...func(*enb.Config)) *site {
	s := &site{t: t, retune: func(int) {}}
	s.cfg = enb.Config{Name: "enb_a", ID: id, Radio: scheduler.DefaultRadio(), Cells: []enb.Cell{
		{Name: "1", ECGI: id.Cell(1), TAC: 1, EAIs: []lte.EAI{10}},
		{Name: "2", ECGI: id.Cell(2), TAC: 1, EAIs: []lte.EAI{10, 20}},
		{Name: "3", ECGI: id.Cell(3), TAC: 2, EAIs: []lte.EAI{30}},
	}, Transmit: func(cell int, schedule *scheduler.Schedule) {
		s.schedules[cell] = schedule
		s.retune(cell)
	}}
	for _, change := range changes {
		change(&s.cfg)
	}
	s.ENB = enb.New(s.cfg, &s.Env)
	return s
}

func setUpSite(t nodetest.T, changes ...func(*enb.Config)) *site {
	s := newSite(t, changes...)
	s.mme = s.join("mme")
	return s
}

func (s *site) join(name node.Name) *nodetest.Link {
	l := nodetest.Connect(s.ENB, node.S1AP, name)
	nodetest.One[*s1ap.S1SetupRequest](s.t, l)
	l.Give(s.t, setupResponse)
	return l
}

func (s *site) air(cell int) node.Air {
	return enb.NewTransmitter(s.cfg.Cells[cell]).Air(s.schedules[cell].Clone())
}

func (s *site) listener(cell int, imsi lte.IMSI, emit func(node.Event)) *ue.UE {
	name := s.cfg.Cells[cell].Name
	u := ue.New(ue.Config{Name: name, IMSI: imsi, Emit: emit})
	u.Settle(s.Now(), name, s.air(cell))
	return u
}

// write returns the response's area list.
func (s *site) write(m *request) string {
	s.t.Helper()
	s.mme.Give(s.t, m)
	r := nodetest.One[*response](s.t, s.mme)
	nodetest.Equal(s.t, "identity", fmt.Sprint(r.MessageIdentifier, r.SerialNumber), fmt.Sprint(m.MessageIdentifier, m.SerialNumber))
	return describe(ies.FromS1Completed(r.BroadcastCompletedAreaList), false)
}

// kill returns the response's area list, with counts.
func (s *site) kill(m *s1ap.KillRequest) string {
	s.t.Helper()
	s.mme.Give(s.t, m)
	r := nodetest.One[*s1ap.KillResponse](s.t, s.mme)
	nodetest.Equal(s.t, "identity", fmt.Sprint(r.MessageIdentifier, r.SerialNumber), fmt.Sprint(m.MessageIdentifier, m.SerialNumber))
	return describe(ies.FromS1Cancelled(r.BroadcastCancelledAreaList), true)
}

func describe(r ies.AreaReport, counts bool) string {
	var words []string
	list := func(cells []ies.CellReport) {
		for _, c := range cells {
			word := fmt.Sprint(c.Cell.Cell - id.Cell(0).Cell)
			if counts {
				word += fmt.Sprint("x", c.Broadcasts)
			}
			words = append(words, word)
		}
	}
	list(r.Cells)
	for _, g := range r.TAIs {
		words = append(words, fmt.Sprintf("TA%d:", g.Key.TAC))
		list(g.Cells)
	}
	for _, g := range r.EAIs {
		words = append(words, fmt.Sprintf("EA%d:", g.Key))
		list(g.Cells)
	}
	return strings.Join(words, " ")
}

// running gives each cell's broadcasts as SIB/serial.
func (s *site) running() (cells [3]string) {
	for i, c := range s.Cells() {
		cells[i] = strings.Join(ies.Map(c.Broadcasts, func(b *scheduler.Broadcast) string { return fmt.Sprintf("%d/%d", b.SIB, b.Serial) }), " ")
	}
	return cells
}

// history gives the starts and ends in cell 1.
func (s *site) history() (lines []string) {
	for _, e := range s.Take(node.BroadcastStart, node.BroadcastEnd) {
		if e.Node == "1" {
			lines = append(lines, strings.TrimSpace(fmt.Sprintf("%d %s %d/%d %s", e.At, e.Type, e.SIB, e.Serial, e.Reason)))
		}
	}
	return lines
}

func everywhere(broadcasts string) [3]string { return [3]string{broadcasts, broadcasts, broadcasts} }

// warning has identifier 4370, and asks for 3 broadcasts 10 s apart.
func warning(serial s1ap.SerialNumber, parts ...func(*request)) *request {
	m := &request{MessageIdentifier: 4370, SerialNumber: serial, RepetitionPeriod: 10, NumberofBroadcastRequest: 3}
	for _, part := range parts {
		part(m)
	}
	return m
}

func primary(m *request)  { m.WarningType = &s1ap.WarningType{0x03, 0x80} }
func dcs(m *request)      { m.DataCodingScheme = new(s1ap.DataCodingScheme(1)) }
func contents(m *request) { m.WarningMessageContents = make([]byte, 84) }
func text(m *request)     { dcs(m); contents(m) }
func cwm(m *request) {
	m.ConcurrentWarningMessageIndicator = new(s1ap.ConcurrentWarningMessageIndicatorTrue)
}

func timed(p s1ap.RepetitionPeriod, n s1ap.NumberofBroadcastRequest) func(*request) {
	return func(m *request) { m.RepetitionPeriod, m.NumberofBroadcastRequest = p, n }
}

func in(area *s1ap.WarningAreaList) func(*request) {
	return func(m *request) { m.WarningAreaList = area }
}

func cells(numbers ...uint32) *s1ap.WarningAreaList {
	return &s1ap.WarningAreaList{CellIDList: ies.Map(ies.Map(numbers, id.Cell), ies.S1ECGI)}
}

func tacs(codes ...lte.TAC) *s1ap.WarningAreaList {
	return &s1ap.WarningAreaList{TrackingAreaListforWarning: ies.Map(codes, func(c lte.TAC) s1ap.TAI { return ies.S1TAI(lte.TAI{PLMN: plmn, TAC: c}) })}
}

func eais(ids ...lte.EAI) *s1ap.WarningAreaList {
	return &s1ap.WarningAreaList{EmergencyAreaIDList: ies.Map(ids, ies.S1EAI)}
}

func killOf(serial s1ap.SerialNumber, area *s1ap.WarningAreaList) *s1ap.KillRequest {
	return &s1ap.KillRequest{MessageIdentifier: 4370, SerialNumber: serial, WarningAreaList: area}
}
