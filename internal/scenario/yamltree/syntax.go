package yamltree

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

func (b *builder) documents(text string) []*ast.DocumentNode {
	start := b.origin
	var tokens token.Tokens
	var file *ast.File
	err := shielded(func() error { tokens = lexer.Tokenize(text); return nil })
	if err == nil {
		b.checkTokens(tokens)
		b.checkTabs(tokens)
		b.cuts = cuts(tokens)
		err = shielded(func() (err error) {
			file, err = parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
			return err
		})
	}
	if syntax, ok := errors.AsType[yaml.Error](err); ok {
		b.syntaxError(b.position(syntax.GetToken(), start), syntax.GetMessage())
	} else if err != nil {
		b.syntaxError(start, err.Error())
	}
	return file.Docs
}

// cuts finds the plain texts that end at a comment such as the #5 of "Go to gate #5".
func cuts(tokens token.Tokens) map[*token.Token]string {
	found := map[*token.Token]string{}
	for _, t := range tokens {
		if p := t.Prev; t.Type == token.CommentType && p != nil && p.Type == token.StringType &&
			p.Position.Line == t.Position.Line && t.Value != "" && t.Value[0] != ' ' {
			found[p] = "#" + t.Value
		}
	}
	return found
}

// shielded turns a panic of the YAML library into an error.
func shielded(f func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("its structure cannot be read (%v)", r)
		}
	}()
	return f()
}

var (
	spacelessColon = regexp.MustCompile(`^[ -]*\w+:\S`)
	bracketedText  = regexp.MustCompile(`^[ -]*\w+: +(\[[^][]*\]|\{[^{}]*\}) *\pL`) // such as text: [TEST] Stay calm.
)

// syntaxError puts the likely cause of the library's complaint into users' words.
func (b *builder) syntaxError(at Position, complaint string) {
	number, culprit := 0, ""
	for line := range strings.Lines(b.text) {
		number++
		if number > at.Line+1 {
			break
		}
		if number == at.Line {
			culprit = line
		}
		if key, _, ok := strings.Cut(line, ":\u00a0"); ok && number >= at.Line-1 {
			FailAt(Position{File: b.file, Line: number, Column: utf8.RuneCountInString(key) + 2}, "a no-break space follows this colon; use a plain space")
		}
		rest := strings.TrimLeft(line, " \t\u00a0\u3000")
		indent := line[:len(line)-len(rest)]
		if i := strings.IndexAny(indent, "\t\u00a0\u3000"); i >= 0 && number >= at.Line-1 && strings.TrimSpace(rest) != "" {
			what := "a tab"
			if indent[i] != '\t' {
				what = "a no-break or wide space"
			}
			FailAt(Position{File: b.file, Line: number, Column: i + 1}, "this line is indented with %s, which YAML forbids; indent with plain spaces", what)
		}
	}
	remedy := "check the indentation, brackets and quotes here"
	switch {
	case strings.Contains(complaint, "mapping value is not allowed"):
		remedy = `put text that holds ": " in quotes, and give keys of one level the same indentation`
	case strings.Contains(complaint, "non-map value") && spacelessColon.MatchString(culprit):
		remedy = "put a space after the colon"
	case strings.Contains(complaint, "reserved character"), bracketedText.MatchString(culprit):
		remedy = "put the text in quotes"
	case strings.Contains(complaint, "escape"):
		remedy = "double the backslash, or use single quotes"
	}
	FailAt(at, "not valid YAML: %s; %s", complaint, remedy)
}
