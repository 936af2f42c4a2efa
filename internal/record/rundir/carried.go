package rundir

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"

	"github.com/pwslab/pwslab/node"
)

// A daemon's event log can go on in a new file. That file begins with a notice
// whose field "carried" repeats the earlier events that still hold: the settings
// and broadcasts of each cell, and where each UE is.
const (
	continuedReason = "the log goes on from an earlier file"
	carriedKey      = `,"carried":[`
)

// carried holds those events, by node.
type carried map[node.Name][]node.Event

func isCarried(e *node.Event) bool {
	switch e.Type {
	case node.CellConfig, node.BroadcastStart, node.BroadcastEnd, node.Camped, node.Detached, node.Heal:
		return true
	}
	return e.Type == node.Fault && e.Kind == "loss"
}

// add keeps an event for which isCarried holds, and drops those that it outdates.
func (c carried) add(e node.Event) {
	outdated := func(old node.Event) bool {
		switch e.Type {
		case node.CellConfig:
			return true
		case node.BroadcastEnd:
			return old.Type == node.BroadcastEnd || old.Type == node.BroadcastStart && old.SIB == e.SIB && old.Reference() == e.Reference()
		case node.Camped, node.Detached:
			return old.Type != node.Fault
		case node.Fault, node.Heal:
			return old.Type == node.Fault
		}
		return false
	}
	events := slices.DeleteFunc(c[e.Node], outdated)
	if e.Type != node.Heal {
		events = append(events, e)
	}
	if len(events) == 0 {
		delete(c, e.Node)
	} else {
		c[e.Node] = events
	}
}

// header returns the first line of a new file. last is the event before it.
func (c carried) header(last *node.Event) []byte {
	notice := node.Event{At: last.At, Wall: last.Wall, Node: node.Lab, Type: node.Notice, Reason: continuedReason}
	line := notice.AppendJSON(nil)
	line = append(line[:len(line)-1], carriedKey...)
	for _, name := range slices.Sorted(maps.Keys(c)) {
		for _, e := range c[name] {
			if len(line) < MaxLine/2 {
				line = append(e.AppendJSON(line), ',')
			}
		}
	}
	return append(bytes.TrimSuffix(line, []byte(",")), "]}\n"...)
}

// Carried returns the events that a line repeats, and whether it is the first line of a continued log.
func Carried(line []byte) (events []node.Event, continued bool) {
	var header struct {
		Carried *[]node.Event `json:"carried"`
	}
	if json.Unmarshal(line, &header) != nil || header.Carried == nil {
		return nil, false
	}
	return *header.Carried, true
}
