// Package client finds the daemons of a lab and talks to their control API.
package client

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

// ErrUnreachable marks a daemon that gave no answer.
var ErrUnreachable = errors.New("cannot be reached")

const (
	helloTimeout = 2 * time.Second
	maxAnswer    = 256 << 20
)

// Client talks to one daemon. It shows its token only on a connection whose other
// end has proved to know it already, follows no redirect and uses no proxy. It is safe for concurrent use.
type Client struct {
	card  api.Card
	token string
	// These are transports and not an http.Client, which would follow redirects.
	plain  *http.Transport // for requests without the token
	proven *http.Transport // connects only to a daemon that proves to know the token

	mu    sync.Mutex
	found *contact // nil until an address has answered, and after it has failed
}

// A contact is an address at which the daemon has answered.
type contact struct {
	address string
	hello   api.Hello
}

// NewClient returns a client of the daemon at the first of a card's addresses that answers. The card may lack the name.
func NewClient(card api.Card, token string) *Client {
	c := &Client{card: card, token: token}
	c.plain = c.transport(false)
	c.proven = c.transport(true)
	return c
}

// Close ends idle connections.
func (c *Client) Close() {
	c.plain.CloseIdleConnections()
	c.proven.CloseIdleConnections()
}

// Name returns the daemon's name, or its address while that is all that is known.
func (c *Client) Name() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case c.card.Daemon != "":
		return c.card.Daemon
	case c.found != nil:
		return c.found.hello.Daemon
	}
	return strings.Join(c.card.Addresses, ", ")
}

// Named reports whether [Client.Name] is a name, and not an address.
func (c *Client) Named() bool { return c.Name() != strings.Join(c.card.Addresses, ", ") }

// A call is one HTTP request. Parameters with an empty value are not sent.
type call struct {
	method, path string
	query        url.Values
	body         []byte
}

func (c *Client) send(ctx context.Context, to *contact, k call) (*http.Response, error) {
	for name, values := range k.query {
		if values[0] == "" {
			delete(k.query, name)
		}
	}
	req, err := http.NewRequestWithContext(ctx, k.method, "http://"+to.address+k.path+"?"+k.query.Encode(), bytes.NewReader(k.body))
	if err != nil {
		return nil, err
	}
	if to.hello.Proof == "" || c.token == "" {
		return c.plain.RoundTrip(req)
	}
	req.Header.Set("Authorization", "Bearer "+c.token)
	return c.proven.RoundTrip(req)
}

func (c *Client) open(ctx context.Context, k call) (*http.Response, error) {
	to, err := c.contact(ctx)
	if err != nil {
		return nil, err
	}
	resp, err := c.send(ctx, to, k)
	if err != nil {
		return nil, c.lost(to, err)
	}
	return resp, nil
}

// lost forgets the address that failed, so that the next request tries them all again.
func (c *Client) lost(to *contact, cause error) error {
	c.remember(nil)
	return fmt.Errorf("%s %w at %s: %w", to.hello.Daemon, ErrUnreachable, to.address, shortCause(cause))
}

// read decodes an answer, whatever its status. An [api.Problem] is returned as the error.
func read[T any](resp *http.Response, limit int64) (*T, error) {
	defer resp.Body.Close()
	body, err := io.ReadAll(io.LimitReader(resp.Body, limit))
	if err != nil {
		return nil, fmt.Errorf("the daemon %w: its answer broke off: %w", ErrUnreachable, err)
	}
	var (
		p api.Problem
		v T
	)
	if resp.StatusCode >= http.StatusBadRequest && json.Unmarshal(body, &p) == nil && p.Code != "" {
		return nil, &p
	}
	if json.Unmarshal(body, &v) != nil {
		return nil, fmt.Errorf("this is no pwslab daemon: it answers %s", resp.Status)
	}
	return &v, nil
}

func ask[T any](ctx context.Context, c *Client, timeout time.Duration, k call) (*T, error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	resp, err := c.open(ctx, k) //nolint:bodyclose // read closes it
	if err != nil {
		return nil, err
	}
	return read[T](resp, maxAnswer)
}

const askTimeout = 5 * time.Second

func get[T any](ctx context.Context, c *Client, path string, query url.Values) (*T, error) {
	return ask[T](ctx, c, askTimeout, call{http.MethodGet, path, query, nil})
}

func pageQuery(p api.Page, key, value string) url.Values {
	q := url.Values{key: {value}, "offset": {strconv.Itoa(p.Offset)}}
	if p.Limit > 0 {
		q.Set("limit", strconv.Itoa(p.Limit))
	}
	return q
}

// Health asks whether the daemon answers, and with ready whether its links are up.
func (c *Client) Health(ctx context.Context, ready bool) (*api.Health, error) {
	if ready {
		return get[api.Health](ctx, c, "/readyz", nil)
	}
	return get[api.Health](ctx, c, "/healthz", nil)
}

// State returns a page of the daemon's state: all of it, or with a name only what belongs to that node, cell or UE.
func (c *Client) State(ctx context.Context, only node.Name, p api.Page) (*api.State, error) {
	return get[api.State](ctx, c, "/v1/state", pageQuery(p, "name", string(only)))
}

// Network returns a page of the daemon's whole network.
func (c *Client) Network(ctx context.Context, p api.Page) (*api.Topology, error) {
	return get[api.Topology](ctx, c, "/v1/network", pageQuery(p, "", ""))
}

// Warning returns a warning of a CBC, with a page of its cells.
func (c *Client) Warning(ctx context.Context, cbc node.Name, name string, p api.Page) (*api.WarningState, error) {
	return get[api.WarningState](ctx, c, "/v1/warnings/"+url.PathEscape(name), pageQuery(p, "from", string(cbc)))
}
