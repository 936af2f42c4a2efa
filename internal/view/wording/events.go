package wording

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// phrases has one entry for each type of event.
var phrases = map[node.Type]func(event) Phrase{
	// Links.
	node.Send:          func(e event) Phrase { return message(e, "sends", "to") },
	node.Recv:          func(e event) Phrase { return message(e, "gets", "from") },
	node.LinkUp:        func(e event) Phrase { return Plain.say("link to %s is up", e.peer()) },
	node.LinkDown:      func(e event) Phrase { return Warn.say("link to %s is down%s", e.peer(), e.because()) },
	node.ProtocolError: func(e event) Phrase { return Bad.say("got a faulty message from %s%s", e.peer(), e.because()) },
	node.Notice:        notice,

	// The CBC and the MME.
	node.Submitted:    submitted,
	node.Accepted:     accepted,
	node.Refused:      refused,
	node.Timeout:      timeout,
	node.LateResponse: func(e event) Phrase { return Warn.say("%s answered %s late", e.peer(), e.request()) },
	node.Undelivered: func(e event) Phrase {
		return Bad.say("no MME of pool %s accepted %s%s", Safe(e.Pool), e.request(), e.because())
	},
	node.Confirmed: confirmed,
	node.Interrupted: func(e event) Phrase {
		return Bad.say("%s is interrupted in %s", e.warning(), Count(e.Cells, "failed cell"))
	},
	node.Reload: func(e event) Phrase {
		return Plain.say("reloads %s into %s", e.warning(), Count(e.Cells, "restarted cell"))
	},
	node.Retry:        retry,
	node.Alarm:        alarm,
	node.AlarmCleared: alarmCleared,
	node.Trace:        trace,

	// Cells.
	node.CellConfig:     func(event) Phrase { return Plain.say("is set up") },
	node.BroadcastStart: func(e event) Phrase { return Plain.say("broadcasts %s in SIB%d%s", e.warning(), e.SIB, schedule(e)) },
	node.BroadcastEnd:   broadcastEnd,

	// UEs.
	node.Camped:   func(e event) Phrase { return Plain.say("camps on %s", Safe(e.Cell)) },
	node.Detached: func(e event) Phrase { return Plain.say("leaves its cell%s", strings.ReplaceAll(e.because(), "_", " ")) },
	node.Paging: func(e event) Phrase {
		return Plain.say("is paged with %s in SFN %d, subframe %d", indications(e), e.SFN, e.Subframe)
	},
	node.SIB1:       func(e event) Phrase { return Plain.say("reads SIB1, which lists %s", sibs(e.Scheduled)) },
	node.SIB10:      func(e event) Phrase { return Plain.say("reads SIB10 of %s", e.warning()) },
	node.SIB11:      func(e event) Phrase { return Plain.say("reads SIB11 of %s, from segment %d", e.warning(), e.Segment) },
	node.SIB12:      func(e event) Phrase { return Plain.say("reads SIB12 of %s, from segment %d", e.warning(), e.Segment) },
	node.Alert:      alert,
	node.Duplicate:  func(e event) Phrase { return Plain.say("has shown %s already and ignores it", e.warning()) },
	node.Suppressed: func(e event) Phrase { return Plain.say("does not show %s%s", e.warning(), e.because()) },

	// Connections and registration.
	node.NASSend:  func(e event) Phrase { return signal(e, "sends", "to") },
	node.NASRecv:  func(e event) Phrase { return signal(e, "gets", "from") },
	node.RRCSend:  func(e event) Phrase { return signal(e, "sends", "to") },
	node.RRCRecv:  func(e event) Phrase { return signal(e, "gets", "from") },
	node.EMMState: emmState,
	node.RRCState: rrcState,

	// The lab.
	node.Fault: func(e event) Phrase {
		return Bad.say("fault: %s%s", Safe(e.Kind), Prefixed(", on the link to ", e.peer()))
	},
	node.Heal:    func(e event) Phrase { return Good.say("healed%s", Prefixed(" the link to ", e.peer())) },
	node.Restart: func(event) Phrase { return Warn.say("restarts") },
	node.Step:    func(e event) Phrase { return Phrase{Safe(e.Text), Plain} },
	node.Verdict: verdict,
	node.RunEnd:  func(e event) Phrase { return Plain.say("end of the run%s", e.because()) },
}

func (t Tone) say(format string, args ...any) Phrase { return Phrase{fmt.Sprintf(format, args...), t} }

func message(e event, verb, preposition string) Phrase {
	const success = "message-accepted" // the one SBc-AP cause that is no failure
	name := cmp.Or(Safe(e.Message), "undecodable bytes")
	failed := e.Message == "" || e.Message == "ErrorIndication" || strings.Contains(e.Message, "Failure") || e.Cause != "" && e.Cause != success
	if strings.HasPrefix(e.Message, "UEContextRelease") { // it has a cause even if all is well
		return Plain.say("%s %s %s %s%s", verb, name, preposition, e.peer(), e.because())
	}
	if failed {
		return Bad.say("%s %s %s %s%s", verb, name, preposition, e.peer(), e.because())
	}
	return Plain.say("%s %s %s %s", verb, name, preposition, e.peer())
}

func notice(e event) Phrase {
	tone := Warn
	if model.IsAddressNotice(e.Reason) {
		tone = Plain
	}
	return tone.say("note%s%s", Prefixed(" on ", e.peer()), e.because())
}

