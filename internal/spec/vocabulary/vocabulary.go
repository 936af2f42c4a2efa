// Package vocabulary reads the closed vocabularies of a standard from the
// document itself, and recognises their names in a sentence.
package vocabulary

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
)

// Vocabulary holds the names that a standard defines, each in the order of the text.
type Vocabulary struct {
	Messages, Timers, States, Procedures, Counters, Causes, Elements []string

	TimerValues map[string]logic.Range // from the timer tables
	uplinkOnly  map[string]bool
	phrases     phraseTree
	causeTitles map[string]string // "illegal ue" gives "#3"
}

// IsDownlink reports whether the network may send a message.
func (v *Vocabulary) IsDownlink(message string) bool { return !v.uplinkOnly[message] }

// Read collects the vocabulary of a document.
func Read(doc *document.Document) *Vocabulary {
	v := &Vocabulary{TimerValues: map[string]logic.Range{}, uplinkOnly: map[string]bool{}, causeTitles: map[string]string{}}
	for _, clause := range doc.Clauses {
		v.readHeading(clause)
		v.readDefinitions(clause)
	}
	defined := len(v.Messages) > 0
	for _, clause := range doc.Clauses {
		for _, p := range clause.Paragraphs {
			v.readMentions(p.Text, !defined)
		}
	}
	return v
}

// maxNames bounds each vocabulary, and maxNameSize a name, in bytes.
const maxNames, maxNameSize = 5000, 120

// Learn adds a name of a class, unless it is known.
func (v *Vocabulary) Learn(class Class, name string) {
	list := map[Class]*[]string{
		Message: &v.Messages, Timer: &v.Timers, State: &v.States, Procedure: &v.Procedures,
		Counter: &v.Counters, Cause: &v.Causes, Element: &v.Elements,
	}[class]
	if len(*list) == maxNames || len(name) > maxNameSize || !v.phrases.add(name, class, name) {
		return
	}
	*list = append(*list, name)
	switch class {
	case Message:
		v.phrases.add(strings.ReplaceAll(name, " ", ""), class, name) // as in pwslab's events
	case Procedure, Counter:
		v.phrases.add(strings.Replace(name, "updating", "update", 1), class, name)
	default:
	}
}

var (
	statePattern     = regexp.MustCompile(`^[A-Z0-9]{2,}([A-Z0-9 .-]|e[A-Z])*[A-Z]$`)
	procedurePattern = regexp.MustCompile(`^(.+?) [Pp]rocedure( \(.*\))?$`)
)

// readHeading finds the states, which have a heading each, and the procedures.
func (v *Vocabulary) readHeading(clause *document.Clause) {
	parent := clause.Parent
	if parent == nil {
		return
	}
	isState := statePattern.MatchString(clause.Title) && strings.Contains(strings.ToLower(parent.Title), "state")
	if isState && !strings.Contains(parent.Title, "behaviour") {
		v.Learn(State, clause.Title)
	}
	match := procedurePattern.FindStringSubmatch(clause.Title)
	if match != nil && strings.Count(clause.Number, ".") <= 2 && len(strings.Fields(match[1])) <= 6 {
		v.Learn(Procedure, lowerFirst(match[1]))
	}
}

// lowerFirst makes a heading's capital small, but not that of an abbreviation.
func lowerFirst(title string) string {
	if len(title) > 1 && title[1] >= 'a' && title[1] <= 'z' {
		return strings.ToLower(title[:1]) + title[1:]
	}
	return title
}

// readDefinitions reads the definitions of messages, their tables of contents, and the timer tables.
func (v *Vocabulary) readDefinitions(clause *document.Clause) {
	message, inContents := "", false
	for _, p := range clause.Paragraphs {
		key, value, _ := strings.Cut(p.Text, ": ")
		switch {
		case key == "Message type" && value == strings.ToUpper(value):
			message = value
			_, known := v.uplinkOnly[message]
			v.uplinkOnly[message] = !known || v.uplinkOnly[message]
			v.Learn(Message, message)
		case key == "Direction" && !strings.EqualFold(value, "UE to network"):
			v.uplinkOnly[message] = false
		case len(p.Cells) < 2:
			inContents = false
		case strings.EqualFold(p.Cells[1], "Information Element"):
			inContents = true
		case inContents && !timerPattern.MatchString(p.Cells[1]):
			v.Learn(Element, p.Cells[1])
		default:
			v.readTimerRow(p.Cells)
		}
	}
}

