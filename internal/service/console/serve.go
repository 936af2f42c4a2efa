package console

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/server"
	"github.com/pwslab/pwslab/internal/view/web"
	"github.com/pwslab/pwslab/lte"
)

const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

const (
	maxPages     = 64
	writeTimeout = 30 * time.Second
)

// keyOf returns what a link carries in place of the token. It opens the console but no
// daemon, and stays valid after a restart. The token is the HMAC's message here and its
// key in the proof of an [api.Hello], so that no proof can equal the console's key.
func keyOf(token string) string {
	mac := hmac.New(sha256.New, []byte("pwslab console key"))
	mac.Write([]byte(token))
	return hex.EncodeToString(mac.Sum(nil)[:16])
}

func (c *Console) guard() server.Guard {
	c.mu.Lock()
	defer c.mu.Unlock()
	return server.Guard{Token: c.token, Hosts: c.opts.Hosts}
}

// handler serves the page's files to anyone, since they hold nothing of the lab. The routes under /api
// need the key or the token in a header: a cookie would also be sent to the host's other ports.
func (c *Console) handler() http.Handler {
	routes := http.NewServeMux()
	routes.HandleFunc("GET /api/feed", c.feed)
	routes.Handle("GET /api/messages/{digest}", route(c.message))
	routes.Handle("GET /api/identifiers", route(identifiers))
	routes.Handle("POST /api/measure", route(measure))
	routes.Handle("POST /api/warnings", route(c.warn))
	routes.Handle("POST /api/cap", route(c.cap))
	routes.Handle("POST /api/kill", route(c.kill))
	routes.Handle("POST /api/actions", route(c.act))

	mux := http.NewServeMux()
	mux.HandleFunc("/api/", func(w http.ResponseWriter, r *http.Request) {
		guard := c.guard()
		byKey := server.Guard{Token: keyOf(guard.Token)}
		if byKey.Admits(strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")) {
			routes.ServeHTTP(w, r)
		} else {
			guard.Bearer(routes).ServeHTTP(w, r)
		}
	})
	mux.Handle("GET /healthz", route(func(*http.Request) (api.Health, error) { return api.Health{OK: true}, nil }))
	// So that ctl health can ask. With no proof here, a client sends no token.
	mux.Handle("GET /v1/hello", route(func(*http.Request) (api.Hello, error) { return api.Hello{Daemon: "console"}, nil }))
	mux.Handle("/", http.FileServerFS(web.Assets()))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("Referrer-Policy", "same-origin")
		c.guard().SameSite(mux).ServeHTTP(w, r)
	})
}

// route answers in JSON, with errors as the control API has them.
func route[T any](answer func(*http.Request) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		r.Body = http.MaxBytesReader(w, r.Body, maxBody)
		v, err := answer(r)
		if err != nil {
			refuse(w, err)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(v) // the page has gone
	}
}

func refuse(w http.ResponseWriter, err error) {
	status := http.StatusBadRequest
	p := api.Problem{Code: api.Invalid, Message: err.Error()}
	if known, ok := errors.AsType[*api.Problem](err); ok {
		p.Code = known.Code
	} else if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		status = http.StatusRequestEntityTooLarge
		p = api.Problem{Code: api.TooLarge, Message: fmt.Sprintf("it is larger than %d MiB", maxBody>>20)}
	}
	if errors.Is(err, client.ErrUnreachable) || errors.Is(err, client.ErrNoLab) || p.Code == api.TooMany {
		status = http.StatusServiceUnavailable
		p.Code = api.Unavailable
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(p) // the page has gone
}

// update is a line of the feed.
type update struct {
	Boot     string            `json:"boot"`
	Seq      uint64            `json:"seq"` // of the last event so far
	Now      lte.Time          `json:"now"`
	Snapshot json.RawMessage   `json:"picture,omitempty"` // only if it has changed
	Events   []json.RawMessage `json:"events"`
}

// feed sends updates until the page leaves or the token changes.
func (c *Console) feed(w http.ResponseWriter, r *http.Request) {
	var after uint64
	if q := r.URL.Query(); q.Get("boot") == c.boot {
		after, _ = strconv.ParseUint(q.Get("after"), 10, 63) // else from the start
	}
	pages := c.addPages(1)
	defer c.addPages(-1)
	if pages > maxPages {
		refuse(w, &api.Problem{Code: api.TooMany, Message: fmt.Sprintf("%d pages are open; close one", maxPages)})
		return
	}
	c.open.Do(func() { close(c.opened) })
	w.Header().Set("Content-Type", "application/x-ndjson")
	out := http.NewResponseController(w)
	token := c.guard().Token
	var sent json.RawMessage // the last snapshot
	for c.guard().Token == token {
		u, changed := c.updateAfter(after)
		after = u.Seq
		if bytes.Equal(u.Snapshot, sent) {
			u.Snapshot = nil
		} else {
			sent = u.Snapshot
		}
		_ = out.SetWriteDeadline(time.Now().Add(writeTimeout)) // not every writer has deadlines
		if err := json.NewEncoder(w).Encode(u); err != nil {
			return
		}
		if err := out.Flush(); err != nil {
			return
		}
		select {
		case <-r.Context().Done():
			return
		case <-changed:
		}
	}
}

// updateAfter returns the snapshot and the events after seq, and a channel that is closed when there is more.
func (c *Console) updateAfter(seq uint64) (update, <-chan struct{}) {
	c.mu.Lock()
	defer c.mu.Unlock()
	u := update{Boot: c.boot, Seq: c.history.last, Now: unix(time.Now()), Snapshot: c.snapshot, Events: []json.RawMessage{}}
	for _, r := range c.history.after(seq) {
		u.Events = append(u.Events, r.event)
	}
	return u, c.changed
}

// addPages changes the count of open pages and returns it. The first page needs
// a fresh snapshot, since none is taken while no page is open.
func (c *Console) addPages(n int) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pages += n
	if c.pages == 1 {
		c.snapshot = c.takeSnapshot()
		for _, w := range c.watchers {
			w.requestState()
		}
	}
	return c.pages
}

func (c *Console) message(r *http.Request) (web.Message, error) {
	c.mu.Lock()
	record, ok := c.history.message(r.PathValue("digest"))
	c.mu.Unlock()
	if !ok {
		return web.Message{Error: "The console no longer keeps this message."}, nil
	}
	return web.Decode(record.protocol, record.pdu), nil
}
