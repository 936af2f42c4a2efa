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
)

const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

const (
	maxPages     = 64
	writeTimeout = 30 * time.Second
)

// keyOf returns what a link carries in place of the token. It opens the console, but no daemon, and
// outlives a restart. The token is the message here, so the proof in a [api.Hello] is never the key.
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

// The page's files hold nothing of the lab, so they need no token. There is no cookie, which other ports of the host would get.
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
		if guard := c.guard(); (server.Guard{Token: keyOf(guard.Token)}).Admits(strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")) {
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
	status, p := http.StatusBadRequest, api.Problem{Code: api.Invalid, Message: err.Error()}
	if known, ok := errors.AsType[*api.Problem](err); ok {
		p.Code = known.Code
	} else if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		status, p = http.StatusRequestEntityTooLarge, api.Problem{Code: api.TooLarge, Message: fmt.Sprintf("it is larger than %d MiB", maxBody>>20)}
	}
	if errors.Is(err, client.ErrUnreachable) || errors.Is(err, client.ErrNoLab) || p.Code == api.TooMany {
		status, p.Code = http.StatusServiceUnavailable, api.Unavailable
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(p) // the page has gone
}

// feed sends a line with each beat: the time, the picture if it has changed, and new events.
func (c *Console) feed(w http.ResponseWriter, r *http.Request) {
	var after uint64
	if q := r.URL.Query(); q.Get("boot") == c.boot {
		after, _ = strconv.ParseUint(q.Get("after"), 10, 63) // else from the start
	}
	defer c.join(-1)
	if c.join(1) > maxPages {
		refuse(w, &api.Problem{Code: api.TooMany, Message: fmt.Sprintf("%d pages are open; close one", maxPages)})
		return
	}
	c.open.Do(func() { close(c.opened) })
	w.Header().Set("Content-Type", "application/x-ndjson")
	out, token := http.NewResponseController(w), c.guard().Token
	var shown []byte
	for c.guard().Token == token {
		c.mu.Lock()
		picture, records, changed := c.picture, c.history.after(after), c.changed
		after = c.history.last
		c.mu.Unlock()

		line := fmt.Appendf(nil, `{"boot":%q,"seq":%d,"now":%d,`, c.boot, after, unix(time.Now()))
		if !bytes.Equal(picture, shown) {
			line, shown = fmt.Appendf(line, `"picture":%s,`, picture), picture
		}
		line = append(line, `"events":[`...)
		for _, r := range records {
			line = append(append(line, r.line...), ',')
		}
		_ = out.SetWriteDeadline(time.Now().Add(writeTimeout)) // not every writer has deadlines
		if _, err := w.Write(append(bytes.TrimSuffix(line, []byte(",")), "]}\n"...)); err != nil || out.Flush() != nil {
			return
		}
		select {
		case <-r.Context().Done():
			return
		case <-changed:
		}
	}
}

// join counts the pages. No picture is drawn while there is none.
func (c *Console) join(n int) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pages += n
	if c.pages == 1 {
		c.picture = c.draw()
		for _, w := range c.watchers {
			w.outdate()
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