var (
	timerPattern      = regexp.MustCompile(`^T\d{3,4}(ext(-mt)?)?\b`)
	timerValuePattern = regexp.MustCompile(`^(?:[Dd]efault )?(\d+(?:\.\d+)?) ?([a-z]+)`)
)

func (v *Vocabulary) readTimerRow(cells []string) {
	timer, value := timerPattern.FindString(cells[0]), timerValuePattern.FindStringSubmatch(cells[1])
	if _, known := v.TimerValues[timer]; timer == "" || value == nil || known {
		return
	}
	if d, ok := Duration(value[1], value[2]); ok {
		v.Learn(Timer, timer)
		v.TimerValues[timer] = logic.Range{Least: d, Most: d}
	}
}

// Duration reads a number with a unit, such as "30" and "minutes", of up to a year.
func Duration(number, unit string) (time.Duration, bool) {
	units := map[string]time.Duration{
		"s": time.Second, "sec": time.Second, "second": time.Second, "min": time.Minute, "minute": time.Minute, "h": time.Hour, "hour": time.Hour,
	}
	size := max(units[unit], units[strings.TrimSuffix(unit, "s")])
	n, err := strconv.ParseFloat(number, 64)
	if err != nil || !(n > 0 && n*size.Hours() <= 366*24) {
		return 0, false
	}
	return time.Duration(n * float64(size)).Round(time.Millisecond), size > 0
}

// readMentions finds the names that no table lists. Messages are among them
// in a standard that does not define each with "Message type:".
func (v *Vocabulary) readMentions(text string, withMessages bool) {
	if !withMessages && !strings.ContainsAny(text, "#3") && !strings.Contains(text, "counter") {
		return
	}
	words := prose.Words(text)
	for i, word := range words {
		switch {
		case word.Raw[0] == 'T' && timerPattern.FindString(word.Raw) == word.Raw:
			v.Learn(Timer, word.Raw)
		case isCause(word.Raw):
			v.readCause(words[i:])
		case word.Text == "counter" && i > 1 && words[i-1].Text == "attempt":
			v.readCounter(words[:i-1])
		case word.Text == "message" && withMessages:
			v.readMessage(words[:i])
		}
	}
}

func isCause(word string) bool {
	return len(word) > 1 && word[0] == '#' && strings.Trim(word[1:], "0123456789") == ""
}

// readCause learns a cause, and its title if one follows.
func (v *Vocabulary) readCause(words []prose.Word) {
	v.Learn(Cause, words[0].Raw)
	if title, size := enclosed(words[1:]); size > 0 && v.causeTitles[title] == "" && len(v.causeTitles) < maxNames {
		v.causeTitles[title] = words[0].Raw
	}
}

// enclosed returns the text between the quotation marks or parentheses with
// which the words start, and how many words that takes.
func enclosed(words []prose.Word) (string, int) {
	if len(words) == 0 {
		return "", 0
	}
	closing := map[string]string{`"`: `"`, "'": "'", "(": ")"}[words[0].Text]
	var inside []string
	for i := 1; closing != "" && i < min(len(words), 20); i++ {
		if words[i].Text == closing {
			return strings.Join(inside, " "), i + 1
		}
		inside = append(inside, words[i].Text)
	}
	return "", 0
}

// readCounter learns the attempt counter of the procedure with which the words end.
func (v *Vocabulary) readCounter(words []prose.Word) {
	for start := max(len(words)-4, 0); start < len(words); start++ {
		if found := v.phrases.longest(words[start:]); found.class == Procedure && found.size == len(words)-start {
			v.Learn(Counter, found.name+" attempt counter")
			return
		}
	}
}

// readMessage learns the run of capitals with which the words end.
func (v *Vocabulary) readMessage(words []prose.Word) {
	var name []string
	for _, word := range slices.Backward(words) {
		if word.IsMark() || word.Raw == word.Text || word.Raw != strings.ToUpper(word.Raw) || word.Raw == "A" || len(name) > 10 {
			break
		}
		name = slices.Insert(name, 0, word.Raw)
	}
	if len(name) > 1 {
		v.Learn(Message, strings.Join(name, " "))
	}
}
