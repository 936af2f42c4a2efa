package yamltree

import (
	"strings"

	"github.com/goccy/go-yaml/token"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Limits of a file. They are checked before the YAML library spends time or
// memory in proportion to them.
const (
	MaxFileSize = 16 << 20
	MaxDepth    = 64
	MaxValues   = 2_000_000 // keys, values and items, with aliases expanded
	MaxKeys     = 10_000    // of one mapping
	MaxItems    = 200_000   // of one list

	MaxSmallValues = 200_000 // of a request
)

// TooLarge returns the error for a file beyond [MaxFileSize].
func TooLarge(file string) *Error {
	return &Error{Position: Position{File: file, Line: 1, Column: 1},
		Message: "the file is larger than " + textfile.Size(MaxFileSize) + "; describe a large network with fleets or a cell_plan"}
}

func tooDeep(at Position) {
	FailAt(at, "values are nested more than %d deep; check the brackets and the indentation", MaxDepth)
}

// marksIn bounds the number of tokens by counting the marks that can end one.
func marksIn(text string) (marks int) {
	for i := range len(text) {
		switch text[i] {
		case '\n', ',', ':', '[', ']', '{', '}', '&', '*', '!', '?', '"', '\'':
			marks++
		case ' ':
			if i > 0 && text[i-1] == '-' {
				marks++
			}
		}
	}
	return marks
}

func (b *builder) checkText() {
	marks, number := 0, 0
	for line := range strings.Lines(b.text) {
		number++
		marks += marksIn(line)
		if marks > MaxValues {
			FailAt(Position{File: b.file, Line: number, Column: 1}, "the file holds more than %d values; describe a large network with fleets or a cell_plan", MaxValues)
		}
	}
}

// addItem bounds the items of all lists together, as one of two bytes takes a whole node.
func (b *builder) addItem(list, item *Node) {
	const bytesPerItem = 20
	b.items++
	if b.items > MaxItems+len(b.text)/bytesPerItem {
		item.Failf("the lists have too many items in all; the limit is %d, and one more for every %d bytes of the file", MaxItems, bytesPerItem)
	}
	list.Items = append(list.Items, item)
}

func tooManyKeys(at Position) {
	FailAt(at, "more than %d keys stand at one level; split the file", MaxKeys)
}

// checkTokens bounds nesting and the keys of a block mapping, since the parser recurses on both.
func (b *builder) checkTokens(tokens token.Tokens) {
	type level struct{ column, keys int }
	var blocks []level
	flow, properties := 0, 0
	for _, t := range tokens {
		at := b.position(t, Position{File: b.file, Line: 1, Column: 1})
		switch t.Type {
		case token.TagType, token.AnchorType:
			properties++
		case token.SequenceStartType, token.MappingStartType:
			flow++
		case token.SequenceEndType, token.MappingEndType:
			flow = max(flow-1, 0)
		case token.CollectEntryType:
			properties = 0
		case token.SequenceEntryType, token.MappingKeyType, token.MappingValueType:
			properties = 0
			column := t.Position.Column
			if t.Type == token.MappingValueType {
				if flow > 0 {
					break
				}
				if t.Prev != nil {
					column = t.Prev.Position.Column
				}
			}
			for len(blocks) > 0 && blocks[len(blocks)-1].column > column {
				blocks = blocks[:len(blocks)-1]
			}
			if len(blocks) == 0 || blocks[len(blocks)-1].column < column {
				blocks = append(blocks, level{column: column})
			}
			top := &blocks[len(blocks)-1]
			if t.Type != token.SequenceEntryType {
				top.keys++
				if top.keys > MaxKeys {
					tooManyKeys(at)
				}
			}
		}
		if flow+len(blocks)+properties > 2*MaxDepth {
			tooDeep(at)
		}
	}
}
