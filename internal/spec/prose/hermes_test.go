package prose_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// score counts words.
type score struct{ right, found, wanted int }

func (s *score) add(found, wanted bool) {
	if found {
		s.found++
	}
	if wanted {
		s.wanted++
	}
	if found && wanted {
		s.right++
	}
}

func (s score) f1() float64 { return 2 * float64(s.right) / float64(s.found+s.wanted) }

var tagPattern = regexp.MustCompile(`</?\w+>`)

// untag returns the words of a tagged line, and the innermost condition or action around each.
func untag(line string) (words, tags []string) {
	open := []string{""}
	for field := range strings.FieldsSeq(tagPattern.ReplaceAllString(line, " $0 ")) {
		switch field {
		case "<condition>", "<action>", "<control>", "<start_state>", "<end_state>":
			open = append(open, field)
		case "</condition>", "</action>", "</control>", "</start_state>", "</end_state>":
			open = open[:max(len(open)-1, 1)]
		default:
			words, tags = append(words, field), append(tags, open[len(open)-1])
		}
	}
	return words, tags
}

// covered tells which words lie in one of the spans, which come in the order of the text.
func covered(t *testing.T, words, spans []string) []bool {
	text := strings.Join(words, " ")
	inSpan := make([]bool, len(text))
	from := 0
	for _, span := range spans {
		at := strings.Index(text[from:], span)
		if at < 0 {
			t.Fatalf("%q is not a substring of its paragraph", span)
		}
		for i := range len(span) {
			inSpan[from+at+i] = true
		}
		from += at + len(span)
	}
	result := make([]bool, len(words))
	at := 0
	for i, word := range words {
		result[i] = inSpan[at]
		at += len(word) + 1
	}
	return result
}

// The rules were tuned on the first half of the lines; the second half was held out.
func TestSpansAgreeWithTheHermesTags(t *testing.T) {
	data, err := os.ReadFile(testenv.Shared(t, "nas", "yardsticks", "hermes-clauses-1-5.txt"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(string(data), "\n")
	for _, part := range []struct {
		name  string
		lines []string
	}{{"tuned", lines[:len(lines)/2]}, {"held out", lines[len(lines)/2:]}, {"all", lines}} {
		var conditions, actions score
		for _, line := range part.lines {
			words, tags := untag(line)
			labels := prose.Label(strings.Join(words, " "))
			inCondition, inAction := covered(t, words, labels.Conditions), covered(t, words, labels.Actions)
			for i, tag := range tags {
				conditions.add(inCondition[i], tag == "<condition>")
				actions.add(inAction[i], tag == "<action>")
			}
		}
		t.Logf("%s: F1 %.3f for conditions %+v, %.3f for actions %+v", part.name, conditions.f1(), conditions, actions.f1(), actions)
		if conditions.f1() < 0.87 || actions.f1() < 0.82 {
			t.Errorf("%s: want at least 0.87 and 0.82", part.name)
		}
	}
}
