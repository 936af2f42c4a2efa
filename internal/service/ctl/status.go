package ctl

import (
	"cmp"
	"context"
	"errors"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/node"
)

// daemonStatus is an item of status --json.
type daemonStatus struct {
	Name  string `json:"name"`
	Error string `json:"error,omitempty"`
	*api.State
}

func askStates(ctx context.Context, lab *client.Lab, only node.Name, page api.Page) ([]client.Answer[*api.State], error) {
	return client.AskAll(ctx, lab, func(ctx context.Context, daemon *client.Client) (*api.State, error) {
		return daemon.State(ctx, only, page)
	})
}

// Status prints the whole lab, or only one daemon, node, cell or UE.
// If some daemons do not answer, it prints the others and returns an error.
func (r *Remote) Status(ctx context.Context, only node.Name, page api.Page) error {
	if err := r.Narrow(ctx, only); err != nil {
		return err
	}
	answers, err := askStates(ctx, r.Lab, only, page)
	if err != nil {
		return err
	}
	var (
		daemons    []daemonStatus
		unanswered error
	)
	for _, a := range answers {
		if a.Err == nil && a.Value.Total == (api.Totals{}) { // the name is that of the daemon, such as a fleet's
			a.Value, a.Err = a.Client.State(ctx, "", page)
		}
		d := daemonStatus{Name: a.Client.Name(), State: a.Value}
		if a.Err != nil {
			d.Error = a.Err.Error()
			unanswered = errors.Join(unanswered, a.Err)
		}
		daemons = append(daemons, d)
	}
	for _, name := range missingShards(answers) {
		daemons = append(daemons, daemonStatus{Name: name, Error: shardNotFound(name).Error()})
		unanswered = errors.Join(unanswered, shardNotFound(name))
	}
	if r.JSON {
		return errors.Join(printJSON(r.Out, daemons), unanswered)
	}
	return errors.Join(r.printStatus(daemons), unanswered)
}

// Warning prints a warning of a CBC, cell by cell. An empty cbc means the main one.
func (r *Remote) Warning(ctx context.Context, cbc node.Name, name string, page api.Page) error {
	daemon, err := r.Lab.Find(ctx, cmp.Or(cbc, model.MainCBC))
	if err != nil {
		return err
	}
	w, err := daemon.Warning(ctx, cbc, name, page)
	if err != nil {
		return err
	}
	if r.JSON {
		return printJSON(r.Out, w)
	}
	return r.printWarning(w)
}

// daemonHealth is an item of health --json.
type daemonHealth struct {
	Name string `json:"name"`
	api.Health
	Error string `json:"error,omitempty"`
}

// Health prints whether each daemon answers, and with ready also whether its
// nodes and links are up. It returns [ErrFailed] if any is not well.
func (r *Remote) Health(ctx context.Context, ready bool) error {
	answers, err := client.AskAll(ctx, r.Lab, func(ctx context.Context, daemon *client.Client) (*api.Health, error) {
		return daemon.Health(ctx, ready)
	})
	if err != nil {
		return err
	}
	var (
		daemons []daemonHealth
		verdict error
	)
	for _, a := range answers {
		d := daemonHealth{Name: a.Client.Name()}
		if a.Err != nil {
			d.Error = a.Err.Error()
		} else {
			d.Health = *a.Value
		}
		if !d.OK {
			verdict = ErrFailed
		}
		daemons = append(daemons, d)
	}
	if ready && verdict == nil && len(answers) > 1 {
		states, _ := askStates(ctx, r.Lab, "", api.Page{Limit: 1}) // they have just answered
		for _, name := range missingShards(states) {
			daemons = append(daemons, daemonHealth{Name: name, Error: shardNotFound(name).Error()})
			verdict = ErrFailed
		}
	}
	if r.JSON {
		return cmp.Or(printJSON(r.Out, daemons), verdict)
	}
	for _, d := range daemons {
		r.printf("%s", cmp.Or(d.Error, d.Name+": "+cmp.Or(d.Awaited, "ok")))
	}
	return verdict
}
