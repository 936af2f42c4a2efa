package report

import (
	"bytes"
	"errors"
	"strconv"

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

// scan calls visit for each line of the log. A last line that is torn is left out.
func scan(log *rundir.EventLog, visit func(*entry) error) (torn bool, _ error) {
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
		if !en.peek() {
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
func (en *entry) peek() bool {
	rest, ok := bytes.CutPrefix(en.Text, []byte(`{"t_ms":`))
	end := bytes.IndexByte(rest, ',')
	if !ok || end < 0 {
		return false
	}
	at, err := strconv.ParseUint(string(rest[:end]), 10, 62)
	rest = rest[end:]
	next := func(key string) (value []byte, ok bool) {
		after, found := bytes.CutPrefix(rest, []byte(key))
		end := bytes.IndexByte(after, '"')
		if !found || end < 0 || bytes.IndexByte(after[:end], '\\') >= 0 {
			return nil, false
		}
		rest = after[end+1:]
		return after[:end], true
	}
	_, hasTime := next(`,"time":"`)
	name, hasNode := next(`,"node":"`)
	typ, hasType := next(`,"event":"`)
	if err != nil || !hasTime || !hasNode || !hasType {
		return false
	}
	en.at = lte.Time(at)
	if string(name) != string(en.node) {
		en.node = node.Name(name)
	}
	if string(typ) != string(en.typ) { // else the string of the line before serves
		en.typ = node.Type(typ)
	}
	if en.typ.IsRadio() || en.typ == node.Duplicate {
		return true
	}
	// Inside a string the quotes would be escaped, so this can only be the key.
	if i := bytes.Index(rest, []byte(`,"peer":`)); i >= 0 {
		rest = rest[i:]
		peer, ok := next(`,"peer":"`)
		en.peer = node.Name(peer)
		return ok
	}
	return true
}

// aboutUE is [wording.AboutUE]. It parses only the lines that may be S1AP.
func (en *entry) aboutUE() bool {
	if en.typ != node.Send && en.typ != node.Recv {
		return en.typ.IsSignalling()
	}
	e, err := en.Event()
	return err == nil && wording.AboutUE(e)
}
