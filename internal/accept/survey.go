package accept

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// A survey learns from an eNB what its bench leaves out: its ID and tracking
// areas from its S1 Setup Request, and its cells from its answers to test warnings.

const surveyName = "survey"

func needsSurvey(b *model.Bench) bool {
	return b.Device.ENB != nil && (len(b.Device.ENB.Cells) == 0 || !b.Device.IDGiven || !b.PLMNGiven)
}

// survey replaces the session's bench with a fuller one, and returns notes for the report.
func (s *session) survey(ctx context.Context) (notes []string) {
	dir := filepath.Join(s.Dir, s.folders.For(surveyName))
	setup := s.awaitSetup(ctx, dir)
	if setup == nil {
		return nil
	}
	bench := new(*s.bench)
	e := new(*bench.Device.ENB)
	bench.Device.ENB = e
	assumed := e.ID
	e.ID = ies.FromS1ENB(setup.GlobalENBID)
	e.Cells = ies.Map(e.Cells, func(c model.Cell) model.Cell {
		c.ECGI = e.ID.Cell(localID(assumed, &c) % (1 << e.ID.Kind.CellBits()))
		return c
	})
	if !bench.Device.IDGiven {
		notes = append(notes, "The bench gives no eNB ID. It was taken from the eNB's S1 Setup Request, and so was not checked.")
	}
	bench.Device.IDGiven = true
	bench.PLMN = e.ID.PLMN
	bench.TACs = nil
	for _, area := range setup.SupportedTAs {
		bench.TACs = append(bench.TACs, lte.TACFromOctets(area.TAC))
	}
	s.bench = bench
	if bench.Device.UE != nil { // its cases name no cell
		return nil
	}
	if len(e.Cells) > 0 {
		return notes
	}
	cells, problems := s.findCells(ctx, dir)
	e.Cells = cells
	notes = append(notes, problems...)
	if len(cells) == 0 {
		return append(notes, "The bench lists no cells, and the eNB named none in answer to a test warning. The cases took it to have one, with the number 0.")
	}
	s.notice(fmt.Sprintf("the eNB is %v; cells found: %d", e.ID, len(cells)))
	return append(notes, "The bench lists no cells. They were taken from the eNB's answers to test warnings, so a cell that never broadcasts went unnoticed.")
}

// localID returns a cell's number within its eNB.
func localID(enb lte.GlobalENBID, c *model.Cell) uint32 {
	return uint32(c.ECGI.Cell) % (1 << enb.Kind.CellBits())
}

// awaitSetup returns the S1 Setup Request of the first eNB that fits the bench, or nil.
func (s *session) awaitSetup(ctx context.Context, dir string) (found *s1ap.S1SetupRequest) {
	c, err := bind.Empty(surveyName, s.bench)
	if err != nil {
		return nil
	}
	c.Scenario.Network.MMEs[0].TimeToWait = lte.Second // an eNB of a PLMN that is yet to be learnt is refused once
	c.Pause(model.Position{}, s.bench.SetupTimeout)    // for the right eNB, if another has the assumed ID
	var strangers []lte.GlobalENBID
	t := s.newTrial(surveyName, c)
	t.observe = func(e *node.Event) bool {
		setup := setupIn(e)
		switch {
		case setup == nil || found != nil:
		case s.fits(ies.FromS1ENB(setup.GlobalENBID)):
			found = setup
		default:
			strangers = append(strangers, ies.FromS1ENB(setup.GlobalENBID))
		}
		return found != nil
	}
	t.run(ctx, dir)
	if found != nil {
		return found
	}
	switch {
	case len(strangers) > 0:
		t.setupError = fmt.Errorf("the eNB %v connected, which is not the bench's; check plmn, id and id_type", strangers[0])
	case t.setupError == nil:
		t.setupError = t.runError
	}
	s.reach.note(t)
	return nil
}

func setupIn(e *node.Event) *s1ap.S1SetupRequest {
	if e.Type != node.Recv || e.Protocol != node.S1AP {
		return nil
	}
	m, _ := s1ap.Decode(e.Bytes) // what does not decode names no eNB
	setup, _ := m.(*s1ap.S1SetupRequest)
	return setup
}

