package terminal

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// describe says what the event's node did.
func (t *Timeline) describe(e *node.Event) (string, tone) {
	known, isKnown := t.warnings[warningID{e.MessageID, e.Serial}]
	warning := cmp.Or(safe(e.Warning), known.name, fmt.Sprintf("warning %d", e.MessageID))
	request, peer := warning, safe(e.Peer)
	if e.Request == node.Stop {
		request = "the stop of " + warning
	}
	switch e.Type {
	case node.Submitted:
		if e.Request == node.Stop {
			return "stops " + warning, bold
		}
		return fmt.Sprintf("sends %s (identifier %d, serial 0x%04X)", warning, e.MessageID, uint16(e.Serial)), bold
	case node.Accepted:
		if n := len(e.UnknownTACs); n > 0 {
			return peer + " accepted " + request + ", but does not serve TAC " + some(ies.Map(e.UnknownTACs, func(t lte.TAC) string { return strconv.Itoa(int(t)) }), n), warn
		}
		return peer + " accepted " + request, plain
	case node.Refused:
		if peer == "" {
			return "refuses a request" + because(e), bad
		}
		return peer + " refused " + request + because(e), bad
	case node.Timeout:
		return "time-out: " + peer + " did not answer " + request, warn
	case node.LateResponse:
		return peer + " answered " + request + " late", warn
	case node.Undelivered:
		return "no MME of pool " + safe(e.Pool) + " accepted " + request + prefixed(": ", safe(e.Reason)), bad
	case node.Interrupted:
		return warning + " is interrupted in " + count(e.Cells, "failed cell"), bad
	case node.Notice:
		return "note" + prefixed(" on ", peer) + because(e), warn
	case node.Retry:
		if e.Cells == 0 {
			return "repeats " + request + " to pool " + safe(e.Pool), plain
		}
		return "repeats " + request + " to " + count(e.Cells, "unconfirmed cell"), plain
	case node.Reload:
		return "reloads " + warning + " into " + count(e.Cells, "restarted cell"), plain
	case node.Alarm:
		return "alarm: cell " + safe(e.Cell) + " cannot broadcast warnings", warn
	case node.AlarmCleared:
		return "alarm cleared: cell " + safe(e.Cell) + " works again", plain
	case node.Trace:
		if e.Failed == 0 {
			return fmt.Sprintf("passed %s to %s; %s answered", request, count(e.Asked, "eNB"), number(e.Answered)), plain
		}
		return fmt.Sprintf("passed %s to %s; %s failed or did not answer in time: %s", request, count(e.Asked, "eNB"), number(e.Failed), some(e.FailedENBs, e.Failed)), warn
	case node.Send:
		return "sends " + safe(e.Message) + " to " + peer + because(e), warn
	case node.ProtocolError:
		return "got a faulty message from " + peer + because(e), warn
	case node.LinkUp:
		return "link to " + peer + " is up", plain
	case node.LinkDown:
		return "link to " + peer + " is down" + because(e), warn
	case node.Fault:
		return "fault: " + safe(e.Kind) + prefixed(", on the link to ", peer), warn
	case node.Heal:
		return "healed" + prefixed(" the link to ", peer), plain
	case node.Restart:
		return "restarts", warn
	case node.BroadcastStart:
		return fmt.Sprintf("broadcasts %s in SIB%d%s", warning, e.SIB, plan(e)), plain
	case node.BroadcastEnd:
		if e.Reason == node.EndFailed {
			return fmt.Sprintf("fails while it broadcasts %s in SIB%d", warning, e.SIB), bad
		}
		return fmt.Sprintf("ends SIB%d of %s after %s: %s", e.SIB, warning, count(e.Broadcasts, "broadcast"), safe(e.Reason)), plain
	case node.Camped:
		return "camps on " + safe(e.Cell), plain
	case node.Detached:
		return "leaves its cell" + strings.ReplaceAll(because(e), "_", " "), plain
	case node.Paging:
		return fmt.Sprintf("is paged with %s in SFN %d, subframe %d", indications(e), e.SFN, e.Subframe), plain
	case node.SIB1:
		return "reads SIB1, which lists " + sibList(e.Scheduled), plain
	case node.SIB10:
		return "reads SIB10 of " + warning, plain
	case node.SIB11, node.SIB12:
		return fmt.Sprintf("reads %s of %s, from segment %d", strings.ToUpper(string(e.Type)), warning, e.Segment), plain
	case node.Duplicate:
		return "has shown " + warning + " already and ignores it", plain
	case node.Suppressed:
		return "does not show " + warning + because(e), plain
	case node.Alert:
		what := "ALERT " + warning + " (" + safe(e.Kind) + prefixed(": ", safe(e.WarningType)) + ")"
		if isKnown {
			what += " after " + seconds(e.At.Sub(known.at))
		}
		return what, good
	}
	return safe(e.Type), plain
}

func because(e *node.Event) string { return prefixed(": ", safe(cmp.Or(e.Cause, e.Reason))) }

func prefixed(prefix, s string) string {
	if s == "" {
		return ""
	}
	return prefix + s
}

func plan(e *node.Event) string {
	if e.SIB == lte.SIB10 {
		return ""
	}
	s := ": " + count(e.Segments, "segment")
	switch {
	case e.Repeat == 0:
		return s + ", once"
	case e.Broadcasts == 0:
		return fmt.Sprintf("%s, every %v until stopped", s, e.Repeat)
	}
	return fmt.Sprintf("%s, %s of %v", s, count(e.Broadcasts, "period"), e.Repeat)
}

func indications(e *node.Event) string {
	switch {
	case e.ETWS && e.CMAS:
		return "etws- and cmas-Indication"
	case e.ETWS:
		return "etws-Indication"
	case e.CMAS:
		return "cmas-Indication"
	}
	return "no indication"
}

func sibList(sibs []lte.SIB) string {
	names := make([]string, len(sibs))
	for i, sib := range sibs {
		names[i] = fmt.Sprintf("SIB%d", sib)
	}
	return cmp.Or(strings.Join(names, ", "), "no warning")
}
