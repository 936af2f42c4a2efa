// Package ctl does the work of the pwslab ctl commands: it asks a running lab,
// or gives it an order, and prints the answer as text or as JSON.
package ctl

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// ErrFailed says that the answer is bad news. It has been printed already.
var ErrFailed = errors.New("failed")

// Remote talks to one lab and prints what it answers.
type Remote struct {
	Lab *client.Lab
	Out io.Writer
	// Err is told of lost daemons and missing events while events are followed.
	Err  io.Writer
	JSON bool
}

// LabAtFault reports whether an error comes from the state of the lab, and not from what the user typed.
func LabAtFault(err error) bool {
	if errors.Is(err, client.ErrUnreachable) || errors.Is(err, client.ErrNoLab) {
		return true
	}
	p, ok := errors.AsType[*api.Problem](err)
	return ok && (p.Code == api.Down || p.Code == api.Unavailable || p.Code == api.TooMany)
}

// Narrow keeps only the daemon that runs a node, a cell or a UE, or the shards of a fleet. An empty name keeps them all.
func (r *Remote) Narrow(ctx context.Context, name node.Name) error {
	if name == "" {
		return nil
	}
	daemon, err := r.Lab.Find(ctx, name)
	if err != nil {
		shards := slices.DeleteFunc(slices.Clone(r.Lab.Daemons), func(c *client.Client) bool { return !model.IsShardOf(c.Name(), string(name)) })
		if len(shards) == 0 {
			return err
		}
		r.Lab = &client.Lab{Daemons: shards}
		return nil
	}
	r.Lab = &client.Lab{Daemons: []*client.Client{daemon}}
	return nil
}

// printf prints one line, in which no text from the lab can steer the terminal.
func (r *Remote) printf(format string, args ...any) {
	fmt.Fprintln(r.Out, textfile.Printable(fmt.Sprintf(format, args...)))
}

// printJSON also escapes the control characters that JSON allows, since they can steer a terminal.
func printJSON[T any](w io.Writer, v T) error {
	text, err := json.MarshalIndent(v, "", "  ")
	if err != nil {
		return err
	}
	var b strings.Builder
	for _, r := range string(text) {
		if r > '~' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	_, err = fmt.Fprintln(w, b.String())
	return err
}
