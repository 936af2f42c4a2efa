package prose

import "slices"

// Role is what a span does in its sentence.
type Role uint8

// The roles.
const (
	Statement Role = iota // describes, or continues a list of conditions
	Condition
	Action
)

// Span is a run of words with one role.
type Span struct {
	Role  Role
	Words []Word
	// Joined tells that "and", "or" or a semicolon precedes the span. A
	// condition that is joined governs what follows it, not what came before.
	Joined bool
}

// Text returns the span as written in the sentence that it came from.
func (s Span) Text(sentence string) string {
	return sentence[s.Words[0].Start:s.Words[len(s.Words)-1].End]
}

// IsOrder reports whether the span has a modal verb or starts with a verb, and so is more than a description.
func (s Span) IsOrder() bool {
	verb := slices.IndexFunc(s.Words, func(w Word) bool { return !adverbs[w.Text] })
	return verb >= 0 && verbs[s.Words[verb].Text] && (verb+1 == len(s.Words) || !nounsAfter[s.Words[verb+1].Text]) ||
		slices.ContainsFunc(s.Words, func(w Word) bool { return modals[w.Text] && w.free() })
}

// maxWords bounds the work on one sentence. A longer one is left whole.
const maxWords = 1000

// Split divides a sentence, or an item of a list, into spans.
func Split(sentence string) []Span {
	s := splitter{words: Words(sentence)}
	if len(s.words) > maxWords {
		return []Span{{Words: s.words}}
	}
	s.findMainClauses()
	role, start := Statement, 0
	var spans []Span
	for i := range s.words {
		next := s.roleAt(i, role, start)
		if next == role && !s.main[i] {
			continue
		}
		spans = s.appendSpan(spans, role, start, i)
		role, start = next, i
	}
	return s.appendSpan(spans, role, start, len(s.words))
}

type splitter struct {
	words     []Word
	main      map[int]bool // the words at which a main clause starts
	qualified map[int]bool // the words at which a subject such as "a UE that supports ..." starts, which is a condition
	hasAction bool         // so far
}

// word returns the word at i, or "" if there is none that counts for the grammar.
func (s *splitter) word(i int) string {
	if i < 0 || i >= len(s.words) || !s.words[i].free() {
		return ""
	}
	return s.words[i].Text
}

// roleAt returns the role of word i, which follows a span that began at start.
func (s *splitter) roleAt(i int, role Role, start int) Role {
	switch {
	case s.isCue(i) && (role != Condition || i == start):
		return Condition
	case s.qualified[i]:
		return Condition
	case s.main[i], role != Action && s.isOrder(i):
		s.hasAction = true
		return Action
	case role == Condition && s.hasAction && s.word(i-1) == "," && s.isAside(start, i):
		return Action
	}
	return role
}

func (s *splitter) isCue(i int) bool {
	word, next := s.word(i), s.word(i+1)
	if next == "the" {
		next = s.word(i + 2)
	}
	if word == "once" && (s.word(i-1) == "most" || s.word(i-1) == "only" || s.word(i-1) == "than" || next == "at") {
		return false
	}
	return cues[word] || cuePhrases[[2]string{word, next}] || openingCues[word] && s.opens(i) && !s.isAdverbial(i)
}

// isAdverbial recognises "in addition" and "in order to", which state no condition.
func (s *splitter) isAdverbial(i int) bool {
	return s.word(i) == "in" && (s.word(i+1) == "addition" || s.word(i+1) == "order")
}

// opens reports whether only adverbs precede word i in its sentence, or since a semicolon.
func (s *splitter) opens(i int) bool {
	for adverbs[s.word(i-1)] || s.word(i-1) == "," && adverbs[s.word(i-2)] {
		i--
	}
	return i == 0 || s.word(i-1) == ";" || s.word(i) == "otherwise"
}

// isOrder reports whether word i is a verb that has no subject of its own, as
// in "if ..., stop the timer" and "..., if running, and send the message".
func (s *splitter) isOrder(i int) bool {
	isTerse := len(s.main) == 0 && (s.word(i-1) == "," || s.word(i-1) == "otherwise") && isThirdPerson(s.word(i))
	if !verbs[s.word(i)] && !isTerse || nounsAfter[s.word(i+1)] {
		return false
	}
	before := i - 1
	for adverbs[s.word(before)] && s.word(before) != "then" {
		before--
	}
	word := s.word(before)
	return before < 0 || word == "," || word == "then" || word == "otherwise" || conjunctions[word] && s.hasAction && s.word(i+1) != "to"
}

// nounsAfter show that the word before them is no verb, as in "attach procedure".
var nounsAfter = NewSet("procedure procedures type request reject accept attempt status of is was message complete containing due")

// isAside recognises a short condition between commas, such as "if running".
func (s *splitter) isAside(start, end int) bool {
	return end-start <= 5 && s.word(start-1) == "," && !s.isCue(end) && !conjunctions[s.word(end)]
}

func (s *splitter) appendSpan(spans []Span, role Role, start, end int) []Span {
	isLink := func(i int) bool {
		word := s.word(i)
		return conjunctions[word] || word == "then" || word != "" && s.words[i].IsMark()
	}
	for start < end && isLink(start) {
		start++
	}
	for start < end && isLink(end-1) {
		end--
	}
	if start == end {
		return spans
	}
	before := start - 1
	if s.word(before) == "," {
		before--
	}
	joined := conjunctions[s.word(before)] || s.word(before) == ";"
	return append(spans, Span{Role: role, Words: slices.Clip(s.words[start:end]), Joined: joined})
}
