package extract

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
)

func (s sentence) bareVerb() string {
	if n := len(s.orders); n > 0 && s.orders[n-1].verb != nil {
		return s.orders[n-1].verb[0].Text
	}
	return ""
}

func givesOrders(b block) bool {
	return strings.HasPrefix(b.Text, "#") || slices.ContainsFunc(b.children, givesOrders) ||
		len(b.Text) <= maxSentence && slices.ContainsFunc(prose.Split(b.Text), func(s prose.Span) bool {
			return s.Role == prose.Action && (s.IsOrder() || b.Marker == "" || s.Words[0].Start > 0)
		})
}

// listCondition joins the items of a list with the "and" or "or" that ends one of them.
func (r *reader) listCondition(items []block) logic.Condition {
	join := logic.Or
	var parts []logic.Condition
	for _, b := range items {
		if len(b.Text) > maxSentence || b.Marker == "" && items[0].Marker != "" {
			continue
		}
		words := r.vocabulary.Tokens(prose.Words(b.Text))
		if n := len(words); n > 0 && (words[n-1].Text == "and" || words[n-1].Text == "or") {
			if words[n-1].Text == "and" && len(b.children) == 0 {
				join = logic.And
			}
			words = words[:n-1]
		}
		c := r.condition(words)
		if len(b.children) > 0 {
			c = logic.And(c, r.listCondition(b.children))
		}
		if label, ok := strings.CutSuffix(b.Marker, ")"); ok {
			if r.listedOptions[r.clause] == nil {
				r.listedOptions[r.clause] = map[string]logic.Condition{}
			}
			r.listedOptions[r.clause][label] = c.Keep(func(t logic.Term) bool { return t.Kind == logic.Feature })
		}
		if !c.IsEmpty() {
			parts = append(parts, c)
		}
	}
	if len(parts) == 0 {
		return logic.Condition{}
	}
	if events := slices.DeleteFunc(slices.Clone(parts), func(c logic.Condition) bool { return !c.HasTrigger() }); len(events) == len(parts) {
		return logic.Or(parts...) // "A, B and C" only enumerates them, since two events never coincide
	}
	return join(parts...)
}

// namedCases reads "for the cases b, c and d", which refers to the items of the clause.
func (r *reader) namedCases(words tokens) (cases logic.Condition, rest tokens, ok bool) {
	start := slices.IndexFunc(words, func(t vocabulary.Token) bool { return t.Text == "cases" || t.Text == "case" || t.Text == "items" })
	if start < 1 || start > 2 || start+1 == len(words) || len(words[start+1].Text) > 2 || len(words[start+1].Text) == 0 {
		return logic.Condition{}, nil, false
	}
	if words[start+1].Text == "of" {
		return logic.Condition{}, nil, false
	}
	end := slices.IndexFunc(words, func(t vocabulary.Token) bool { return t.Text == "if" || t.Text == "after" || t.Text == "upon" })
	switch {
	case end < 0:
		end = len(words)
	case end < start: // "if case a applies" is an ordinary condition
		return logic.Condition{}, nil, false
	}
	items, isElsewhere := r.items, false
	if i := indexOfClass(words[:end], vocabulary.Number); i > 0 && words[i-1].Text == "subclause" {
		items, isElsewhere = r.listedOptions[words[i].Names[0]], true
	}
	var parts []logic.Condition
	for i := start + 1; i < end; i++ {
		previous := words[i-1].Text
		if c, known := items[words[i].Text]; known && (i == start+1 || previous == "," || previous == "and") {
			parts = append(parts, c)
		}
	}
	if isElsewhere && (len(parts) == 0 || slices.ContainsFunc(parts, logic.Condition.IsEmpty)) {
		return logic.Condition{}, words[end:], true
	}
	return logic.Or(parts...), words[end:], true
}
