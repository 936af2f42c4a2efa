package yamltree

import (
	"iter"
	"strings"
)

// shape tells how a collection is written.
type shape struct {
	kind     Kind
	brackets string        // of a flow collection
	body     piece         // within them
	entries  iter.Seq[int] // the length of each, with its comma
}

func shapeOf(p piece) *shape {
	switch {
	case strings.HasPrefix(p.text, "["):
		return flowShape(p, Sequence, "[]")
	case strings.HasPrefix(p.text, "{"):
		return flowShape(p, Mapping, "{}")
	case blockItem.MatchString(p.text):
		return &shape{kind: Sequence, body: p, entries: blockEntries(p, blockItem.MatchString)}
	case blockKey.MatchString(p.text):
		isKey := func(line string) bool { return blockKey.MatchString(line) && !blockItem.MatchString(line) }
		return &shape{kind: Mapping, body: p, entries: blockEntries(p, isKey)}
	}
	return nil
}

func (s *shape) checkCount() {
	count := 0
	for range s.entries {
		count++
	}
	if s.kind == Mapping && s.brackets == "" && count > MaxKeys {
		tooManyKeys(s.body.Position)
	}
	if count > MaxItems {
		FailAt(s.body.Position, "the list has more than %d items; describe a large network with fleets or a cell_plan", MaxItems)
	}
}

// blockEntries cuts before each line that is indented as the first entry is, and starts another.
func blockEntries(p piece, starts func(line string) bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		length := 0
		for line := range strings.Lines(p.text) {
			rest := strings.TrimLeft(line, " ")
			if indent := len(line) - len(rest); length > 0 && indent == p.Column-1 && starts(rest) {
				if !yield(length + indent) {
					return
				}
				length = -indent
			}
			length += len(line)
		}
		yield(length)
	}
}

func flowShape(p piece, kind Kind, brackets string) *shape {
	body := p.from(1)
	end := flowEntryEnd(body.text, 0)
	for end < len(body.text) && body.text[end] == ',' {
		end = flowEntryEnd(body.text, end+1)
	}
	if end == len(body.text) || body.text[end] != brackets[1] {
		if strings.Count(p.text, brackets[:1])-strings.Count(p.text, brackets[1:]) > MaxDepth {
			tooDeep(p.Position)
		}
		FailAt(p.Position, "not valid YAML: this %c is not closed; check the brackets and quotes", brackets[0])
	}
	if body.from(end+1).content().text != "" {
		return nil
	}
	body = body.upTo(end)
	return &shape{kind: kind, brackets: brackets, body: body, entries: func(yield func(int) bool) {
		for start := 0; start < end; {
			next := min(flowEntryEnd(body.text, start)+1, end)
			if !yield(next - start) {
				return
			}
			start = next
		}
	}}
}

// flowEntryEnd returns the place of the comma or bracket that ends the entry at i, or the text's length.
func flowEntryEnd(text string, i int) int {
	depth, inPlain := 0, false
	for ; i < len(text); i++ {
		switch c := text[i]; {
		case c == '#' && (i == 0 || text[i-1] <= ' '):
			for i+1 < len(text) && text[i+1] != '\n' {
				i++
			}
		case (c == '"' || c == '\'') && !inPlain:
			i = closingQuote(text, i)
		case depth == 0 && (c == ',' || c == ']' || c == '}'):
			return i
		case c == '[' || c == '{':
			depth++
			inPlain = false
		case c == ']' || c == '}':
			depth--
		case c == ',' || c == ':' && (!inPlain || i+1 < len(text) && text[i+1] <= ' '):
			inPlain = false
		case (c == '&' || c == '!') && !inPlain: // a property, after which the value has yet to start
			for i+1 < len(text) && text[i+1] > ' ' && !strings.ContainsAny(text[i+1:i+2], ",[]{}") {
				i++
			}
		case c > ' ':
			inPlain = true
		}
	}
	return len(text)
}

// closingQuote needs no care for a doubled single quote, which reads as two texts in a row.
func closingQuote(text string, open int) int {
	for i := open + 1; i < len(text); i++ {
		if text[i] == text[open] {
			return i
		}
		if text[i] == '\\' && text[open] == '"' {
			i++
		}
	}
	return len(text)
}
