package client

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
)

// Feed says which events to read. The zero Feed is the backlog.
type Feed struct {
	// After is the last event already read, in that Boot; see [State].
	After api.Seq
	Boot  string
	// New leaves out the backlog.
	New bool
	// Follow waits for further events.
	Follow bool
	// Mark is the time between marks, by default a second.
	Mark time.Duration
	// Unlogged adds the broadcasts and alerts of unlogged cells and UEs.
	Unlogged bool
	// Facts adds the events with [node.Facts], which a tally needs.
	Facts bool
	// Counting has the daemon keep what [Client.Crowds] needs, and adds what tells why an unlogged UE did not alert.
	Counting bool
}

// silence is how long after a missed mark a stream counts as dead.
const silence = 3 * time.Second

var errSilent = errors.New("it has fallen silent")

// Events reads the stream over one connection, and moves the feed on so that it can be resumed. An error of f ends it.
func (c *Client) Events(ctx context.Context, feed *Feed, f func(*api.Item) error) error {
	to, err := c.contact(ctx)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	every := cmp.Or(feed.Mark, api.DefaultMark)
	watchdog := time.AfterFunc(every+silence, func() { cancel(errSilent) })
	defer watchdog.Stop()
	query := url.Values{
		"after": {strconv.FormatUint(uint64(feed.After), 10)}, "boot": {feed.Boot}, "mark": {every.String()},
		"new": {strconv.FormatBool(feed.New)}, "follow": {strconv.FormatBool(feed.Follow)}, "unlogged": {strconv.FormatBool(feed.Unlogged)},
	}
	if feed.Facts {
		query.Set("facts", "true")
	}
	if feed.Counting {
		query.Set("counting", "true")
	}
	resp, err := c.open(ctx, call{http.MethodGet, "/v1/events", query, nil})
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		_, err := read[api.Problem](resp, maxAnswer)
		return cmp.Or(err, c.lost(to, errors.New(resp.Status)))
	}
	for lines := json.NewDecoder(resp.Body); ; watchdog.Reset(every + silence) {
		var item api.Item
		switch err := lines.Decode(&item); {
		case errors.Is(err, io.EOF) && !feed.Follow:
			return nil
		case errors.Is(err, io.EOF):
			return c.lost(to, errors.New("it has ended the stream"))
		case err != nil:
			return c.lost(to, cmp.Or(context.Cause(ctx), err))
		}
		watchdog.Stop() // f may take its time
		feed.After, feed.New = item.Seq, false
		if item.Event != nil {
			item.Event.Facts = item.Facts
		}
		if item.Daemon != nil {
			feed.Boot = item.Daemon.Boot
		}
		if err := f(&item); err != nil {
			return err
		}
	}
}

// Follow reads the stream until ctx ends or f fails, across lost connections and restarts.
// It calls lost once each time the daemon goes away; an item with Daemon tells that it is back.
func (c *Client) Follow(ctx context.Context, feed Feed, f func(*api.Item) error, lost func(error)) error {
	const retry = 200 * time.Millisecond
	feed.Follow = true
	for told := false; ; {
		err := c.Events(ctx, &feed, func(item *api.Item) error { told = false; return f(item) })
		p, refused := errors.AsType[*api.Problem](err)
		switch {
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case !errors.Is(err, ErrUnreachable) && (!refused || p.Code != api.Unavailable):
			return err
		case !told:
			told = true
			lost(err)
		}
		select {
		case <-ctx.Done():
		case <-time.After(retry):
		}
	}
}
