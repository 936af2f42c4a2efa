package server

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
)

// earlierWarnings returns those of the sender's warnings that an action could repeat.
func (s *Server) earlierWarnings(h *host.Host, a *model.Action) (earlier []cbc.Status) {
	order := a.Warn
	if order == nil {
		order = a.Update
	}
	n := h.Node(sender(a))
	switch {
	case n == nil, order == nil && a.CAP == nil:
	case n.CBC() == nil:
		for _, b := range s.bypassed {
			w := b.Warning
			earlier = append(earlier, cbc.Status{MessageID: w.MessageID, Serial: *w.Serial, Text: w.Text})
		}
	case order == nil || order.Warning.Serial != nil: // it may have the serial number of any
		return n.CBC().Warnings()
	default:
		if status, ok := n.CBC().Warning(order.Warning.Name); ok {
			earlier = append(earlier, status)
		}
	}
	return earlier
}

// noteRepeats says in the reply which of the started warnings have been sent before.
// A text that follows its primary notification is no repeat (TS 23.041 9.1.3.4.4).
func (o *order) noteRepeats(earlier []cbc.Status) {
	for _, w := range o.Started {
		repeats := func(old cbc.Status) bool {
			return referenceOf(old) == referenceOf(w) && old.State != cbc.Delayed && (old.Text == "") == (w.Text == "")
		}
		if slices.ContainsFunc(earlier, repeats) {
			o.Repeats = append(o.Repeats, w.Name)
		}
	}
	if len(o.Repeats) > 0 && o.Detail == "" {
		o.Detail = strings.Join(o.Repeats, ", ") + " is a repeat, with the same identifier and serial number as before: " +
			"it alerts nobody who has seen it. To alert again, change its text or its serial"
	}
}
