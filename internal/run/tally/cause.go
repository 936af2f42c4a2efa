package tally

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// A cause says why a cell did not broadcast a warning, or a UE did not show it.
type cause struct {
	Code   summary.Cause
	Detail string
}

// weight decides between two causes that were found for one UE at different times.
type weight uint8

const (
	interrupted weight = iota + 1 // it had no full chance to read the warning
	lost                          // it had one, and reception failed
	repeated                      // it read the warning, and had shown it before
	withheld                      // it read the warning, and would not show it
)

type causeRow struct {
	code   summary.Cause
	weight weight
	words  string
}

// causeTable lists the causes in the order of a warning's path.
var causeTable = []causeRow{
	{summary.NotSent, interrupted, "it never went out"},
	{summary.CellNotInArea, interrupted, "the UE is inside the shape, but its cell is not in the warning's area"},
	{summary.NoMMEAccepted, interrupted, "no MME accepted it"},
	{summary.CellFailed, interrupted, "the cell failed"},
	{summary.NotBroadcast, interrupted, "the cell never broadcast it"},
	{summary.SwitchedOff, interrupted, "the UE was switched off"},
	{summary.LeftCell, interrupted, "the UE left the cell before it had read it"},
	{summary.ArrivedLate, interrupted, "the UE came to the cell too late to read it"},
	{summary.PagingMissed, lost, "every paging was missed"},
	{summary.SegmentsLost, lost, "segments were lost, so it was never received whole"},
	{summary.Stopped, interrupted, "it was stopped before it was read"},
	{summary.Replaced, interrupted, "another ETWS warning replaced it before it was read"},
	{summary.RunEnded, interrupted, "the run ended before it was read"},
	{summary.NotListened, withheld, "the identifier is not listened to"},
	{summary.TestMessage, withheld, "a UE does not show a test"},
	{summary.OtherLanguage, withheld, "it is in another language than the UE's"},
	{summary.NoPosition, withheld, "the UE was still waiting for its position"},
	{summary.OutsideShape, withheld, "the UE is outside the shape"},
	{summary.Duplicate, repeated, "it is a duplicate"},
	{summary.Unknown, interrupted, "the cause is unknown"},
}

// place is the cause's row in causeTable. A code that it lacks counts as unknown, which is the last.
func (c cause) place() int {
	i := slices.IndexFunc(causeTable, func(row causeRow) bool { return row.code == c.Code })
	if i < 0 {
		return len(causeTable) - 1
	}
	return i
}

func (c cause) weight() weight { return causeTable[c.place()].weight }

func (c cause) words() string {
	if c.Detail == "" {
		return causeTable[c.place()].words
	}
	return causeTable[c.place()].words + " (" + c.Detail + ")"
}

// A finding is a cause that was found for a UE at some time.
type finding struct {
	cause
	At lte.Time
}

// or returns the weightier of two findings, or else the later. The zero finding yields to any other.
func (f finding) or(next finding) finding {
	switch {
	case next.Code == "":
		return f
	case f.Code == "", next.weight() > f.weight(), next.weight() == f.weight() && next.At >= f.At:
		return next
	}
	return f
}

// suppressions gives the cause for each reason of a suppressed event.
var suppressions = map[string]cause{
	node.SuppressedHome:         {summary.NotListened, "the USIM has the UE ignore warnings in its home network"},
	node.SuppressedVisited:      {summary.NotListened, "the USIM has the UE ignore warnings in a visited network"},
	node.SuppressedOperator:     {summary.NotListened, "it is an operator's own, and the UE is roaming"},
	node.SuppressedOptedOut:     {summary.NotListened, "the user has opted out"},
	node.SuppressedOffByDefault: {summary.NotListened, "it is off by default"},
	node.SuppressedNotListened:  {summary.NotListened, "it is not in the UE's search list"},
	node.SuppressedTest:         {Code: summary.TestMessage},
	node.SuppressedTrigger:      {summary.NotListened, "it is that of a geo-fencing trigger, which is never shown"},
	node.SuppressedLanguage:     {Code: summary.OtherLanguage},
	node.SuppressedNoFixYet:     {Code: summary.NoPosition},
	node.SuppressedOutside:      {Code: summary.OutsideShape},
}

// refusalOf returns what a UE's suppressed or duplicate event says.
func refusalOf(e *node.Event) finding {
	if e.Type == node.Duplicate {
		return finding{cause{summary.Duplicate, "the UE had shown this identifier and serial number before"}, e.At}
	}
	c, known := suppressions[e.Reason]
	if !known {
		c = cause{summary.Unknown, e.Reason}
	}
	return finding{c, e.At}
}

// endOf returns the cause for the UEs that had not read a broadcast when it ended.
func endOf(reason string) cause {
	switch reason {
	case node.EndKilled:
		return cause{Code: summary.Stopped}
	case node.EndReplaced:
		return cause{Code: summary.Replaced}
	case node.EndFailed:
		return cause{summary.CellFailed, "its broadcast broke off"}
	}
	return cause{Code: summary.ArrivedLate}
}
