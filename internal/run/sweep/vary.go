package sweep

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/internal/view/sweepview"
)

const varyFlag = "--vary"

// ParseAxes reads texts of the form PATH=A,B,C. Fixed are the overrides of every run.
func ParseAxes(texts []string, fixed []scenario.Override) ([]sweepview.Axis, error) {
	lists, err := scenario.ParseOverrides(varyFlag, texts)
	if err != nil {
		return nil, err
	}
	var axes []sweepview.Axis
	for i, list := range lists {
		axis := sweepview.Axis{Path: list.Path, Values: split(list.Value)}
		problem := ""
		switch {
		case list.Within("seed"):
			problem = "use --seeds N for several seeds, and --set seed=N for the first of them"
		case slices.ContainsFunc(slices.Concat(fixed, lists[:i]), func(earlier scenario.Override) bool { return earlier.Within(list.Path) }):
			problem = "this would undo what another --vary or --set gives; give all values of a path in one --vary"
		case len(axis.Values) > maxCombinations:
			problem = fmt.Sprintf("there are more than %d values", maxCombinations)
		case slices.Contains(axis.Values, ""):
			problem = `a value is missing; give them as A,B,C, and an empty text as ""`
		case len(slices.Compact(slices.Sorted(slices.Values(axis.Values)))) < len(axis.Values):
			problem = "a value is given twice; put a text that has commas in quotes"
		}
		if problem != "" {
			return nil, fmt.Errorf("%s %s: %s", varyFlag, textfile.Excerpt(list.Path), problem)
		}
		axes = append(axes, axis)
	}
	return axes, nil
}

// split cuts at the commas that are outside brackets and quotes. As in YAML,
// only a quote at the start of a value opens a text, so an apostrophe does no harm.
func split(list string) (values []string) {
	start, depth := 0, 0
	atValue := true
	for i := 0; i < len(list); i++ {
		c := list[i]
		switch {
		case c == ' ':
			continue
		case (c == '"' || c == '\'') && atValue:
			i = closingQuote(list, i)
		case (c == '[' || c == '{') && (atValue || depth > 0):
			depth++
		case (c == ']' || c == '}') && depth > 0:
			depth--
		case c == ',' && depth == 0:
			values = append(values, strings.TrimSpace(list[start:i]))
			start = i + 1
		}
		atValue = c == ',' || depth > 0 && strings.IndexByte("[{:", c) >= 0
	}
	return append(values, strings.TrimSpace(list[start:]))
}

// closingQuote returns open itself for a quote that is never closed.
func closingQuote(text string, open int) int {
	quote := text[open]
	for i := open + 1; i < len(text); i++ {
		switch {
		case quote == '"' && text[i] == '\\', quote == '\'' && strings.HasPrefix(text[i:], "''"):
			i++
		case text[i] == quote:
			return i
		}
	}
	return open
}
