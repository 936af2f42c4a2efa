package prose

import (
	"slices"
	"strings"
)

// findMainClauses marks the subject of each modal verb. A sentence without
// one may still give an order in the present tense: "the UE starts the timer".
func (s *splitter) findMainClauses() {
	s.main, s.qualified = map[int]bool{}, map[int]bool{}
	from := 0
	for i := range s.words {
		if modals[s.word(i)] && !s.isRelative(from, i) {
			s.markSubject(s.subjectStart(from, i), i)
			from = i + 1
		}
	}
	startsWithCue := s.isCue(0)
	if len(s.main) > 0 || startsWithCue && s.word(len(s.words)-1) == ":" {
		return
	}
	main := -1
	for i := range s.words {
		if !s.isPresentTense(i) {
			continue
		}
		if start := s.subjectStart(0, i); s.startsMainClause(start, i) && (main < 0 || startsWithCue) {
			main = start // after a condition, the last such clause is the main one
		}
	}
	if main >= 0 {
		s.main[main] = true
		return
	}
	s.findClauseAfterCondition()
}

// findClauseAfterCondition marks what follows "If ...," in a sentence whose verb is of no known kind.
func (s *splitter) findClauseAfterCondition() {
	last := len(s.words) - 1
	if !cues[s.word(0)] || s.word(last) != "." {
		return
	}
	for i := 1; i < last; i++ {
		if s.word(i-1) == "then" || s.word(i-1) == "," && determiners[s.word(i)] && !s.hasConjunctionAfterComma(i) {
			s.main[i] = true
			return
		}
	}
}

// hasConjunctionAfterComma tells that an enumeration goes on after word i.
func (s *splitter) hasConjunctionAfterComma(i int) bool {
	for ; i < len(s.words); i++ {
		if s.word(i) == "," && conjunctions[s.word(i+1)] && determiners[s.word(i+2)] {
			return true
		}
	}
	return false
}

var determiners = NewSet("the a an it this all any no")

func (s *splitter) markSubject(start, modal int) {
	noun := start
	if determiners[s.word(start)] {
		noun++
	}
	next := s.word(noun + 1)
	if actors[s.word(noun)] && modal-noun > 3 && (qualifiers[next] || strings.HasSuffix(next, "ing") || strings.HasSuffix(next, "ed")) {
		s.qualified[start], s.main[modal] = true, true
		return
	}
	s.main[start] = true
}

var qualifiers = NewSet("in that which with not")

// isRelative recognises the second "shall" of "shall drop messages which shall have been ...".
func (s *splitter) isRelative(from, modal int) bool {
	return from > 0 && (s.word(modal-1) == "which" || s.word(modal-1) == "that")
}

func (s *splitter) isPresentTense(i int) bool {
	word, before := s.word(i), i-1
	if adverbs[s.word(before)] {
		before--
	}
	switch word {
	case "is", "are":
		return IsParticiple(s.word(i + 1))
	case "can", "need", "needs":
		return actors[s.word(before)]
	}
	return isThirdPerson(word) && actors[s.word(before)]
}

// startsMainClause reports whether the subject at start is outside the conditions.
func (s *splitter) startsMainClause(start, verb int) bool {
	for i := start; i < verb; i++ {
		if s.isCue(i) || conjunctions[s.word(i)] && i == start {
			return false
		}
	}
	return s.opens(start) || s.word(start-1) == "," || s.word(start-1) == "then"
}

// maxSubject bounds the search for the start of a subject, in words.
const maxSubject = 60

// subjectStart returns the first word of the subject of a verb, or the verb
// itself if the subject is shared with an earlier one or stands before an aside.
func (s *splitter) subjectStart(from, verb int) int {
	if before := s.word(verb - 1); before == "," || conjunctions[before] {
		return verb
	}
	from = max(from, verb-maxSubject)
	article := -1 // the nearest word that could start the subject
	for i := verb - 1; i >= from; i-- {
		word := s.word(i)
		switch {
		case clauseBreaks[word]:
			return i + 1
		case word == "," && !s.listsNouns(i, verb):
			return i + 1
		case article >= 0 && (s.isCue(i) || conjunctions[word] && from > 0 && !s.joinsActors(i)):
			return article // no comma ends the condition, or the earlier clause
		case conjunctions[word] && from > 0 && !s.joinsActors(i):
			return i + 1
		case article < 0 && determiners[word] && !prepositions[s.word(i-1)]:
			article = i
		}
	}
	if from > 0 && article >= 0 {
		return article
	}
	if from > 0 || s.isCue(0) {
		return verb
	}
	return 0
}

var (
	prepositions = NewSet("of in for with by to from on")
	clauseBreaks = NewSet("then ; : otherwise")
)

// joinsActors recognises the "and" of "the UE and the MME".
func (s *splitter) joinsActors(i int) bool {
	return actors[s.word(i-1)] && actors[s.word(i+2)] && s.word(i-2) == "the" && !prepositions[s.word(i-3)]
}

// listsNouns reports whether the comma at i is within a subject, as in "the GUTI, TAI list and eKSI".
func (s *splitter) listsNouns(comma, verb int) bool {
	if comma+1 >= verb {
		return false
	}
	first := s.words[comma+1]
	goesOn := slices.ContainsFunc(s.words[comma+1:verb], func(w Word) bool { return conjunctions[w.Text] })
	return goesOn && first.Raw != first.Text && !actors[first.Text]
}
