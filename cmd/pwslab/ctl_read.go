package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// narrow leaves in the lab only the daemon that runs the name, if there is one.
func (c *ctl) narrow(ctx context.Context, name string) error {
	if name == "" {
		return nil
	}
	found, err := c.lab.Find(ctx, node.Name(name))
	if err == nil {
		c.lab = &client.Lab{Daemons: []*client.Client{found}}
	}
	return err
}

func states(ctx context.Context, lab *client.Lab, only node.Name, page api.Page) ([]client.Answer[*api.State], error) {
	return client.AskAll(ctx, lab, func(ctx context.Context, c *client.Client) (*api.State, error) { return c.State(ctx, only, page) })
}

// daemonStatus is an item of status --json.
type daemonStatus struct {
	Name  string `json:"name"`
	Error string `json:"error,omitempty"`
	*api.State
}

func (c *ctl) statusCommand() *cobra.Command {
	var (
		page          api.Page
		warning, from string
	)
	cmd := &cobra.Command{
		Use:   "status [NAME]",
		Short: "Show the nodes, warnings, cells and UEs",
		Long:  "Status shows the lab, or one node, cell or UE. Its exit status is 1 if a daemon cannot be reached.",
		Example: `  pwslab ctl status
  pwslab ctl status enb-1 --json
  pwslab ctl status --warning flood`,
		Args: cobra.MaximumNArgs(1), ValidArgsFunction: c.complete(allNames, nil),
		RunE: c.running(func(ctx context.Context, args []string) error {
			from = first(args)
			if page.Limit < 1 || page.Offset < 0 {
				return errors.New("--limit is at least 1, and --offset at least 0")
			} else if warning != "" {
				return c.warningStatus(ctx, node.Name(from), warning, page)
			}
			if err := c.narrow(ctx, from); err != nil {
				return err
			}
			return c.status(ctx, node.Name(from), page)
		}),
	}
	cmd.Flags().IntVar(&page.Limit, "limit", 20, "list at most `N` of each kind for each daemon")
	cmd.Flags().IntVar(&page.Offset, "offset", 0, "skip the first `N` of each kind")
	cmd.Flags().StringVar(&warning, "warning", "", "show the CBC's warning of this `NAME`, cell by cell")
	_ = cmd.RegisterFlagCompletionFunc("warning", c.complete(warningNames)) // the flag exists
	return cmd
}

func (c *ctl) status(ctx context.Context, only node.Name, page api.Page) error {
	answers, err := states(ctx, c.lab, only, page)
	if err != nil {
		return err
	}
	var daemons []daemonStatus
	for _, a := range answers {
		if a.Err == nil && a.Value.Total == (api.Totals{}) { // the name is the daemon's, and no node's
			a.Value, a.Err = a.Client.State(ctx, "", page)
		}
		d := daemonStatus{Name: a.Client.Name(), State: a.Value}
		err = errors.Join(err, a.Err)
		if a.Err != nil {
			d.Error = a.Err.Error()
		}
		daemons = append(daemons, d)
	}
	if c.json {
		return errors.Join(printJSON(c.out, daemons), err)
	}
	return errors.Join(c.printStatus(daemons), err)
}

func (c *ctl) warningStatus(ctx context.Context, cbc node.Name, name string, page api.Page) error {
	to, err := c.lab.Find(ctx, cmp.Or(cbc, api.MainCBC))
	if err != nil {
		return err
	}
	w, err := to.Warning(ctx, cbc, name, page)
	if err != nil {
		return err
	} else if c.json {
		return printJSON(c.out, w)
	}
	return c.printWarning(w)
}

// daemonHealth is an item of health --json.
type daemonHealth struct {
	Name string `json:"name"`
	api.Health
	Error string `json:"error,omitempty"`
}

func (c *ctl) healthCommand() *cobra.Command {
	var ready bool
	cmd := &cobra.Command{
		Use:   "health [NAME]",
		Short: "Exit with 0 if the daemons answer, or else with 1",
		Long:  "Health asks every daemon, or the one that runs a node. It serves as a container's healthcheck.",
		Example: `  pwslab ctl health --ready
  pwslab ctl health --api :8700`,
		Args: cobra.MaximumNArgs(1), ValidArgsFunction: c.complete(nodeNames, nil),
		RunE: c.running(func(ctx context.Context, args []string) error {
			if err := c.narrow(ctx, first(args)); err != nil {
				return failure{err}
			}
			return c.health(ctx, ready)
		}),
	}
	cmd.Flags().BoolVar(&ready, "ready", false, "also ask that their nodes and links are up")
	return cmd
}

