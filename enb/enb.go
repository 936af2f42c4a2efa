// Package enb is the eNodeB's side of public warning: S1 management, the
// warning procedures of TS 36.413 8.12, and the RRC messages that carry a
// warning to UEs.
//
// In cells with [Cell.Attach] it also serves UEs: it sets up and releases their
// connections, chooses their MME, relays NAS messages and pages. There is no
// user plane and no handover.
package enb

import (
	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/scheduler"
)

// Config describes an eNB.
type Config struct {
	Name node.Name
	ID   lte.GlobalENBID
	// Radio must pass [scheduler.Radio.Validate].
	Radio scheduler.Radio
	Cells []Cell
	// Restarted makes it send PWS Restart Indication to each MME after S1 Setup.
	Restarted bool
	// Transmit, if set, is told what the cell with that index sends after the
	// present subframe. The schedule is shared: read it through a clone.
	Transmit func(cell int, schedule *scheduler.Schedule)
	// Page, if set, is given each page that the cell with that index is to send.
	Page func(cell int, page Page)
	// Tolerate holds the faults of MMEs that it logs and then bears with.
	Tolerate node.Tolerance
	// Cache may be shared with other eNBs. It is optional.
	Cache *Cache
}

// ENB is a [node.Core].
type ENB struct {
	cfg          Config
	env          node.Env
	cells        []cell
	mmes         []*mme
	associations []*association
	restarts     int

	attach      bool // some cell takes UEs
	connections map[node.Link]*connection
	lastUE      s1ap.ENBUES1APID
	balancing   bool // an MME has been chosen by capacity before
}

// New starts an eNB and puts its cells on the air.
func New(cfg Config, env node.Env) *ENB {
	if cfg.Cache == nil {
		cfg.Cache = &Cache{}
	}
	if cfg.Transmit == nil {
		cfg.Transmit = func(int, *scheduler.Schedule) {}
	}
	e := &ENB{cfg: cfg, env: env, cells: make([]cell, len(cfg.Cells)), restarts: bit(cfg.Restarted)}
	for i, c := range cfg.Cells {
		e.cells[i] = cell{Cell: c, enb: e, index: i, schedule: cfg.Cache.idleSchedule(cfg.Radio), due: lte.Never, restart: e.restarts}
		e.cells[i].publishConfig()
		e.attach = e.attach || c.Attach
	}
	return e
}

// Shutdown logs the end of every broadcast. The eNB is not used afterwards.
func (e *ENB) Shutdown() {
	for len(e.associations) > 0 {
		e.LinkDown(e.associations[0].link)
	}
	for i := range e.cells {
		e.cells[i].do(command{reason: node.EndFailed, all: true})
	}
}

func serves(m s1ap.Message) bool {
	switch m.(type) {
	case *s1ap.S1SetupResponse, *s1ap.S1SetupFailure, *s1ap.ErrorIndication,
		*s1ap.WriteReplaceWarningRequest, *s1ap.KillRequest,
		*s1ap.Reset, *s1ap.ResetAcknowledge, *s1ap.MMEConfigurationUpdate,
		*s1ap.ENBConfigurationUpdateAcknowledge, *s1ap.ENBConfigurationUpdateFailure:
		return true
	}
	return false
}

// Receive handles one message of an MME or a UE.
func (e *ENB) Receive(link node.Link, pdu []byte) {
	if c := e.connections[link]; c != nil {
		c.receive(pdu)
	} else if a := e.association(link); a != nil {
		e.receiveS1(a, pdu)
	}
}

// decode shares the requests about warnings, which many eNBs get at once, through the cache.
func (e *ENB) decode(pdu []byte) *received {
	aboutWarning := len(pdu) > 1 && (pdu[1] == byte(s1ap.ProcedureWriteReplaceWarning) || pdu[1] == byte(s1ap.ProcedureKill))
	if e.attach && !aboutWarning {
		return &received{verdict: erroneous.TolerantS1AP(pdu, servesUEs, e.cfg.Tolerate)}
	}
	return e.cfg.Cache.receive(e.env.Now(), pdu, e.cfg.Tolerate)
}

func (e *ENB) receiveS1(a *association, pdu []byte) {
	link := a.link
	in := e.decode(pdu)
	r := in.verdict
	switch r.Message.(type) {
	case *s1ap.S1SetupResponse, *s1ap.S1SetupFailure, *s1ap.ErrorIndication:
	default:
		if !a.ready {
			r = r.Refuse(erroneous.WrongState, "S1 Setup has not completed")
		}
	}
	if !peer.HandleErrorsS1(e.env, link, r) {
		return
	}
	switch m := r.Message.(type) {
	case *s1ap.S1SetupResponse:
		e.setupAccepted(a, m)
	case *s1ap.S1SetupFailure:
		e.setupRefused(a, m)
	case *s1ap.WriteReplaceWarningRequest:
		response := e.writeReplace(m, &in.area)
		response.CriticalityDiagnostics = r.Diagnostics
		peer.SendS1(e.env, link, response)
	case *s1ap.KillRequest:
		response := e.kill(m, &in.area)
		response.CriticalityDiagnostics = r.Diagnostics
		peer.SendS1(e.env, link, response)
	case *s1ap.Reset: // clears UE contexts only, so warnings carry on
		a.reset(m)
		peer.SendS1(e.env, link, ies.ResetAcknowledge(m, r.Diagnostics))
	case *s1ap.ENBConfigurationUpdateAcknowledge, *s1ap.ENBConfigurationUpdateFailure:
		a.updates.Handle(e.env, link, m)
	case *s1ap.MMEConfigurationUpdate:
		a.configurationUpdated(m)
		peer.SendS1(e.env, link, &s1ap.MMEConfigurationUpdateAcknowledge{CriticalityDiagnostics: r.Diagnostics})
	case *s1ap.ErrorIndication:
		a.errorIndicated(m)
	case *s1ap.DownlinkNASTransport:
		e.downlinkNAS(a, m)
	case *s1ap.InitialContextSetupRequest:
		e.setUpContext(a, m, r.Diagnostics)
	case *s1ap.UEContextReleaseCommand:
		e.releaseCommanded(a, m, r.Diagnostics)
	case *s1ap.Paging:
		if !r.Ignored(s1ap.IDUEIdentityIndexValue) && !r.Ignored(s1ap.IDCNDomain) {
			e.page(m)
		}
	}
}
