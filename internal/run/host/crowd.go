package host

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// The UEs of a crowd never move, so without loss what one of them
// does depends only on its paging occasion and on what its cell has sent.
// Cells record that as a chain of spans, shared where they are alike, and one
// real UE is run through each chain for each occasion.

// A cohort is the UEs that share a history.
type cohort struct {
	toEnd bool // replay the whole history: a reference stands for several warnings, so its first alert is not enough
	host  *Host
	cell  *hostedCell
	ids   [model.UEIDs]int // how many have each UE_ID
	lossy []*model.Cell    // all their cells, if those have loss

	episodes []*episode
	cache    *ue.Cache
	tx       *enb.Transmitter // made when it is first needed
	heard    []node.Event     // a buffer for listen
}

// EmitCrowdAlerts works out what the UEs in crowds have shown so far. It emits one
// [node.CrowdAlerted] event for all UEs that showed the same. Call it once, at the end of a run.
func (h *Host) EmitCrowdAlerts() {
	keyOf := func(cell node.Name) (string, bool) {
		if h.opts.CrowdKey == nil {
			return "", true
		}
		return h.opts.CrowdKey(cell), true
	}
	replayAll(h.cohorts(keyOf), h.Now(), func(crowd *node.Crowd) bool {
		h.emit(&node.Event{Node: node.Lab, Type: node.CrowdAlerted, Facts: &node.Facts{Crowd: crowd}}, false)
		return true
	})
}

// cohorts groups the crowds of the cells that are wanted. The key is that of [Options.CrowdKey].
func (h *Host) cohorts(keyOf func(cell node.Name) (key string, wanted bool)) (cohorts []*cohort) {
	type key struct {
		span     *span
		apart    string
		settings *ue.Settings
		fleet    string
		loss     float64
	}
	byKey := map[key]*cohort{}
	for _, n := range h.nodes {
		n.eachCell(func(s *hostedCell) {
			if s.span == nil {
				return
			}
			apart, wanted := keyOf(s.cfg.Name)
			if !wanted {
				return
			}
			k := key{span: s.span, apart: apart, settings: s.cfg.Crowd.Settings, fleet: n.factory.(*enbFactory).cfg.Fleet, loss: s.loss()}
			c := byKey[k]
			if c == nil {
				c = &cohort{host: h, cell: s, toEnd: k.apart != ""}
				byKey[k] = c
				cohorts = append(cohorts, c)
			}
			c.add(s.cfg.Crowd)
			if k.loss > 0 {
				c.lossy = append(c.lossy, s.cfg)
			}
		})
	}
	return cohorts
}

// replayAll plays cohorts up to a time, until yield returns false. It changes nothing in the host.
func replayAll(cohorts []*cohort, end lte.Time, yield func(*node.Crowd) bool) {
	episodes, cache := episodeSet{}, &ue.Cache{}
	for _, c := range cohorts {
		c.episodes = episodes.of(c)
		c.cache = cache
	}
	more := true
	for i := 0; i < len(cohorts) && more; i++ {
		cohorts[i].replay(end, func(crowd *node.Crowd) { more = more && yield(crowd) })
		cohorts[i] = nil // its buffers can go
	}
}

func (c *cohort) add(crowd model.Crowd) {
	for i := range min(crowd.Count, len(c.ids)) {
		id := model.SpreadIMSI(crowd.First+uint64(i)) % model.UEIDs
		c.ids[id] += (crowd.Count - i + len(c.ids) - 1) / len(c.ids)
	}
}

