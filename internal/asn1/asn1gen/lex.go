package asn1gen

import (
	"fmt"
	"strings"
)

type token struct {
	text string
	file string
	line int
}

// fault stops the generator. Generate turns it into an error.
type fault struct{ error }

func failf(format string, args ...any) { panic(fault{fmt.Errorf(format, args...)}) }

func (t token) failf(format string, args ...any) {
	failf("%s:%d: %s", t.file, t.line, fmt.Sprintf(format, args...))
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }
func isWord(c byte) bool  { return isDigit(c) || isUpper(c) || 'a' <= c && c <= 'z' }

// lex splits ASN.1 into its lexical items (X.680 12).
func lex(file, src string) (tokens []token) {
	for i, line := range strings.Split(strings.TrimPrefix(src, "\uFEFF"), "\n") {
		for {
			line = strings.TrimSpace(line)
			if line == "" {
				break
			}
			if comment, ok := strings.CutPrefix(line, "--"); ok {
				_, line, _ = strings.Cut(comment, "--")
				continue
			}
			n := tokenLen(line)
			tokens = append(tokens, token{line[:n], file, i + 1})
			line = line[n:]
		}
	}
	return tokens
}

func tokenLen(s string) int {
	for _, symbol := range []string{"::=", "...", "..", "[[", "]]"} {
		if strings.HasPrefix(s, symbol) {
			return len(symbol)
		}
	}
	if s[0] == '\'' { // such as '0101'B
		return min(strings.IndexByte(s[1:], '\'')+3, len(s))
	}
	if !isWord(s[0]) && s[0] != '&' && s[0] != '-' {
		return 1
	}
	n := 1
	for n < len(s) && (isWord(s[n]) || s[n] == '-' && n+1 < len(s) && isWord(s[n+1])) {
		n++
	}
	return n
}

// stream is a position in a run of tokens.
type stream struct {
	tokens []token
	last   token
}

func (s *stream) done() bool { return len(s.tokens) == 0 }

func (s *stream) peek() string {
	if s.done() {
		return ""
	}
	return s.tokens[0].text
}

func (s *stream) next() token {
	if s.done() {
		s.last.failf("unexpected end after %q", s.last.text)
	}
	s.last, s.tokens = s.tokens[0], s.tokens[1:]
	return s.last
}

func (s *stream) accept(text string) bool {
	if s.peek() != text {
		return false
	}
	s.next()
	return true
}

func (s *stream) expect(texts ...string) {
	for _, text := range texts {
		if t := s.next(); t.text != text {
			t.failf("found %q, want %q", t.text, text)
		}
	}
}

func (s *stream) skipPast(text string) {
	for !s.accept(text) {
		s.next()
	}
}

// braces returns what stands between the next "{" and its partner.
func (s *stream) braces() *stream {
	s.expect("{")
	inner := &stream{tokens: s.tokens, last: s.last}
	for depth := 1; depth > 0; {
		switch s.next().text {
		case "{":
			depth++
		case "}":
			depth--
		}
	}
	inner.tokens = inner.tokens[:len(inner.tokens)-len(s.tokens)-1]
	return inner
}
