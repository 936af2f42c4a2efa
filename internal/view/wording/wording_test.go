package wording

import (
	"strings"
	"testing"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/node"
)

func TestEveryTypeHasWordsThatAreSafeToPrint(t *testing.T) {
	const hostile = "\x1b[2J\n"
	for _, typ := range node.Types() {
		if phrases[typ] == nil {
			t.Errorf("%s has no entry in phrases", typ)
			continue
		}
		p := new(Describer).Describe(&node.Event{
			Type: typ, Peer: hostile, Message: hostile, Cause: hostile, Warning: hostile, Kind: hostile, WarningType: hostile,
			Text: hostile, Reason: hostile, Pool: hostile, Cell: hostile, Failed: 1, FailedENBs: []node.Name{hostile},
		})
		if p.Text == "" || p.Tone == "" || strings.ContainsAny(p.Text, "\x1b\n%") {
			t.Errorf("%s is worded %q", typ, p)
		}
	}
}

func TestDescribe(t *testing.T) {
	var d Describer
	d.Name(cbs.Reference{MessageID: 4370}, "old")
	for _, c := range []struct {
		event node.Event
		want  Phrase
	}{
		{node.Event{Type: node.SIB12, MessageID: 4371, Segment: 2}, Phrase{"reads SIB12 of warning 4371, from segment 2", Plain}},
		{node.Event{At: 100, Type: node.Submitted, Warning: "flood", MessageID: 4371}, Phrase{"sends flood (identifier 4371, serial 0x0000)", Strong}},
		{node.Event{At: 200, Type: node.Submitted, Request: node.Stop, MessageID: 4371}, Phrase{"stops flood", Strong}},
		{node.Event{At: 1380, Type: node.Alert, Kind: "cmas", MessageID: 4371}, Phrase{"ALERT flood (cmas) after 1.280 s", Good}},
		{node.Event{At: 1380, Type: node.Alert, Kind: "cmas", MessageID: 4370}, Phrase{"ALERT old (cmas)", Good}},
		{node.Event{Type: node.Confirmed, Request: node.Stop, MessageID: 4371}, Phrase{"0 cells confirmed the stop of flood", Warn}},
		{node.Event{Type: node.Recv, Peer: "mme", Message: "StopWarningResponse", Cause: "message-accepted"}, Phrase{"gets StopWarningResponse from mme", Plain}},
		{node.Event{Type: node.Send, Peer: "cbc", Message: "StopWarningResponse", Cause: "unspecifed-error"}, Phrase{"sends StopWarningResponse to cbc: unspecifed-error", Bad}},
		{node.Event{Type: node.Recv, Peer: "mme"}, Phrase{"gets undecodable bytes from mme", Bad}},
		{node.Event{Type: node.Notice, Reason: "dials 127.0.0.1 over udp"}, Phrase{"note: dials 127.0.0.1 over udp", Plain}},
		{node.Event{Type: "handover"}, Phrase{"handover", Plain}},
	} {
		if got := d.Describe(&c.event); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestOldWarningsAreForgotten(t *testing.T) {
	var d Describer
	for serial := range cbs.SerialNumber(maxWarnings + 1) {
		d.Describe(&node.Event{Type: node.Submitted, Warning: "flood", Serial: serial})
	}
	oldest := d.Describe(&node.Event{Type: node.SIB10, Serial: 0})
	next := d.Describe(&node.Event{Type: node.SIB10, Serial: 1})
	if oldest.Text != "reads SIB10 of warning 0" || next.Text != "reads SIB10 of flood" {
		t.Errorf("got %q and %q", oldest, next)
	}
}
