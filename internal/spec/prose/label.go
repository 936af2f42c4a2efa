package prose

import (
	"regexp"
	"slices"
	"strings"
)

// Labels are the conditions and the actions of a paragraph, as substrings of it.
type Labels struct {
	Conditions []string `json:"conditions"`
	Actions    []string `json:"actions"`
}

// Label finds the conditions and actions of a paragraph, into which the items
// of its lists may have been joined.
func Label(paragraph string) Labels {
	labels := Labels{Conditions: []string{}, Actions: []string{}}
	for _, sentence := range Sentences(paragraph) {
		labels.addSentence(sentence)
	}
	return labels
}

func (l *Labels) addSentence(sentence string) {
	parts := items(sentence)
	listRole := Statement // what the lead-in makes of the items
	if itemMarker.MatchString(sentence) && len(parts) == 1 {
		listRole = Condition // an item that stands alone and orders nothing names a case
	}
	for _, item := range parts {
		spans := Split(item)
		if len(spans) == 0 {
			continue
		}
		leadsIn := strings.HasSuffix(item, ":")
		if len(parts) == 1 && listRole == Statement && !leadsIn && onlyDescribes(spans) {
			return
		}
		for _, span := range spans {
			switch roleInList(span, spans, listRole) {
			case Condition:
				l.Conditions = append(l.Conditions, span.Text(item))
			case Action:
				l.Actions = append(l.Actions, span.Text(item))
			case Statement:
			}
		}
		if last := spans[len(spans)-1]; leadsIn && last.Role != Statement {
			listRole = last.Role
		}
	}
}

// onlyDescribes reports whether a sentence has neither an action nor an "if" or the like.
func onlyDescribes(spans []Span) bool {
	return !slices.ContainsFunc(spans, func(s Span) bool {
		return s.Role == Action || s.Role == Condition && cues[s.Words[0].Text]
	})
}

// roleInList gives an item that has no modal verb of its own the role of its lead-in.
func roleInList(span Span, item []Span, listRole Role) Role {
	switch {
	case span.Role == Statement && len(span.Words) == 1:
		return Statement
	case span.Role == Statement && listRole != Statement && len(item) > 1 && item[len(item)-1].Role == Action:
		return Condition
	case span.Role == Statement:
		return listRole
	case span.Role == Action && listRole == Condition && !span.IsOrder():
		return Condition
	}
	return span.Role
}

var itemMarker = regexp.MustCompile(`(?:^|[:;,.]|\band|\bor)(\s*(?:^|\s)(?:-|[a-z]{1,3}\)|\d{1,2}[)>])\s+)`)

// items divides a sentence at the markers of a list, and drops them.
func items(sentence string) []string {
	var parts []string
	start := 0
	for _, match := range itemMarker.FindAllStringSubmatchIndex(sentence, -1) {
		if match[2] > start {
			parts = append(parts, sentence[start:match[2]])
		}
		start = match[3]
	}
	return append(parts, sentence[start:])
}
