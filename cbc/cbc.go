package cbc

import (
	"cmp"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

// Config describes a CBC.
type Config struct {
	// MMEs are tried in this order within each pool.
	MMEs []MME
	// Plan tells where the cells are. Areas that it does not know go to every pool.
	Plan *Plan
	// ResponseTimeout is the wait for an MME's response. The default is 5 s.
	ResponseTimeout lte.Duration
	// RetryInterval is the pause between repeats of what is not accepted or confirmed. The default is 30 s.
	// It grows for cells that let five repeats pass.
	RetryInterval lte.Duration
	// AuditInterval, if set, repeats warnings with Report even to confirmed cells.
	// That reloads a cell whose restart indication was lost.
	AuditInterval lte.Duration
	// TriggerInterval, if set, is how often a geo-fencing trigger is sent while a warning with Coordinates is live.
	TriggerInterval lte.Duration
	// NameCells lists cells even where they make up whole tracking areas. Set it if the plan may lack some cells.
	NameCells bool
	// Tolerate holds the faults of MMEs that it logs and then bears with.
	Tolerate node.Tolerance
	// Sole says that no other CBC uses these MMEs, so an indication for a serial number never sent is an error.
	Sole bool
	// FirstCode is the message code at which the allocation of serial numbers begins.
	FirstCode uint16
	// FirstUpdate is the update number with which an allocated serial number begins.
	FirstUpdate uint8
	// Reserved, if set, tells which serial numbers later orders will ask for, so that none of them is allocated.
	Reserved func(cbs.MessageID, cbs.SerialNumber) bool
	// Store, if set, keeps the records; Saved are those that it held at the start.
	Store Store
	Saved []Record
}

// MME is an MME as a CBC knows it.
type MME struct {
	Name node.Name
	Pool string
	// NASOrder sends and reads a three-digit MNC in the order of NAS.
	NASOrder bool
}

// CBC is a [node.Core].
type CBC struct {
	cfg   Config
	env   node.Env
	pools []*pool
	mmes  []*mme

	broadcasts  []*broadcast // oldest first
	byReference map[cbs.Reference]*broadcast
	nextCode    uint16
	triggers    uint16 // counts geo-fencing triggers, for their serial numbers
	sequence    int    // numbers the changes of records and the requests, to tell which came first

	dirty  []*broadcast // not yet saved
	unsent []*request   // held back until commit has saved the records

	failed   map[lte.ECGI]bool
	restarts map[lte.ECGI]*restart
}

type pool struct {
	name string
	mmes []*mme
	open []*request // neither accepted nor given up, oldest first

	unconfirmedAlarm *mme // the MME that the raised alarm names, or nil
}

type mme struct {
	name node.Name
	ies.SBc
	pool  *pool
	index int       // in the pool
	link  node.Link // nil while down
	asked []*attempt

	timeoutAlarm bool
	linkAlarm    bool
}

// New returns a CBC with no links, which resumes the saved warnings.
func New(cfg Config, env node.Env) *CBC {
	cfg.ResponseTimeout = cmp.Or(cfg.ResponseTimeout, 5*lte.Second)
	cfg.RetryInterval = cmp.Or(cfg.RetryInterval, 30*lte.Second)
	if cfg.Plan == nil {
		cfg.Plan = NewPlan(nil)
	}
	c := &CBC{
		cfg: cfg, env: env, nextCode: cfg.FirstCode,
		byReference: map[cbs.Reference]*broadcast{}, failed: map[lte.ECGI]bool{}, restarts: map[lte.ECGI]*restart{},
	}
	// Counting on from the time keeps a restarted CBC from using its latest numbers again.
	c.triggers = cfg.FirstCode<<4 + uint16(lte.Duration(env.Now())/lte.Second)
	for _, m := range cfg.MMEs {
		i := slices.IndexFunc(c.pools, func(p *pool) bool { return p.name == m.Pool })
		if i < 0 {
			i = len(c.pools)
			c.pools = append(c.pools, &pool{name: m.Pool})
		}
		p := c.pools[i]
		member := &mme{name: m.Name, SBc: ies.SBc{NASOrder: m.NASOrder}, pool: p, index: len(p.mmes)}
		p.mmes = append(p.mmes, member)
		c.mmes = append(c.mmes, member)
	}
	env.At(env.Now().Add(cfg.ResponseTimeout), func() {
		for _, m := range c.mmes {
			c.alarm(&m.linkAlarm, m.link == nil, node.AlarmLinkDown, m)
		}
	})
	c.restore(cfg.Saved)
	return c
}

func (c *CBC) mmeOn(link node.Link) *mme {
	if i := slices.IndexFunc(c.mmes, func(m *mme) bool { return m.link == link }); i >= 0 {
		return c.mmes[i]
	}
	return nil
}

// LinkUp sends at once what waited for an MME of that pool.
func (c *CBC) LinkUp(link node.Link) {
	i := slices.IndexFunc(c.mmes, func(m *mme) bool { return m.name == link.Peer() })
	if i < 0 {
		return
	}
	m := c.mmes[i]
	if m.link != nil {
		c.LinkDown(m.link)
	}
	m.link = link
	if m.linkAlarm {
		c.markPoolUncertain(m.pool)
	}
	c.alarm(&m.linkAlarm, false, node.AlarmLinkDown, m)
	c.resume(m.pool, m.index, func(*request) bool { return true })
	c.commitOrLog()
}

// LinkDown moves what the MME had not answered to the other MMEs of its pool, without waiting for the time-out.
func (c *CBC) LinkDown(link node.Link) {
	m := c.mmeOn(link)
	if m == nil {
		return
	}
	asked := m.asked
	m.link = nil
	m.asked = nil
	c.alarm(&m.linkAlarm, true, node.AlarmLinkDown, m)
	for _, a := range asked {
		if !a.overdue {
			c.giveUp(a, m, "its link is down")
		}
	}
	c.markPoolUncertain(m.pool)
	c.commitOrLog()
}

// alarm raises or clears an alarm about an MME, if that is a change.
func (c *CBC) alarm(state *bool, raised bool, kind string, m *mme) {
	if *state != raised {
		*state = raised
		c.env.Emit(node.Event{Type: alarmType(raised), Kind: kind, Peer: m.name})
	}
}

func alarmType(raised bool) node.Type {
	if raised {
		return node.Alarm
	}
	return node.AlarmCleared
}

func serves(m sbcap.Message) bool {
	switch m.(type) {
	case *sbcap.WriteReplaceWarningRequest, *sbcap.StopWarningRequest, *sbcap.Unknown:
		return false
	}
	return true
}

// Receive handles one SBc-AP message.
func (c *CBC) Receive(link node.Link, pdu []byte) {
	m := c.mmeOn(link)
	if m == nil {
		return
	}
	r := erroneous.TolerantSBcAP(pdu, serves, c.cfg.Tolerate)
	in, isIndication := indicationOf(m.SBc, r.Message)
	if isIndication && r.Proceed {
		r = c.checkIndication(m, r, in)
	}
	if !peer.HandleErrorsSBc(c.env, link, r) {
		m.noteFaultyResponse(pdu)
		return
	}
	switch msg := r.Message.(type) {
	case *sbcap.WriteReplaceWarningResponse:
		c.answered(m, node.Write, referenceOf(msg.MessageIdentifier, msg.SerialNumber), msg.Cause, msg.UnknownTrackingAreaList)
	case *sbcap.StopWarningResponse:
		c.answered(m, node.Stop, referenceOf(msg.MessageIdentifier, msg.SerialNumber), msg.Cause, msg.UnknownTrackingAreaList)
	case *sbcap.ErrorIndication:
		c.rejected(m, msg)
	case *sbcap.PWSRestartIndication:
		c.restarted(m, msg)
	case *sbcap.PWSFailureIndication:
		c.cellsFailed(m, ies.Map(msg.FailedCellList, m.FromECGI))
	default:
		c.confirm(m, in)
	}
	c.clearUnconfirmed()
	c.commitOrLog()
}
