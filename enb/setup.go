package enb

import (
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/dedicated"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/scheduler"
)

// mme is what outlives the associations with one MME.
type mme struct {
	name      node.Name
	notBefore lte.Time // Time To Wait
	restarts  int      // the eNB's count of restarts when this MME was last told
}

type association struct {
	link     node.Link
	mme      *mme
	answered bool     // S1 Setup got a response or a failure
	ready    bool     // S1 Setup got a response
	retryAt  lte.Time // when S1 Setup is next sent; timers for other times do nothing
	stale    bool     // the tracking areas have changed since the MME was last told
	updates  peer.Updater

	gummeis  s1ap.ServedGUMMEIs
	capacity s1ap.RelativeMMECapacity
	credit   int // towards its next turn to get a UE
	byID     map[s1ap.ENBUES1APID]*connection
	byMMEID  map[s1ap.MMEUES1APID]*connection
}

// LinkUp starts S1 Setup, which comes first on every association (TS 36.413 8.7.3).
// The link with a UE must be a [RadioLink].
func (e *ENB) LinkUp(link node.Link) {
	if link.Protocol() == node.RRC {
		e.radioUp(link)
		return
	}
	i := slices.IndexFunc(e.mmes, func(m *mme) bool { return m.name == link.Peer() })
	if i < 0 {
		i = len(e.mmes)
		e.mmes = append(e.mmes, &mme{name: link.Peer()})
	}
	a := &association{link: link, mme: e.mmes[i]}
	e.associations = append(e.associations, a)
	e.setUp(a)
}

// LinkDown forgets the association. Broadcasts carry on. The MME's UEs are
// released and asked for a tracking area update, which takes them to another MME.
func (e *ENB) LinkDown(link node.Link) {
	e.radioDown(link)
	if a := e.association(link); a != nil {
		a.releaseAll(dedicated.ReleaseCauseLoadBalancingTAUrequired)
		a.retryAt = lte.Never
		a.updates.Cancel()
		e.associations = slices.DeleteFunc(e.associations, func(b *association) bool { return a == b })
	}
}

func (e *ENB) association(link node.Link) *association {
	for _, a := range e.associations {
		if a.link == link {
			return a
		}
	}
	return nil
}

// Setup reports whether the MME on a link has answered S1 Setup, and whether it accepted.
func (e *ENB) Setup(link node.Link) (answered, accepted bool) {
	if a := e.association(link); a != nil {
		return a.answered, a.ready
	}
	return false, false
}

func (e *ENB) setUp(a *association) {
	now := e.env.Now()
	if now < a.mme.notBefore {
		e.retrySetup(a, a.mme.notBefore)
		return
	}
	m := &s1ap.S1SetupRequest{
		GlobalENBID:      ies.S1ENB(e.cfg.ID),
		ENBname:          new(s1ap.ENBname(ies.PrintableName(string(e.cfg.Name)))),
		SupportedTAs:     e.supportedTAs(),
		DefaultPagingDRX: s1ap.PagingDRX(slices.Index(scheduler.PagingCycles(), e.cfg.Radio.PagingCycle)),
	}
	a.stale = false
	peer.SendS1(e.env, a.link, m)
	e.retrySetup(a, now.Add(peer.Retry))
}

func (e *ENB) retrySetup(a *association, at lte.Time) {
	a.retryAt = at
	e.env.At(at, func() {
		if a.retryAt == at {
			e.setUp(a)
		}
	})
}

func (e *ENB) setupAccepted(a *association, m *s1ap.S1SetupResponse) {
	a.releaseAll(dedicated.ReleaseCauseOther) // S1 Setup has the effect of a Reset
	a.gummeis = m.ServedGUMMEIs
	a.capacity = m.RelativeMMECapacity
	a.answered = true
	a.ready = true
	a.retryAt = lte.Never
	e.updateConfiguration(a)
	e.indicateRestart(a)
	e.indicateFailure(a, e.cellsWhere(func(c *cell) bool { return c.failed }))
}

// setupRefused waits out Time To Wait (TS 36.413 8.7.3.3).
func (e *ENB) setupRefused(a *association, m *s1ap.S1SetupFailure) {
	wait, ok := ies.FromTimeToWait(m.TimeToWait)
	if !ok {
		wait = peer.Retry
	}
	a.releaseAll(dedicated.ReleaseCauseOther)
	a.updates.Cancel()
	a.answered = true
	a.ready = false
	a.mme.notBefore = e.env.Now().Add(wait)
	e.retrySetup(a, a.mme.notBefore)
}
