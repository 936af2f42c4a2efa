package client

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

// Crowds passes on each group of unnamed UEs that the daemon counts. After an error, some are missing.
func (c *Client) Crowds(ctx context.Context, q api.CrowdQuery, f func(*node.Crowd)) error {
	const patience = 30 * time.Second // for each line
	body, err := json.Marshal(q)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(patience, func() { cancel(errSilent) })
	defer watchdog.Stop()
	resp, err := c.open(ctx, call{http.MethodPost, "/v1/crowds", nil, body})
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		_, err := read[api.Problem](resp, maxAnswer)
		return cmp.Or(err, errors.New(resp.Status))
	}
	for lines := json.NewDecoder(resp.Body); ; watchdog.Reset(patience) {
		var item api.CrowdItem
		if err := lines.Decode(&item); err != nil {
			return fmt.Errorf("%s %w: its answer broke off: %w", c.Name(), ErrUnreachable, cmp.Or(context.Cause(ctx), err))
		}
		if item.Crowd == nil {
			return nil
		}
		watchdog.Stop() // f may take its time
		f(item.Crowd)
	}
}
