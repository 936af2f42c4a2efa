package client

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

// NoWait is the [Via.Wait] that asks for the reply as soon as the order is saved.
const NoWait time.Duration = -1

// Via says how an order goes. The zero Via is through the daemon's CBC, waiting a minute for the outcome.
//
// An order that was understood gives an [api.Reply] and no error, whatever its outcome.
// Any other gives an [*api.Problem], or [ErrUnreachable].
type Via struct {
	From node.Name
	Wait time.Duration
}

func (c *Client) order(ctx context.Context, via Via, k call) (*api.Reply, error) {
	wait := max(cmp.Or(via.Wait, api.DefaultWait), 0)
	if k.query == nil {
		k.query = url.Values{}
	}
	k.query.Set("wait", wait.String())
	k.query.Set("from", string(via.From))
	return ask[api.Reply](ctx, c, wait+api.LoopTimeout, k)
}

func (c *Client) orderJSON(ctx context.Context, via Via, method, path string, body any) (*api.Reply, error) {
	text, err := json.Marshal(body)
	if err != nil {
		return nil, err
	}
	return c.order(ctx, via, call{method, path, nil, text})
}

// Warn starts the warning with those keys, in JSON or YAML. Without a name it is given one; without keys it is the one known by that name.
func (c *Client) Warn(ctx context.Context, via Via, name string, keys []byte) (*api.Reply, error) {
	return c.order(ctx, via, call{http.MethodPost, "/v1/warnings", url.Values{"name": {name}}, keys})
}

// Update changes the keys that are set.
func (c *Client) Update(ctx context.Context, via Via, name string, change model.WarningSpec) (*api.Reply, error) {
	return c.orderJSON(ctx, via, http.MethodPatch, "/v1/warnings/"+url.PathEscape(name), change)
}

// Replace updates a warning to have just those keys, in JSON or YAML.
func (c *Client) Replace(ctx context.Context, via Via, name string, keys []byte) (*api.Reply, error) {
	return c.order(ctx, via, call{http.MethodPut, "/v1/warnings/" + url.PathEscape(name), nil, keys})
}

// Kill stops a warning, or all.
func (c *Client) Kill(ctx context.Context, via Via, k api.Kill) (*api.Reply, error) {
	if k.From == nil && via.From != "" {
		k.From = new(via.From)
	}
	via.From = "" // this route takes the sender in its body
	return c.orderJSON(ctx, via, http.MethodPost, "/v1/kill", k)
}

// CAP hands over a CAP message. File is what refusals call it.
func (c *Client) CAP(ctx context.Context, via Via, file string, xml []byte) (*api.Reply, error) {
	return c.order(ctx, via, call{http.MethodPost, "/v1/cap", url.Values{"name": {file}}, xml})
}

// Do carries out a step in this daemon alone; see [Lab.Do].
func (c *Client) Do(ctx context.Context, step model.ActionSpec) (*api.Reply, error) {
	return c.orderJSON(ctx, Via{}, http.MethodPost, "/v1/actions", step)
}

// Depart takes a UE away.
func (c *Client) Depart(ctx context.Context, ue node.Name) (*api.Traveller, error) {
	return ask[api.Traveller](ctx, c, askTimeout, call{http.MethodDelete, "/v1/ues/" + url.PathEscape(string(ue)), nil, nil})
}

// Arrive puts a UE in the cell that it names.
func (c *Client) Arrive(ctx context.Context, t *api.Traveller) error {
	body, err := json.Marshal(t)
	if err == nil {
		_, err = ask[api.Reply](ctx, c, askTimeout, call{http.MethodPost, "/v1/ues", nil, body})
	}
	return err
}
