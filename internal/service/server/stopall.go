package server

import (
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// maxStopAlls is how many earlier Stop-Alls are still followed when a new one begins.
const maxStopAlls = 16

// A stopAll follows a Stop-All by its events, since the CBC keeps no record of one.
type stopAll struct {
	net       *model.Network
	cbc       node.Name
	reference *cbs.Reference // in its requests; nil until the CBC has logged it as submitted
	pools     []cbc.PoolStatus
}

func (s *stopAll) observe(e *node.Event) {
	if e.Node != s.cbc {
		return
	}
	if s.reference == nil && e.Type == node.Submitted {
		s.reference = new(e.Reference())
	}
	if s.reference == nil || e.Reference() != *s.reference {
		return
	}
	pool := cbc.PoolStatus{Pool: e.Pool, Request: node.Stop}
	if m := s.net.MME(e.Peer); m != nil {
		pool.Pool = m.Pool
	}
	switch {
	case e.Type == node.Send && e.Message == "StopWarningRequest":
		pool.State = cbc.Pending
	case e.Type == node.Accepted && e.Request == node.Stop:
		pool.State = cbc.Accepted
		pool.MME = e.Peer
	case e.Type == node.Undelivered && e.Request == node.Stop:
		pool.State = cbc.Undelivered
		pool.Reason = e.Reason
	default:
		return
	}
	i := slices.IndexFunc(s.pools, func(known cbc.PoolStatus) bool { return known.Pool == pool.Pool })
	if i < 0 {
		s.pools = append(s.pools, pool)
	} else if s.pools[i].State == cbc.Pending {
		s.pools[i] = pool
	}
}

// status presents the Stop-All as a warning named "all".
func (s *stopAll) status() cbc.Status {
	status := cbc.Status{Name: "all", State: cbc.Stopped, Pools: append([]cbc.PoolStatus{}, s.pools...)}
	if slices.ContainsFunc(s.pools, func(p cbc.PoolStatus) bool { return p.State != cbc.Accepted }) {
		status.State = cbc.Stopping
	}
	return status
}
