package console

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/node"
)

// maxBody is the control API's limit for a CAP message.
const maxBody = 8 << 20

// lab returns the daemons that answer, and why the others do not.
func (c *Console) lab() (lab *client.Lab, missing error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	lab = &client.Lab{}
	for _, w := range c.watchers {
		if w.client != nil {
			lab.Daemons = append(lab.Daemons, w.client)
		} else if !w.guessed {
			missing = errors.Join(missing, fmt.Errorf("%s %w", w.name, client.ErrUnreachable))
		}
	}
	return lab, missing
}

// explain blames the daemons that are missing for a node that none of the others runs.
func explain(err, missing error) error {
	if p, ok := errors.AsType[*api.Problem](err); missing != nil && (ok && p.Code == api.NotHere || errors.Is(err, client.ErrNoLab)) {
		return missing
	}
	return err
}

// submit does not wait for the MMEs: the page shows their answers as they come.
func (c *Console) submit(r *http.Request, send func(to *client.Client, via client.Via, name string, body []byte) (*api.Reply, error)) (*api.Reply, error) {
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return nil, err
	}
	via := client.Via{From: cmp.Or(node.Name(r.URL.Query().Get("from")), model.MainCBC), Wait: client.NoWait}
	lab, missing := c.lab()
	to, err := lab.Find(r.Context(), via.From)
	if err != nil {
		return nil, explain(err, missing)
	}
	return send(to, via, r.URL.Query().Get("name"), body)
}

func (c *Console) warn(r *http.Request) (*api.Reply, error) {
	return c.submit(r, func(to *client.Client, via client.Via, name string, keys []byte) (*api.Reply, error) {
		return to.Warn(r.Context(), via, name, keys)
	})
}

func (c *Console) cap(r *http.Request) (*api.Reply, error) {
	return c.submit(r, func(to *client.Client, via client.Via, file string, xml []byte) (*api.Reply, error) {
		return to.CAP(r.Context(), via, file, xml)
	})
}

func (c *Console) kill(r *http.Request) (*api.Reply, error) {
	return c.submit(r, func(to *client.Client, via client.Via, name string, _ []byte) (*api.Reply, error) {
		return to.Kill(r.Context(), via, api.KillOf(name))
	})
}

// remedy is a fault or its end.
type remedy struct {
	Fault *model.FaultSpec  `json:"fault"`
	Heal  *model.TargetSpec `json:"heal"`
}

func (c *Console) act(r *http.Request) (*api.Reply, error) {
	step, err := decode[remedy](r)
	if err != nil {
		return nil, err
	}
	if (step.Fault == nil) == (step.Heal == nil) {
		return nil, errors.New("give either fault or heal")
	}
	lab, missing := c.lab()
	reply, err := lab.Do(r.Context(), model.ActionSpec{Fault: step.Fault, Heal: step.Heal})
	return reply, explain(err, missing)
}

func decode[T any](r *http.Request) (v T, err error) {
	d := json.NewDecoder(r.Body)
	d.DisallowUnknownFields()
	if err := d.Decode(&v); err != nil {
		return v, fmt.Errorf("the body is not the JSON that this route takes: %w", err)
	}
	return v, nil
}

type draft struct {
	Text     string `json:"text"`
	Language string `json:"language"`
}

// size is how a draft would go on the air.
type size struct {
	Characters int    `json:"characters"`
	Pages      int    `json:"pages"`
	MaxPages   int    `json:"max_pages"`
	UCS2       bool   `json:"ucs2"`
	Forced     string `json:"forced,omitempty"`
	ForcedAt   int    `json:"forced_at,omitempty"`
	Problem    string `json:"problem,omitempty"`
}

func measure(r *http.Request) (size, error) {
	d, err := decode[draft](r)
	if err != nil {
		return size{}, err
	}
	m := cbs.Measure(d.Text, d.Language)
	s := size{Characters: m.Characters, Pages: m.Pages, MaxPages: cbs.MaxPages, UCS2: m.Alphabet == cbs.UCS2, ForcedAt: m.ForcedAt}
	if m.ForcedAt > 0 {
		s.Forced = string(m.Forced)
	}
	if _, _, err := cbs.Encode(d.Text, d.Language); err != nil && d.Text != "" {
		s.Problem = err.Error()
	}
	return s, nil
}

// identifier is a choice of the form.
type identifier struct {
	MessageID cbs.MessageID `json:"message_id"`
	Heading   string        `json:"heading"`
	Type      string        `json:"type,omitempty"` // of the primary notification
}

func identifiers(*http.Request) (all []identifier, _ error) {
	for _, id := range []cbs.MessageID{
		cbs.ExtremeImmediateObserved, cbs.SevereImmediateObserved, cbs.Presidential, cbs.ChildAbduction,
		cbs.PublicSafety, cbs.MonthlyTest, cbs.Exercise, cbs.StateLocalTest,
	} {
		all = append(all, identifier{MessageID: id, Heading: id.Category()})
	}
	for kind := cbs.Earthquake; kind <= cbs.Other; kind++ {
		all = append(all, identifier{kind.MessageID(), kind.MessageID().Category(), kind.String()})
	}
	return all, nil
}
