package vocabulary

import "github.com/pwslab/pwslab/internal/spec/prose"

// phraseTree finds the longest name with which a run of words starts.
type phraseTree struct {
	next  map[string]*phraseTree
	names map[Class]string // the same words may name a message and a procedure
}

type phrase struct {
	class Class
	name  string
	size  int // in words
}

// add reports whether the wording is new to its class.
func (t *phraseTree) add(wording string, class Class, name string) bool {
	words := prose.Words(wording)
	for _, word := range words {
		if t.next == nil {
			t.next = map[string]*phraseTree{}
		}
		if t.next[word.Text] == nil {
			t.next[word.Text] = &phraseTree{}
		}
		t = t.next[word.Text]
	}
	if len(words) == 0 || t.names[class] != "" {
		return false
	}
	if t.names == nil {
		t.names = map[Class]string{}
	}
	t.names[class] = name
	return true
}

func (t *phraseTree) longest(words []prose.Word) phrase {
	var found phrase
	for i, word := range words {
		t = t.next[word.Text]
		if t == nil {
			break
		}
		if class := t.classOf(words[:i+1], words[i+1:]); class != Plain {
			found = phrase{class, t.names[class], i + 1}
		}
	}
	return found
}

// classOf decides what the words of this node name, by their capitals and by the word that follows.
func (t *phraseTree) classOf(words, rest []prose.Word) Class {
	next := ""
	if len(rest) > 0 {
		next = rest[0].Text
	}
	last := words[len(words)-1]
	has := func(class Class) bool { return t.names[class] != "" }
	switch {
	case has(Element) && (next == "ie" || next == "information" || len(words) > 3 && !has(Message)):
		return Element
	case has(Message) && next != "procedure" && (last.Raw != last.Text || next == "message" || last.Text != "request" && len(words) > 1):
		return Message
	}
	for _, class := range []Class{Timer, Cause, State, Counter, Procedure} {
		if has(class) && (class != Procedure || next != "type" && next != "result") {
			return class
		}
	}
	return Plain
}
