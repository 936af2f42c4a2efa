package logic

import (
	"strings"
	"time"
)

// Force is how firmly a standard asks for an action.
type Force uint8

// The forces, from the strongest.
const (
	Shall  Force = iota
	Does         // the present tense, which describes what always happens
	Should       // a recommendation
	May          // an option, or one of several actions joined by "or"
)

func (f Force) String() string { return [...]string{"shall", "does", "should", "may"}[f] }

// Range is the value of a timer. Its ends differ if it is drawn at random.
type Range struct{ Least, Most time.Duration }

func (r Range) String() string {
	if r.Least == r.Most {
		return Duration(r.Least)
	}
	return Duration(r.Least) + " to " + Duration(r.Most)
}

// Duration writes 30m for 30m0s.
func Duration(d time.Duration) string {
	text := d.String()
	if strings.HasSuffix(text, "m0s") {
		text = strings.TrimSuffix(text, "0s")
	}
	if strings.HasSuffix(text, "h0m") {
		text = strings.TrimSuffix(text, "0m")
	}
	return text
}

// Action is a consequence. Negated, it is a prohibition.
type Action struct {
	Literal
	Force        Force
	Range        Range // to start a timer with, if the sentence gives it
	SentValue    bool  // the timer starts with the value in the message
	AfterRelease bool  // it waits for the release of the connection
}

// Source is the sentence that a rule was made from.
type Source struct {
	Clause   string // or Background
	Sentence int    // its number among those of the clause, from 1
	Text     string
	// IsAbnormal tells that the clause lists abnormal cases.
	IsAbnormal bool
}

// Background is the clause of the facts that a standard leaves unsaid.
const Background = "background"

// Rule says what is done under a condition. A sentence gives several rules if
// its actions have different conditions.
type Rule struct {
	Source
	OfUE bool // and not only of the network
	When Condition
	Then []Action
}