func (c *ctl) health(ctx context.Context, ready bool) error {
	answers, err := client.AskAll(ctx, c.lab, func(ctx context.Context, d *client.Client) (*api.Health, error) { return d.Health(ctx, ready) })
	if err != nil {
		return err
	}
	var all []daemonHealth
	for _, a := range answers {
		h := daemonHealth{Name: a.Client.Name()}
		if a.Err != nil {
			h.Error = a.Err.Error()
		} else {
			h.Health = *a.Value
		}
		all = append(all, h)
		if !h.OK {
			err = errFailed
		}
		if !c.json {
			fmt.Fprintln(c.out, textfile.Printable(cmp.Or(h.Error, h.Name+": "+cmp.Or(h.Awaited, "ok"))))
		}
	}
	if c.json {
		return cmp.Or(printJSON(c.out, all), err)
	}
	return err
}

type eventFlags struct {
	follow, backlog, radio bool
	only                   node.Name
}

func (c *ctl) eventsCommand() *cobra.Command {
	var f eventFlags
	cmd := &cobra.Command{
		Use:   "events [NAME]",
		Short: "Print the daemons' recent events, or follow them",
		Long: `Events prints what the daemons still have in memory, in the order of their clocks,
or only the events of one node, cell or UE. With --json each is a line of an event log.`,
		Example: `  pwslab ctl events --follow
  pwslab ctl events ue-1 --radio`,
		Args: cobra.MaximumNArgs(1), ValidArgsFunction: c.complete(allNames, nil),
		RunE: c.running(func(ctx context.Context, args []string) error {
			f.only = node.Name(first(args))
			if f.only != "" { // every daemon is read all the same, since a UE moves
				if _, err := c.lab.Find(ctx, f.only); err != nil {
					return err
				}
			}
			return c.events(ctx, &f)
		}),
	}
	cmd.Flags().BoolVarP(&f.follow, "follow", "f", false, "print new events as they come, until interrupted")
	cmd.Flags().BoolVar(&f.backlog, "backlog", false, "with --follow: print the recent ones first")
	cmd.Flags().BoolVar(&f.radio, "radio", false, "add each paging and SIB that a UE reads; --json always has them")
	return cmd
}

// A backlog is what a daemon had, and where to go on.
type backlog struct {
	feed   client.Feed
	events []*node.Event
}

func (c *ctl) events(ctx context.Context, f *eventFlags) error {
	answers, err := client.AskAll(ctx, c.lab, func(ctx context.Context, d *client.Client) (b backlog, err error) {
		b.feed.New = f.follow && !f.backlog
		err = d.Events(ctx, &b.feed, func(item *api.Item) error {
			if item.Event != nil {
				b.events = append(b.events, item.Event)
			}
			return nil
		})
		return b, err
	})
	var all []*node.Event
	for _, a := range answers {
		all = append(all, a.Value.events...)
		if !f.follow || !errors.Is(a.Err, client.ErrUnreachable) {
			err = errors.Join(err, a.Err)
		}
	}
	slices.SortStableFunc(all, func(a, b *node.Event) int { return a.Wall.Compare(b.Wall) })
	for _, e := range all {
		if err := c.printEvent(f, e); err != nil {
			return err
		}
	}
	if err != nil || !f.follow {
		return err
	}
	return c.follow(ctx, f, answers)
}

func (c *ctl) follow(ctx context.Context, f *eventFlags, daemons []client.Answer[backlog]) error {
	var mu sync.Mutex
	tell := func(err error) { fmt.Fprintln(os.Stderr, textfile.Printable(err.Error())) }
	group, following := errgroup.WithContext(ctx)
	for _, d := range daemons {
		group.Go(func() error {
			return d.Client.Follow(following, d.Value.feed, func(item *api.Item) error {
				if item.Gap > 0 {
					tell(fmt.Errorf("%d events of %s are missing here", item.Gap, d.Client.Name()))
				}
				mu.Lock()
				defer mu.Unlock()
				return c.printEvent(f, item.Event)
			}, tell)
		})
	}
	if err := group.Wait(); ctx.Err() == nil {
		return err
	}
	return nil
}

func (c *ctl) printEvent(f *eventFlags, e *node.Event) (err error) {
	const nameWidth = 8
	switch {
	case e == nil, f.only != "" && e.Node != f.only:
	case c.json:
		_, err = c.out.Write(append(e.AppendJSON(nil), '\n'))
	case f.radio || !e.Type.IsRadio():
		_, err = c.out.Write(rundir.AppendText(nil, e, nameWidth))
	}
	return err
}
