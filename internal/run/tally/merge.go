package tally

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
)

// Merge adds what another tally of the same network has counted, after both have had their last event.
//
// The result equals one tally of all events if the events were divided so: the
// events of each eNB and its cells, with those of the UEs in them, went to just one
// of the tallies, and all others to both. So did the placed, fault and heal events of UEs.
func (t *Tally) Merge(other *Tally) error { return t.merge(other.settled()) }

// MarshalJSON writes the counts, for [Tally.MergeJSON] in another process.
func (t *Tally) MarshalJSON() ([]byte, error) { return json.Marshal(t.settled()) }

// settled returns copies of the warnings in which the stays that still last have been judged.
func (t *Tally) settled() (warnings []*warning) {
	for _, w := range t.warnings {
		c := *w
		c.Findings = maps.Clone(w.Findings)
		for ue := range w.stays {
			c.Findings[ue] = t.finding(w, ue)
		}
		warnings = append(warnings, &c)
	}
	return warnings
}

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
		if w == nil || len(w.FirstAlerts) != len(w.UEs) || len(w.LastCells) != len(w.UEs) {
			return errors.New("the tally cannot be read: a warning is incomplete")
		}
		if len(w.Cells) != cells || len(w.UEs) != ues {
			return fmt.Errorf("the tally is of another network: it has %d cells and %d named UEs, not %d and %d", len(w.Cells), len(w.UEs), cells, ues)
		}
		if slices.ContainsFunc(w.LastCells, func(cell int32) bool { return cell < 0 || int(cell) >= cells }) {
			return errors.New("the tally cannot be read: a UE is in a cell that the network lacks")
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
		if w.UEs[i]&near == 0 {
			w.LastCells[i] = other.LastCells[i]
		}
		w.UEs[i] |= m
	}
	for at, ues := range other.CrowdAlerts {
		w.CrowdAlerts[at] += ues
	}
	maps.Copy(w.ExternalENBs, other.ExternalENBs)
	w.mergeCauses(other)
}

func (w *warning) mergeCauses(other *warning) {
	w.Direct = cmp.Or(w.Direct, other.Direct)
	for pool, at := range other.Accepted {
		w.Accepted[pool] = max(w.Accepted[pool], at)
	}
	maps.Copy(w.Refusals, other.Refusals)
	for cell, c := range other.Obstacles {
		if old, has := w.Obstacles[cell]; !has || old == delayed || old == unlisted {
			w.Obstacles[cell] = c
		}
	}
	for ue, f := range other.Findings {
		w.find(ue, f)
	}
	for _, c := range other.CrowdCauses {
		w.countCrowd(c)
	}
	for fleet, ues := range other.CrowdsSeen {
		w.CrowdsSeen[fleet] += ues
	}
}
