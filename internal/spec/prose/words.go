// Package prose divides the English of a standard into sentences and words,
// and a sentence into the spans that state conditions and actions. It knows
// grammar only, and nothing of any protocol.
package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Word is a word or a punctuation mark.
type Word struct {
	Text       string // in lower case
	Raw        string // as written
	Start, End int    // its bytes in the text
	Bracketed  bool   // between parentheses, or one of them
	Quoted     bool   // between double quotation marks, or one of them
}

// Words divides a text. Hyphens, slashes and points within a word belong to
// it, as in "EMM-REGISTERED.NO-IMSI" and "A/Gb", and so does the sign of "#22".
func Words(text string) []Word {
	words := make([]Word, 0, len(text)/5+1)
	depth, quoted := 0, false
	for start := 0; start < len(text); {
		r, size := utf8.DecodeRuneInString(text[start:])
		if unicode.IsSpace(r) {
			start += size
			continue
		}
		end := start + size
		if isWordRune(r) || r == '#' {
			end = wordEnd(text, end)
		}
		raw := text[start:end]
		word := Word{Text: strings.ToLower(raw), Raw: raw, Start: start, End: end, Bracketed: depth > 0, Quoted: quoted}
		switch {
		case r == '"' || r == '“' || r == '”':
			// A mark without its partner must not swallow the rest.
			quoted = !quoted && strings.ContainsAny(text[end:min(len(text), end+maxQuotation)], `"“”`)
			word.Text, word.Quoted = `"`, true
		case r == '(' && !quoted && strings.Contains(text[end:min(len(text), end+maxBrackets)], ")"):
			depth++
			word.Bracketed = true
		case r == ')' && !quoted:
			depth = max(depth-1, 0)
		}
		words = append(words, word)
		start = end
	}
	return words
}

// The longest quotation and the longest text in parentheses, in bytes.
const maxQuotation, maxBrackets = 200, 600

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func wordEnd(text string, end int) int {
	for end < len(text) {
		r, size := utf8.DecodeRuneInString(text[end:])
		if !isWordRune(r) {
			next, _ := utf8.DecodeRuneInString(text[end+size:])
			if !strings.ContainsRune("-/.'_", r) || !isWordRune(next) {
				break
			}
		}
		end += size
	}
	return end
}

// IsMark reports whether the word is punctuation.
func (w Word) IsMark() bool {
	r, _ := utf8.DecodeRuneInString(w.Text)
	return !isWordRune(r) && r != '#'
}

// free reports whether the word takes part in the grammar of its sentence.
func (w Word) free() bool { return !w.Bracketed && !w.Quoted }

// Sentences divides a paragraph.
func Sentences(paragraph string) []string {
	var sentences []string
	start := 0
	words := Words(paragraph)
	for i, word := range words {
		if word.Raw == "NOTE" && word.Start > start { // a note within a list that was joined
			sentences = append(sentences, strings.TrimSpace(paragraph[start:word.Start]))
			start = word.Start
		}
		if word.Text != "." || !word.free() || i == 0 || i+1 == len(words) || abbreviations[words[i-1].Text] {
			continue
		}
		next := words[i+1]
		if first, _ := utf8.DecodeRuneInString(next.Raw); next.Start > word.End && !unicode.IsDigit(first) {
			sentences = append(sentences, strings.TrimSpace(paragraph[start:word.End]))
			start = next.Start
		}
	}
	if rest := strings.TrimSpace(paragraph[start:]); rest != "" {
		sentences = append(sentences, rest)
	}
	return sentences
}

// Set is a set of words.
type Set map[string]bool

// NewSet returns the set of the words in a text.
func NewSet(words string) Set {
	set := Set{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
