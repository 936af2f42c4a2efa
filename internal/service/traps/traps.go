// Package traps sends the alarms of CBCs as SNMP traps, for daemons and for live runs.
package traps

import (
	"errors"
	"fmt"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/snmp"
	"github.com/pwslab/pwslab/node"
)

// maxFailures is small, since one cause makes every trap fail.
const maxFailures = 4

// Traps sends the alarms of the CBCs that have an snmp target.
type Traps struct {
	senders  map[node.Name]*snmp.Sender
	failures chan error
}

// Open prepares to send for the CBCs that run in this process, as local tells.
func Open(net *model.Network, local func(node.Name) bool) (*Traps, error) {
	t := &Traps{senders: map[node.Name]*snmp.Sender{}, failures: make(chan error, maxFailures)}
	for i := range net.CBCs {
		c := &net.CBCs[i]
		if c.SNMP.Target == "" || c.External || !local(c.Name) {
			continue
		}
		sender, err := snmp.NewSender(snmp.Config{Target: c.SNMP.Target, Community: c.SNMP.Community, OnError: t.fail})
		if err != nil {
			return nil, errors.Join(err, t.Close())
		}
		t.senders[c.Name] = sender
	}
	return t, nil
}

// Observe sends a trap if the event raises or clears an alarm. It does not block.
func (t *Traps) Observe(e *node.Event, _ bool) {
	if e.Type != node.Alarm && e.Type != node.AlarmCleared || t.senders[e.Node] == nil {
		return
	}
	err := t.senders[e.Node].Send(snmp.Alarm{
		Kind: snmp.Kind(e.Kind), Cleared: e.Type == node.AlarmCleared,
		Node: string(e.Node), Peer: string(e.Peer), Cell: string(e.Cell), Detail: e.Reason,
	})
	if err != nil {
		t.fail(err)
	}
}

// Failures tells of traps that were not sent. It holds a few, and drops further ones until those are read.
func (t *Traps) Failures() <-chan error { return t.failures }

func (t *Traps) fail(err error) {
	select {
	case t.failures <- fmt.Errorf("an alarm was not sent: %w", err):
	default:
	}
}

// Close ends the senders.
func (t *Traps) Close() error {
	for _, s := range t.senders {
		s.Close()
	}
	return nil
}
