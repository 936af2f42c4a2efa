package ctl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/internal/view/terminal"
)

// Send gives one order about a warning to a daemon.
type Send func(to *client.Client, via client.Via) (*api.Reply, error)

// Order sends an order to the daemon that runs via.From, and prints the outcome.
// If the order's body came from a file, a mistake in it is reported with that file's name.
func (r *Remote) Order(ctx context.Context, via client.Via, file string, send Send) error {
	daemon := r.Lab.Daemons[0]
	if len(r.Lab.Daemons) > 1 {
		var err error
		daemon, err = r.Lab.Find(ctx, cmp.Or(via.From, model.MainCBC))
		if err != nil {
			return err
		}
	}
	reply, err := send(daemon, via)
	if p, ok := errors.AsType[*api.Problem](err); ok && p.Line > 0 && file != "" {
		return fmt.Errorf("%s:%d:%d: %w", file, p.Line, p.Column, err)
	}
	if err != nil {
		return err
	}
	return r.printReply(reply, via.Wait != client.NoWait)
}

// Do carries out a step in the daemons that it concerns, and prints the outcome.
func (r *Remote) Do(ctx context.Context, step model.ActionSpec) error {
	reply, err := r.Lab.Do(ctx, step)
	if err != nil {
		return err
	}
	return r.printReply(reply, true)
}

// succeeded judges an outcome. Pending is a success only for a user who chose not to wait.
func succeeded(outcome api.Outcome, waited bool) bool {
	switch outcome {
	case api.Done, api.Accepted, api.Delayed, api.Duplicate:
		return true
	case api.Pending:
		return !waited
	}
	return false
}

// explanations follow an outcome, before the reply's own detail.
var explanations = map[api.Outcome]string{
	api.Duplicate:   "the CBC has taken this message before, and sends nothing again",
	api.Undelivered: "no MME took it; the CBC keeps trying",
	api.Pending:     "the CBC awaits a response; see pwslab ctl status",
	api.Delayed:     "the CBC keeps it until its start",
}

// printReply returns [ErrFailed] unless the order succeeded.
func (r *Remote) printReply(reply *api.Reply, waited bool) error {
	var verdict error
	colour := terminal.StyleOf(r.Out).Good
	if !succeeded(reply.Outcome, waited) {
		verdict = ErrFailed
		colour = terminal.StyleOf(r.Out).Bad
	}
	if r.JSON {
		return cmp.Or(printJSON(r.Out, reply), verdict)
	}
	for _, w := range reply.Stopped {
		r.printPools("stop", w)
	}
	for _, w := range reply.Started {
		r.printPools("start", w)
	}
	for _, refusal := range reply.Refused {
		r.printf("refused %s: %s", refusal.Name, refusal.Reason)
	}
	line := colour(textfile.Printable(string(reply.Outcome)))
	details := slices.DeleteFunc([]string{explanations[reply.Outcome], reply.Detail}, func(d string) bool { return d == "" })
	if len(details) > 0 {
		line += ": " + textfile.Printable(strings.Join(details, "; "))
	}
	_, err := fmt.Fprintln(r.Out, line)
	return cmp.Or(err, verdict)
}

func (r *Remote) printPools(verb string, w cbc.Status) {
	if w.MessageID == 0 {
		r.printf("%s %s", verb, w.Name)
	} else {
		r.printf("%s %s (message_id %d, serial 0x%04X)", verb, w.Name, uint16(w.MessageID), uint16(w.Serial))
	}
	for _, p := range w.Pools {
		r.printf("  pool %s", poolText(p))
	}
}

func poolText(p cbc.PoolStatus) string {
	switch {
	case p.MME != "":
		return fmt.Sprintf("%s: %s by %s", p.Pool, p.State, p.MME)
	case p.Reason != "":
		return fmt.Sprintf("%s: %s (%s)", p.Pool, p.State, p.Reason)
	}
	return fmt.Sprintf("%s: %s", p.Pool, p.State)
}
