package ctl

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/pwslab/pwslab/internal/record/merge"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// EventOptions says which events to print. The zero value is all that the daemons have in memory.
type EventOptions struct {
	// Only, if set, is the one node, cell or UE whose events are printed.
	Only node.Name
	// Follow prints new events as they come, and Backlog prints those in memory first.
	Follow, Backlog bool
	// Radio adds the paging and SIBs that UEs read. JSON always has them.
	Radio bool

	submissions *merge.Submissions
}

// A backlog is the events that a daemon had in memory, and the feed that resumes after them.
type backlog struct {
	events []*node.Event
	feed   client.Feed
}

// Events prints the events of all daemons. When it follows them, the end of ctx is no error.
func (r *Remote) Events(ctx context.Context, o EventOptions) error {
	o.submissions = &merge.Submissions{}
	if o.Only != "" {
		// This only checks the name. Every daemon is read, since a UE can move between them.
		if _, err := r.Lab.Find(ctx, o.Only); err != nil {
			return err
		}
	}
	answers, err := client.AskAll(ctx, r.Lab, func(ctx context.Context, daemon *client.Client) (*backlog, error) {
		return readBacklog(ctx, daemon, client.Feed{New: o.Follow && !o.Backlog})
	})
	if err != nil {
		return err
	}
	if err := r.printBacklogs(o, answers); err != nil {
		return err
	}
	for _, a := range answers {
		mayReturn := o.Follow && errors.Is(a.Err, client.ErrUnreachable)
		if !mayReturn {
			err = errors.Join(err, a.Err)
		}
	}
	if err != nil || !o.Follow {
		return err
	}
	return r.follow(ctx, o, answers)
}

// readBacklog returns what it has read even with an error.
func readBacklog(ctx context.Context, daemon *client.Client, feed client.Feed) (*backlog, error) {
	b := &backlog{feed: feed}
	err := daemon.Events(ctx, &b.feed, func(item *api.Item) error {
		if item.Event != nil {
			b.events = append(b.events, item.Event)
		}
		return nil
	})
	return b, err
}

func (r *Remote) printBacklogs(o EventOptions, answers []client.Answer[*backlog]) error {
	var merger merge.Merger[*client.Client]
	for _, a := range answers {
		for _, e := range a.Value.events {
			merger.Add(merge.Entry[*client.Client]{Source: a.Client, At: lte.Time(e.Wall.UnixMilli()), Event: e})
		}
	}
	for entry := range merger.Until(lte.Never) {
		if err := r.printEvent(o, entry.Event); err != nil {
			return err
		}
	}
	return nil
}

// follow prints each event as soon as it arrives, so that a slow daemon delays no other's.
func (r *Remote) follow(ctx context.Context, o EventOptions, answers []client.Answer[*backlog]) error {
	var printing sync.Mutex
	complain := func(err error) {
		printing.Lock()
		defer printing.Unlock()
		fmt.Fprintln(r.Err, textfile.Printable(err.Error()))
	}
	group, following := errgroup.WithContext(ctx)
	for _, a := range answers {
		take := func(item *api.Item) error {
			if item.Gap > 0 {
				complain(fmt.Errorf("%d events of %s are missing here", item.Gap, a.Client.Name()))
			}
			if item.Event == nil {
				return nil
			}
			printing.Lock()
			defer printing.Unlock()
			return r.printEvent(o, item.Event)
		}
		group.Go(func() error { return a.Client.Follow(following, a.Value.feed, take, complain) })
	}
	err := group.Wait()
	if ctx.Err() != nil {
		return nil //nolint:nilerr // an interruption is how following ends
	}
	return err
}

// printEvent writes an event as a line of events.jsonl, or of a UE's text log.
func (r *Remote) printEvent(o EventOptions, e *node.Event) (err error) {
	const nameWidth = 8
	o.submissions.Add(e)
	o.submissions.Label(e)
	switch {
	case o.Only != "" && e.Node != o.Only:
	case r.JSON:
		_, err = r.Out.Write(append(e.AppendJSON(nil), '\n'))
	case o.Radio || !e.Type.IsRadio() && !wording.Folded(e):
		_, err = r.Out.Write(rundir.AppendText(nil, e, nameWidth))
	}
	return err
}
