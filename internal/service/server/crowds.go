package server

import (
	"encoding/json"
	"iter"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

// linger is how long a daemon goes on counting for a reader that has lost its stream.
// It does so after its start too, since a reader may have lost the daemon's previous life.
const linger = 30 * time.Second

// counters are the readers who count what unlogged cells and UEs do.
type counters struct {
	reading, lingering atomic.Int32
}

func (c *counters) linger() {
	c.lingering.Add(1)
	time.AfterFunc(linger, func() { c.lingering.Add(-1) })
}

func (c *counters) enter() (leave func()) {
	c.reading.Add(1)
	return func() {
		c.linger()
		c.reading.Add(-1)
	}
}

// Counting is that of [host.Options].
func (s *Server) Counting() bool {
	return s.counters.reading.Load() > 0 || s.counters.lingering.Load() > 0
}

// crowds plays the crowds beside the loop, so that the daemon's links are served meanwhile.
func (s *Server) crowds(r *request) (*api.CrowdItem, error) {
	var q api.CrowdQuery
	if err := r.decode(&q); err != nil {
		return nil, err
	}
	if q.Boot != "" && q.Boot != s.boot {
		return nil, api.Problemf(api.Invalid, "%s has restarted since the boot %q", s.opts.Name, q.Boot)
	}
	if q.Since < 0 || q.Until < q.Since {
		return nil, api.Problemf(api.Invalid, "since_ms is %d and until_ms is %d; give times from 0, in that order", q.Since, q.Until)
	}
	keys := map[node.Name]string{}
	for _, g := range q.Groups {
		for _, cell := range g.Cells {
			keys[cell] = g.Key
		}
	}
	crowds, err := query(r.Context(), s, func(h *host.Host) iter.Seq[*node.Crowd] {
		if s.counters.reading.Load() <= 1 { // or runs that follow each other closely would make one endless history
			defer h.ForgetCrowds()
		}
		return h.CountCrowds(keys, q.Since, min(q.Until, h.Now()))
	})
	if err != nil {
		return nil, err
	}
	r.w.Header().Set("Content-Type", ndjson)
	lines := json.NewEncoder(r.w)
	for crowd := range crowds {
		for i := range crowd.Heard {
			crowd.Heard[i].Bytes = nil // most of the size, and of no use to a tally
		}
		_ = http.NewResponseController(r.w).SetWriteDeadline(time.Now().Add(ioTimeout)) // not every writer has deadlines
		if r.Context().Err() != nil || lines.Encode(api.CrowdItem{Crowd: crowd}) != nil {
			return nil, errWritten
		}
	}
	return &api.CrowdItem{Done: true}, nil
}
