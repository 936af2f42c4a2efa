package yamltree

import (
	"regexp"
	"strings"

	"github.com/goccy/go-yaml/token"
)

var (
	idleTabs = regexp.MustCompile(`(?m)^ *\t[ \t]*$|^\t[ \t]*(#)`)
	innerTab = regexp.MustCompile(`\S *\t[ \t]*\S`)
)

// withoutIdleTabs drops the tabs of blank lines and before comments, which YAML allows and the library refuses.
func withoutIdleTabs(text string) string {
	if !strings.Contains(text, "\t") {
		return text
	}
	return idleTabs.ReplaceAllString(text, "$1")
}

// checkTabs refuses a tab within a value where the library would misread it:
// it drops one from plain text, and for one in double quotes it skips a later character.
func (b *builder) checkTabs(tokens token.Tokens) {
	inBlock := false
	for _, t := range tokens {
		misread := t.Type != token.SingleQuoteType && t.Type != token.CommentType && !inBlock
		if misread && strings.Contains(t.Origin, "\t") && innerTab.MatchString(t.Origin) {
			FailAt(b.position(t, Position{File: b.file, Line: 1, Column: 1}), `a tab stands within this value; use a space, or write \t between double quotes`)
		}
		if t.Type != token.CommentType {
			inBlock = t.Type == token.LiteralType || t.Type == token.FoldedType
		}
	}
}