func (c *cohort) replay(end lte.Time, f func(*node.Crowd)) {
	radio := c.episodes[0].spans[0].schedule.Radio()
	if c.lossy != nil {
		c.replayLossy(radio.PagingOccasion, func(crowd *node.Crowd, trace *lossTrace) { c.listen(crowd, c.episodes[0].history, end, trace) }, f)
		return
	}
	type occasion struct {
		id  lte.UEID
		ues int
	}
	var occasions []*occasion
	byOffset := map[lte.Duration]*occasion{}
	for id, ues := range c.ids {
		if ues == 0 {
			continue
		}
		offset := radio.PagingOccasion(lte.UEID(id))
		if byOffset[offset] == nil {
			byOffset[offset] = &occasion{id: lte.UEID(id)}
			occasions = append(occasions, byOffset[offset])
		}
		byOffset[offset].ues += ues
	}
	for _, o := range occasions {
		crowd := &node.Crowd{UEs: o.ues, Cell: c.cell.cfg.Name, UEID: o.id}
		for _, e := range c.episodes {
			if len(e.warnings) == 0 {
				continue
			}
			part := e.outcome(radio.PagingOccasion(o.id), func(part *node.Crowd) {
				part.UEID = o.id
				c.listen(part, e.history, end, nil)
			})
			crowd.Alerts = joinEvents(crowd.Alerts, part.Alerts)
			crowd.Heard = joinEvents(crowd.Heard, part.Heard)
		}
		f(crowd)
	}
	for _, e := range c.episodes {
		e.release()
	}
}

// joinEvents appends events that are shared, and copies them only if there are others before them.
func joinEvents(own, shared []node.Event) []node.Event {
	if len(own) == 0 {
		return slices.Clip(shared)
	}
	return append(own, shared...)
}

// newUE returns a UE like those of the cohort that have a UE_ID. Its IMSI, like theirs, is of the network's own PLMN.
func (c *cohort) newUE(id lte.UEID, emit func(node.Event)) *ue.UE {
	h := c.host
	block := (model.FirstIMSI(h.net.PLMN)/model.UEIDs + 1) * model.UEIDs
	return ue.New(ue.Config{IMSI: model.IMSIOf(block + uint64(id)), SearchList: h.searchList, Settings: c.cell.cfg.Crowd.Settings, Emit: emit, Cache: c.cache})
}

// A reception tells apart the events of a UE that are more than repeats of each other.
type reception struct {
	typ        node.Type
	warning    cbs.Reference
	etws, cmas bool
	reason     string
}

// listen runs one UE of a crowd through a history, until it has shown or dropped every warning in it, and notes its events.
// The trace is nil without loss.
func (c *cohort) listen(crowd *node.Crowd, h *history, end lte.Time, trace *lossTrace) {
	if c.tx == nil {
		c.tx = enb.NewTransmitter(c.host.enbCell(*c.cell.cfg))
	}
	c.heard = c.heard[:0]
	decided := make([]bool, len(h.warnings))
	undecided, withheld := len(decided), false
	noted := map[reception]bool{} // in the present span
	u := c.newUE(crowd.UEID, func(e node.Event) {
		r := reception{e.Type, e.Reference(), e.ETWS, e.CMAS, e.Reason}
		switch {
		case e.Type == node.Alert:
			crowd.Alerts = append(crowd.Alerts, e)
		case e.Type != node.SIB1 && e.Type != node.Notice && !noted[r]:
			noted[r] = true
			c.heard = append(c.heard, e)
		}
		withheld = withheld || e.Type == node.Suppressed
		if e.Type == node.Alert || e.Type == node.Suppressed && e.Reason != node.SuppressedTest {
			if i, ok := h.warnings[e.Reference()]; ok && !c.toEnd && !decided[i] {
				decided[i] = true
				undecided--
			}
		}
	})
	for i, e := range h.spans {
		if e.schedule == nil {
			u.Leave(e.from)
			continue
		}
		air := c.tx.Air(e.bugs.wrap(e.schedule.Clone()))
		switch {
		case i == 0:
			u.Settle(e.from, "", air)
			u.Retune(e.from, trace.wrap(air))
		case e.before.schedule == nil:
			u.Enter(e.from, "", trace.wrap(air))
		default:
			u.Retune(e.from, trace.wrap(air))
		}
		clear(noted)
		until := end
		if i+1 < len(h.spans) {
			until = h.spans[i+1].from
		}
		for t := u.Next(); t <= until && undecided > 0; t = u.Next() {
			u.Run(t)
			if trace != nil {
				trace.until = t
			}
		}
		if undecided == 0 {
			break
		}
	}
	if undecided > 0 || withheld || h.hasTrigger {
		crowd.Heard = slices.Clone(c.heard)
	}
}