func submitted(e event) Phrase {
	if e.Request == node.Stop {
		return Strong.say("stops %s", e.warning())
	}
	return Strong.say("sends %s (identifier %d, serial 0x%04X)", e.warning(), e.MessageID, uint16(e.Serial))
}

func accepted(e event) Phrase {
	if len(e.UnknownTACs) == 0 {
		return Plain.say("%s accepted %s", e.peer(), e.request())
	}
	tacs := make([]string, len(e.UnknownTACs))
	for i, tac := range e.UnknownTACs {
		tacs[i] = strconv.Itoa(int(tac))
	}
	return Warn.say("%s accepted %s, but does not serve TAC %s", e.peer(), e.request(), List(tacs, len(tacs)))
}

func refused(e event) Phrase {
	if e.Peer == "" {
		return Bad.say("refuses a request%s", e.because())
	}
	return Bad.say("%s refused %s%s", e.peer(), e.request(), e.because())
}

func timeout(e event) Phrase {
	if e.Reason != "" {
		return Warn.say("time-out of %s: %s %s", e.request(), e.peer(), Safe(e.Reason))
	}
	return Warn.say("time-out: %s did not answer %s", e.peer(), e.request())
}

func confirmed(e event) Phrase {
	tone := Plain
	if e.Failed > 0 || e.Cells == 0 {
		tone = Warn
	}
	return tone.say("%s confirmed %s", Count(e.Cells, "cell"), e.request())
}

func retry(e event) Phrase {
	if e.Cells == 0 {
		return Plain.say("repeats %s to pool %s", e.request(), Safe(e.Pool))
	}
	return Plain.say("repeats %s to %s", e.request(), Count(e.Cells, "unconfirmed cell"))
}

func alarm(e event) Phrase {
	switch e.Kind {
	case node.AlarmCellFailure:
		return Warn.say("alarm: cell %s cannot broadcast warnings", Safe(e.Cell))
	case node.AlarmMMETimeout:
		return Warn.say("alarm: %s timed out", e.peer())
	case node.AlarmLinkDown:
		return Warn.say("alarm: link to %s is down", e.peer())
	case node.AlarmUnconfirmedCells:
		return Warn.say("alarm: no confirmation through %s%s", e.peer(), e.because())
	}
	return Warn.say("alarm: %s", Safe(e.Kind))
}

func alarmCleared(e event) Phrase {
	switch e.Kind {
	case node.AlarmCellFailure:
		return Plain.say("alarm cleared: cell %s works again", Safe(e.Cell))
	case node.AlarmMMETimeout:
		return Plain.say("alarm cleared: %s answers again", e.peer())
	case node.AlarmLinkDown:
		return Plain.say("alarm cleared: link to %s is up", e.peer())
	case node.AlarmUnconfirmedCells:
		return Plain.say("alarm cleared: no confirmation through %s is overdue", e.peer())
	}
	return Plain.say("alarm cleared: %s", Safe(e.Kind))
}

func trace(e event) Phrase {
	passed := fmt.Sprintf("passed %s to %s", e.request(), Count(e.Asked, "eNB"))
	if e.Failed == 0 {
		return Plain.say("%s; %s answered", passed, Number(e.Answered))
	}
	return Warn.say("%s; %s failed or did not answer in time: %s", passed, Number(e.Failed), List(e.FailedENBs, e.Failed))
}

// schedule tells how often a cell will broadcast. SIB10 has neither segments nor a period.
func schedule(e event) string {
	if e.SIB == lte.SIB10 {
		return ""
	}
	segments := Count(e.Segments, "segment")
	switch {
	case e.Repeat == 0:
		return fmt.Sprintf(": %s, once", segments)
	case e.Broadcasts == 0:
		return fmt.Sprintf(": %s, every %v until stopped", segments, e.Repeat)
	}
	return fmt.Sprintf(": %s, %s of %v", segments, Count(e.Broadcasts, "period"), e.Repeat)
}

func broadcastEnd(e event) Phrase {
	if e.Reason == node.EndFailed {
		return Bad.say("fails while it broadcasts %s in SIB%d", e.warning(), e.SIB)
	}
	return Plain.say("ends SIB%d of %s after %s: %s", e.SIB, e.warning(), Count(e.Broadcasts, "broadcast"), Safe(e.Reason))
}

func indications(e event) string {
	switch {
	case e.ETWS && e.CMAS:
		return "etws- and cmas-Indication"
	case e.ETWS:
		return "etws-Indication"
	case e.CMAS:
		return "cmas-Indication"
	}
	return "a UE's record and no warning flag"
}

func sibs(scheduled []lte.SIB) string {
	names := make([]string, len(scheduled))
	for i, sib := range scheduled {
		names[i] = fmt.Sprintf("SIB%d", sib)
	}
	return cmp.Or(strings.Join(names, ", "), "no warning")
}

func alert(e event) Phrase {
	delay := ""
	if e.Delay > 0 {
		delay = " after " + Seconds(e.Delay)
	} else if s := e.submission; s.timed && s.at <= e.At {
		delay = " after " + Seconds(e.At.Sub(s.at))
	}
	return Good.say("ALERT %s (%s%s)%s", e.warning(), Safe(e.Kind), Prefixed(": ", Safe(e.WarningType)), delay)
}

func verdict(e event) Phrase {
	if e.Passed {
		return Good.say("step %d passed: %s", e.Step, Safe(e.Text))
	}
	return Bad.say("step %d failed: %s", e.Step, Safe(e.Text))
}
