package extract

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// flow decides which conditions a sentence takes over from the earlier ones of its paragraph:
//
//	Upon receipt of X, the UE shall A.  If C, the UE shall B.  The UE shall D.
//
// Here B and D also need X, but D does not need C.
type flow struct {
	outer   scope  // of the paragraph
	stated  scope  // with the conditions that start with another word than "if"
	latest  scope  // with the last condition that names an event
	opening scope  // with the first sentence's "if", for sentences that have no condition
	last    scope  // of the sentence before, without its own conditions
	cue     string // the first word of the paragraph, if that starts a condition
	cases   []logic.Condition
}

func newFlow(outer scope) *flow {
	return &flow{outer: outer, stated: outer, latest: outer, opening: outer, last: outer}
}

// scopeOf returns what a sentence inherits.
func (f *flow) scopeOf(text string, read sentence) scope {
	first, _, _ := strings.Cut(text, " ")
	switch {
	case strings.HasPrefix(first, "Otherwise"):
	case first == f.cue && first != "If":
		f.last = f.outer // "In mode A, ... In mode B, ..."
	case read.namesMessage:
		f.last = f.stated
	case read.leading.IsEmpty():
		f.last = f.opening
	default:
		f.last = f.latest
	}
	f.last.mood = f.latest.mood
	return f.last
}

// advance takes in a sentence that has been read.
func (f *flow) advance(text string, read sentence, isFirst, isItem bool) {
	first, _, _ := strings.Cut(text, " ")
	isIf := first == "If" || strings.HasPrefix(first, "Otherwise")
	isNewEvent := read.leading.HasTrigger() && !sharesKind(read.leading, f.stated.when)
	before := f.latest.when.String()
	switch {
	case len(read.orders) == 0 && !isIf:
	case len(read.orders) > 0 && read.orders[0].means != nil:
		f.stated = f.outer.with(logic.Is(read.orders[0].actions[0].Term))
		f.latest = f.stated
	case isFirst && (!isIf || isItem):
		f.stated = f.outer.with(read.leading)
		f.latest = f.stated
	case isNewEvent && !isIf:
		f.stated = f.last.with(read.leading)
		f.latest = f.stated
	case isNewEvent, isFirst && slices.ContainsFunc(read.leading.Literals(), isOption):
		f.latest = f.last.with(read.leading)
	}
	switch {
	case isFirst && isIf:
		f.opening = f.outer.with(read.leading)
	case strings.HasPrefix(first, "Otherwise"):
		f.latest, f.opening = f.last, f.last
	case f.latest.when.String() != before:
		f.opening = f.latest
	}
	if isFirst && !read.leading.IsEmpty() {
		f.cue = first
	}
	f.latest.ofUE = read.mood.ofUE
}

func isOption(l logic.Literal) bool {
	return !l.Negated && (l.Kind == logic.Feature || l.Kind == logic.Other)
}

// denied returns what an "otherwise" after the sentence would deny: its
// condition, and the earlier ones of the paragraph that are about the same message.
func (f *flow) denied(read sentence) logic.Condition {
	if !read.namesMessage || len(f.cases) > 0 && !sharesKind(f.cases[0], read.leading) {
		f.cases = nil
	}
	f.cases = appendRecent(f.cases, read.leading)
	return logic.Or(f.cases...)
}
