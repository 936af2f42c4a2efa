package report

import (
	"bytes"
	"errors"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// entry is a line of the log with the few fields that decide whether it is
// shown. Most lines of a large log are not, and are never parsed further.
type entry struct {
	rundir.Line
	at         lte.Time
	node, peer node.Name
	typ        node.Type
}

// A filter tells by its type and its node whether a line can matter.
type filter func(typ node.Type, name []byte) bool

func everyLine(node.Type, []byte) bool { return true }

// scan calls visit for each line of the log that is wanted, and perhaps others. A last line that is torn is left out.
func scan(log *rundir.EventLog, wanted filter, visit func(*entry) error) (torn bool, _ error) {
	text, err := log.Reader()
	if err != nil {
		return false, err
	}
	var en entry
	for line, err := range rundir.ReadLines(text, log.Name) {
		if errors.Is(err, rundir.ErrTorn) {
			return true, nil
		}
		if err != nil {
			return false, err
		}
		en.Line = line
		en.peer = ""
		name, rest, ok := en.peek()
		if ok && !wanted(en.typ, name) {
			continue
		}
		en.node = node.Name(name)
		if !ok || !en.peekPeer(rest) {
			e, err := line.Event()
			if err != nil {
				return false, err
			}
			en.at, en.node, en.peer, en.typ = e.At, e.Node, e.Peer, e.Type
		}
		if err := visit(&en); err != nil {
			return false, err
		}
	}
	return false, nil
}

// peek is a shortcut for a line that is laid out as [node.Event.AppendJSON] writes
// it, and whose names need no escapes. For any other it reports false, and scan
// parses the line in full: the order of the fields affects only the speed.
func (en *entry) peek() (name, rest []byte, ok bool) {
	rest, ok = bytes.CutPrefix(en.Text, []byte(`{"t_ms":`))
	const maxDigits = 18
	digits := 0
	for en.at = 0; digits < min(len(rest), maxDigits) && '0' <= rest[digits] && rest[digits] <= '9'; digits++ {
		en.at = 10*en.at + lte.Time(rest[digits]-'0')
	}
	_, rest, hasTime := cutString(rest[digits:], `,"time":"`)
	name, rest, hasNode := cutString(rest, `,"node":"`)
	typ, rest, hasType := cutString(rest, `,"event":"`)
	head := en.Text[:len(en.Text)-len(rest)]
	if !ok || digits == 0 || !hasTime || !hasNode || !hasType || bytes.IndexByte(head, '\\') >= 0 {
		return nil, nil, false
	}
	if string(typ) != string(en.typ) { // else the string of the line before serves
		en.typ = node.Type(typ)
	}
	return name, rest, true
}

// peekPeer goes on where peek stopped.
func (en *entry) peekPeer(rest []byte) bool {
	if en.typ.IsRadio() {
		return true
	}
	// Inside a string the quotes would be escaped, so this can only be the key.
	i := bytes.Index(rest, []byte(`,"peer":`))
	if i < 0 {
		return true
	}
	peer, _, ok := cutString(rest[i:], `,"peer":"`)
	en.peer = node.Name(peer)
	return ok && bytes.IndexByte(peer, '\\') < 0
}

// cutString returns the text between a key at the start and the next quote.
func cutString(text []byte, key string) (value, rest []byte, ok bool) {
	if len(text) < len(key) || string(text[:len(key)]) != key {
		return nil, nil, false
	}
	text = text[len(key):]
	end := bytes.IndexByte(text, '"')
	if end < 0 {
		return nil, nil, false
	}
	return text[:end], text[end+1:], true
}

// aboutUE is [wording.AboutUE]. It parses only the lines that may be S1AP.
func (en *entry) aboutUE() bool {
	if en.typ != node.Send && en.typ != node.Recv {
		return en.typ.IsSignalling()
	}
	e, err := en.Event()
	return err == nil && wording.AboutUE(e)
}
