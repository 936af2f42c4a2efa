package tally

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
)

// Merge adds what another tally of the same network has counted, after both have had their last event.
//
// The result equals one tally of all events if the events were divided so:
// both tallies got every submitted, targeted and placed event, and the events
// of each cell, with the alerts of the UEs in it, went to just one of them.
func (t *Tally) Merge(other *Tally) error { return t.merge(other.warnings) }

// MarshalJSON writes the counts, for [Tally.MergeJSON] in another process.
func (t *Tally) MarshalJSON() ([]byte, error) { return json.Marshal(t.warnings) }

// MergeJSON is [Tally.Merge] for a tally that was written as JSON.
func (t *Tally) MergeJSON(data []byte) error {
	var warnings []*warning
	if err := json.Unmarshal(data, &warnings); err != nil {
		return fmt.Errorf("the tally cannot be read: %w", err)
	}
	return t.merge(warnings)
}

// merge changes nothing if it fails.
func (t *Tally) merge(warnings []*warning) error {
	cells, ues := len(t.net.Cells()), len(t.net.UEs)
	for _, w := range warnings {
		if w == nil || len(w.FirstAlerts) != len(w.UEs) {
			return errors.New("the tally cannot be read: a warning is incomplete")
		}
		if len(w.Cells) != cells || len(w.UEs) != ues {
			return fmt.Errorf("the tally is of another network: it has %d cells and %d named UEs, not %d and %d", len(w.Cells), len(w.UEs), cells, ues)
		}
	}
	for _, w := range warnings {
		t.named(w.Name).merge(w)
	}
	return nil
}

func (w *warning) merge(other *warning) {
	w.Submitted = min(w.Submitted, other.Submitted)
	if other.Latest.At >= w.Latest.At {
		w.Latest = other.Latest
	}
	for i, m := range other.Cells {
		w.Cells[i] |= m
	}
	for i, m := range other.UEs {
		if m&reached != 0 {
			w.alert(i, other.FirstAlerts[i])
		}
		w.UEs[i] |= m
	}
	for at, ues := range other.CrowdAlerts {
		w.CrowdAlerts[at] += ues
	}
	maps.Copy(w.ExternalENBs, other.ExternalENBs)
}