func (s *session) fits(id lte.GlobalENBID) bool {
	want := s.bench.Device.ENB.ID
	samePLMN := !s.bench.PLMNGiven || id.PLMN == want.PLMN
	return samePLMN && (!s.bench.Device.IDGiven || id.Kind == want.Kind && id.ID == want.ID)
}

// findCells sends a test warning to all cells and, if there are several tracking areas, one to each further area.
func (s *session) findCells(ctx context.Context, dir string) (cells []model.Cell, problems []string) {
	const (
		exercise    = 4381
		firstSerial = 0x7000
	)
	c, err := bind.Empty(surveyName, s.bench)
	if err != nil {
		return nil, nil
	}
	tacs := bind.ServedTACs(s.bench)
	c.Pause(model.Position{}, s.bench.Margin/2)
	for i, tac := range tacs {
		request := testRequest(exercise, firstSerial+cbs.SerialNumber(i<<4), "This is a test.")
		request.ConcurrentWarningMessageIndicator = new(s1ap.ConcurrentWarningMessageIndicator)
		if i > 0 {
			request.WarningAreaList = &s1ap.WarningAreaList{TrackingAreaListforWarning: []s1ap.TAI{ies.S1TAI(lte.TAI{PLMN: s.bench.PLMN, TAC: tac})}}
		}
		addExchange(c, request, s.bench, "")
	}
	t := s.newTrial(surveyName, c)
	t.run(ctx, dir)
	s.reach.note(t)
	for _, e := range t.events {
		m, _ := s1ap.Decode(e.Bytes) // a faulty answer names no cell, and the cases will say why
		response, ok := m.(*s1ap.WriteReplaceWarningResponse)
		area := (int(e.Serial) - firstSerial) >> 4
		if ok && t.fromDevice(&e) && area >= 0 && area < len(tacs) {
			report := ies.FromS1Completed(response.BroadcastCompletedAreaList)
			report.Each(func(r ies.CellReport) { cells = withCell(cells, r.Cell, tacs[area]) })
		}
	}
	return cells, t.problems
}

func withCell(cells []model.Cell, id lte.ECGI, tac lte.TAC) []model.Cell {
	if i := slices.IndexFunc(cells, func(c model.Cell) bool { return c.ECGI == id }); i >= 0 {
		cells[i].TAC = tac
		return cells
	}
	return append(cells, model.Cell{Name: node.Name(fmt.Sprint("cell-", len(cells)+1)), ECGI: id, TAC: tac})
}

// testRequest asks all cells to broadcast a text once.
func testRequest(id cbs.MessageID, serial cbs.SerialNumber, text string) *s1ap.WriteReplaceWarningRequest {
	dcs, contents, _ := cbs.Encode(text, "en") // the callers' texts are short and plain
	return &s1ap.WriteReplaceWarningRequest{
		MessageIdentifier: s1ap.MessageIdentifier(id), SerialNumber: s1ap.SerialNumber(serial),
		RepetitionPeriod: 10, NumberofBroadcastRequest: 1,
		DataCodingScheme: new(s1ap.DataCodingScheme(dcs)), WarningMessageContents: contents,
	}
}

// addExchange adds a request to an eNB under test, and the wait for its response.
func addExchange(c *bind.Case, request *s1ap.WriteReplaceWarningRequest, bench *model.Bench, clause string) {
	const response = "WriteReplaceWarningResponse"
	mme := c.Scenario.Network.MMEs[0].Name
	pdu, _ := s1ap.Encode(request) // the callers' values are in range
	c.Add(model.Step{Text: "send: a test warning", Action: &model.Action{Send: &model.Send{From: mme, To: c.Device, Bytes: pdu}}}, bind.Check{})
	x := &model.Expectation{
		Node: mme, Event: node.Recv, Count: 1, Within: bench.AnswerTimeout,
		Fields: []model.Match{{Name: "message", Value: strconv.AppendQuote(nil, response)}},
	}
	c.Add(model.Step{Text: "expect: " + response, Expect: x}, bind.Check{Standing: bind.Shall, Clause: clause, Exact: x})
}
