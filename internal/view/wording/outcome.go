package wording

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// Silence words one entry of a warning's WhyNot.
func Silence(s summary.Silence) Phrase {
	switch {
	case s.UEs == 0:
		return Warn.say("%s did not broadcast it: %s", Count(s.Cells, "cell"), Safe(s.Reason))
	case s.NotCounted:
		return Plain.say("%s did not alert (not counted): %s", silent(s), Safe(s.Reason))
	}
	return Warn.say("%s did not alert: %s", silent(s), Safe(s.Reason))
}

// Overshoot says how well a warning kept to its shapes.
func Overshoot(o *summary.Overshoot) Phrase {
	tone := Plain
	if o.MissedInside+o.AlertedOutside > 0 {
		tone = Warn
	}
	unplaced := ""
	if o.Unplaced > 0 {
		unplaced = "; " + Count(o.Unplaced, "UE") + " without a position"
	}
	return tone.say("%s of %s inside the shape missed it, and %s alerted outside%s",
		Number(o.MissedInside), Count(o.Inside, "UE"), Number(o.AlertedOutside), unplaced)
}

// silent names a few UEs, and counts more by their fleets: "ue-1, ue-2" or "61 UEs (ue-1; 60 of fleet north)".
func silent(s summary.Silence) string {
	const few = 4
	if s.UEs <= few && len(s.Names) == s.UEs {
		return List(s.Names, s.UEs)
	}
	others := s.UEs
	var fleets, parts []string
	for _, fleet := range slices.Sorted(maps.Keys(s.Fleets)) {
		others -= s.Fleets[fleet]
		fleets = append(fleets, Number(s.Fleets[fleet])+" of fleet "+fleet)
	}
	if others == 0 && len(fleets) == 1 {
		return Count(s.UEs, "UE") + strings.TrimPrefix(Safe(fleets[0]), Number(s.UEs))
	}
	for _, part := range []string{List(s.Names[:min(max(others, 0), len(s.Names))], others), List(fleets, len(fleets))} {
		if part != "" {
			parts = append(parts, part)
		}
	}
	if len(parts) == 0 {
		return Count(s.UEs, "UE")
	}
	return Count(s.UEs, "UE") + " (" + strings.Join(parts, "; ") + ")"
}

// Warnings returns the names of at most so many warnings, in the order of their submission.
// If not all fit, it keeps first those that no cell broadcast, and then those that left out some UE or cell.
func Warnings(all map[string]*summary.Warning, most int) []string {
	inOrder := func(a, b string) int {
		return cmp.Or(cmp.Compare(all[a].Submitted, all[b].Submitted), cmp.Compare(all[a].Continues, all[b].Continues), cmp.Compare(a, b))
	}
	rank := func(w *summary.Warning) int {
		switch {
		case !w.Delivered:
			return 0
		case w.UEsAlerted < w.UEsInArea || w.CellsFailed > 0:
			return 1
		}
		return 2
	}
	names := slices.SortedFunc(maps.Keys(all), func(a, b string) int { return cmp.Or(rank(all[a])-rank(all[b]), inOrder(a, b)) })
	names = names[:min(len(names), most)]
	slices.SortFunc(names, inOrder)
	return names
}

// Undelivered returns a notice if some of several warnings were broadcast by no cell. Among many, they are easily overlooked.
func Undelivered(all map[string]*summary.Warning) []string {
	var names []string
	for _, name := range Warnings(all, len(all)) {
		if w := all[name]; !w.Delivered && w.ExternalENBs == 0 {
			names = append(names, name)
		}
	}
	if len(all) < 2 || len(names) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%s of %s never went out in any cell: %s",
		Number(len(names)), Count(len(all), "warning"), List(names, len(names)))}
}

// AlarmEnd says what will clear an alarm. Healing its cause is not always enough, since a CBC learns only from messages.
func AlarmEnd(kind string, peer node.Name) string {
	switch kind {
	case node.AlarmMMETimeout:
		return "It clears when " + Safe(peer) + " next answers: once it is healed, send or stop a warning"
	case node.AlarmCellFailure:
		return "It clears when an MME reports that the cell has restarted"
	case node.AlarmUnconfirmedCells:
		return "It clears when the cells confirm a repeat, or the warning expires"
	}
	return ""
}
