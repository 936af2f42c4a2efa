package host

import (
	"errors"
	"fmt"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/cap/orders"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Refusal is a CAP message, or a part of one, that is not broadcast.
type Refusal = orders.Refusal

// cap reports what is wrong with a message as refusals, not as an error.
func (h *Host) cap(c *model.CAP) (r Result, err error) {
	n, err := h.sender(c.To)
	if err != nil {
		return r, err
	}
	f, ok := n.factory.(*cbcFactory)
	if !ok {
		return r, fmt.Errorf("%s is an MME; only a CBC takes CAP", c.To)
	}
	var now *time.Time
	if h.opts.Daemon {
		now = new(h.opts.Epoch.Add(lte.Duration(h.Now()).Std()))
	}
	if planned, problem := orders.Plan(c.XML, h.net, now); problem != nil {
		r.Refused = []Refusal{{Name: c.File, Reason: problem.Error()}}
	} else {
		r, err = f.submit(planned)
	}
	for _, refusal := range r.Refused {
		n.emit(node.Event{Type: node.Refused, Warning: refusal.Name, Reason: refusal.Reason})
	}
	if r.Duplicate {
		n.emit(node.Event{Type: node.Notice, Reason: c.File + ": " + cbc.ErrDuplicate.Error()})
	} else if len(r.Started)+len(r.Stopped)+len(r.Refused) == 0 {
		n.emit(node.Event{Type: node.Notice, Reason: c.File + ": nothing is stopped, since what it references has ended or been replaced"})
	}
	return r, err
}

func (f *cbcFactory) submit(planned *orders.Orders) (r Result, unsaved error) {
	r.Refused = planned.Refusals
	alerts := planned.Alerts()
	for _, alert := range alerts {
		f.orders += uint16(len(alert.Warnings))
		stopped, err := f.core.Submit(alert)
		switch {
		case errors.Is(err, cbc.ErrDuplicate):
			r.Duplicate = true
			continue
		case errors.Is(err, cbc.ErrNotSaved):
			unsaved = err
		case errors.Is(err, cbc.ErrUnknown) && planned.Type == orders.Update && len(alerts) == 1:
			continue // it is a new alert, and each of its infos has been refused already
		case err != nil:
			r.Refused = append(r.Refused, Refusal{Name: alert.Source, Reason: err.Error()})
			continue
		}
		r.Stopped = append(r.Stopped, stopped...)
		for _, o := range planned.Warnings {
			if status, ok := f.core.Warning(o.Name); ok && o.Source == alert.Source && o.Test == alert.Test {
				o.Serial = &status.Serial
				r.Started = append(r.Started, o.Warning)
			}
		}
	}
	return r, unsaved
}
