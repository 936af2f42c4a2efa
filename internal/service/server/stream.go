package server

import (
	"encoding/json"
	"net/http"
	"time"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/lte"
)

const (
	maxStreams = 64
	minMark    = 5 * time.Millisecond
)

// A stream is one reader of /v1/events. Its methods report whether the stream can go on.
type stream struct {
	*Server
	w     http.ResponseWriter
	after api.Seq
	parts part
}

func (s *Server) events(r *request) (*api.Item, error) {
	st := &stream{Server: s, w: r.w, after: api.Seq(r.number("after", 0))}
	st.parts = ofLog | r.part("unlogged", ofUnlogged) | r.part("facts", ofFacts) | r.part("counting", ofCounting)
	every := max(r.duration("mark", api.DefaultMark), minMark)
	follow := r.flag("follow")
	if r.err != nil {
		return nil, r.err
	}
	defer s.streams.Add(-1)
	if open := s.streams.Add(1); open > maxStreams {
		return nil, api.Problemf(api.TooMany, "%d event streams are open; close one", maxStreams)
	}
	if st.parts&ofCounting != 0 {
		leave := s.counters.enter()
		defer leave()
	}
	if st.parts&ofUnlogged != 0 {
		s.wantUnlogged.Add(1)
		defer s.wantUnlogged.Add(-1)
	}
	daemon, err := query(r.Context(), s, s.daemon)
	if err != nil {
		return nil, err
	}
	switch boot, latest := r.text("boot"), s.backlog.latest(); {
	case boot != "" && boot != s.boot:
		st.after = 0
	case r.flag("new"):
		st.after = latest
	case st.after > latest:
		return nil, api.Problemf(api.Invalid, "after is %d, and the latest event is %d; pass boot to resume across a restart", st.after, latest)
	}
	r.w.Header().Set("Content-Type", ndjson)
	ticker := time.NewTicker(every)
	defer ticker.Stop()
	ok := st.item(api.Item{Daemon: &daemon}) && st.mark(r)
	for ok && follow && http.NewResponseController(r.w).Flush() == nil {
		select {
		case <-r.Context().Done():
			st.send(s.backlog.latest()) // a daemon's last events
			return nil, errWritten
		case <-ticker.C:
			ok = st.mark(r)
		case <-s.backlog.beyond(st.after):
			ok = st.send(s.backlog.latest())
		}
	}
	return nil, errWritten
}

// mark sends all events so far, and then the time up to which the stream is complete.
func (st *stream) mark(r *request) bool {
	var (
		now   lte.Time
		until api.Seq
	)
	err := st.call(r.Context(), func(h *host.Host) error {
		now = h.Now()
		until = st.backlog.latest()
		return nil
	})
	if err != nil {
		st.send(st.backlog.latest())
		return false
	}
	return st.send(until) && st.item(api.Item{Now: &now})
}

func (st *stream) send(until api.Seq) bool {
	for st.after < until {
		entries, lost := st.backlog.read(st.after, until)
		st.after += lost
		if lost > 0 {
			st.metrics.lost.Add(float64(lost))
			if !st.item(api.Item{Gap: lost}) {
				return false
			}
		}
		for _, e := range entries {
			st.after++
			if st.parts&e.part != 0 && !st.write(e.line) {
				return false
			}
		}
	}
	return true
}

// part returns p if a parameter asks for it.
func (r *request) part(name string, p part) part {
	if r.flag(name) {
		return p
	}
	return 0
}

func (st *stream) item(i api.Item) bool {
	i.Seq = st.after
	line, err := json.Marshal(i)
	return err == nil && st.write(append(line, '\n'))
}

// write gives up on a reader that takes nothing for a while.
func (st *stream) write(line []byte) bool {
	_ = http.NewResponseController(st.w).SetWriteDeadline(time.Now().Add(ioTimeout)) // not every writer has deadlines
	_, err := st.w.Write(line)
	return err == nil
}
