// Package spelling reads names and numbers as people type them, and suggests
// the name that a wrong one may have meant.
package spelling

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Fold drops what does not tell keys or names of values apart: letter case,
// hyphens, underscores and spaces.
func Fold(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, s)
}

// Pick returns the choice that s spells exactly, or else the first that it spells loosely.
func Pick[S ~string](s string, choices []S) (S, bool) {
	if slices.Contains(choices, S(s)) {
		return S(s), true
	}
	s = Fold(s)
	for _, c := range choices {
		if Fold(string(c)) == s {
			return c, true
		}
	}
	return "", false
}

// Choose is [Pick] with an error that offers a [Hint]. What names the choices, as in "event".
func Choose[S ~string](what, text string, choices []S) (S, error) {
	c, ok := Pick(text, choices)
	if !ok {
		return "", fmt.Errorf("unknown %s %s; %s", what, textfile.Quote(text), Hint(text, slices.Values(choices)))
	}
	return c, nil
}

// Hint tells what would be right instead of a wrong word: the nearest choice
// if one is near, or else the first choices.
func Hint[S ~string](wrong string, choices iter.Seq[S]) string {
	if near, ok := Nearest(wrong, choices); ok {
		return "did you mean " + textfile.Quote(string(near)) + "?"
	}
	const most = 24
	var names []string
	for c := range choices {
		if len(names) == most {
			return "use one of " + strings.Join(names, ", ") + ", ..."
		}
		names = append(names, textfile.Excerpt(string(c)))
	}
	switch len(names) {
	case 0:
		return "there is none to choose from"
	case 1:
		return "the only one is " + names[0]
	}
	return "use one of " + strings.Join(names, ", ")
}

// Nearest returns the first of the choices that are fewest slips away from a
// word, unless that is too many for a typing mistake.
func Nearest[S ~string](wrong string, choices iter.Seq[S]) (S, bool) {
	word := []rune(Fold(textfile.Excerpt(wrong)))
	var best, container S
	limit := max(1, len(word)/3) + 1
	for c := range choices {
		folded := Fold(string(c))
		if container == "" && len(word) >= 4 && strings.Contains(folded, string(word)) {
			container = c
		}
		other := []rune(folded)
		if max(len(word)-len(other), len(other)-len(word)) >= limit {
			continue
		}
		if d := distance(word, other); d < limit {
			best, limit = c, d
		}
	}
	if best == "" {
		best = container
	}
	return best, best != ""
}

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	width := len(b) + 1
	rows := make([]int, 3*width)
	older, old, row := rows[:width], rows[width:2*width], rows[2*width:]
	for j := range old {
		old[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, old, row = old, row, older
	}
	return old[len(b)]
}
