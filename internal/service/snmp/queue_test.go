package snmp

import (
	"errors"
	"testing"

	"github.com/gosnmp/gosnmp"
)

func TestAStuckSenderRefusesInsteadOfBlocking(t *testing.T) {
	stuck := &Sender{queue: make(chan []gosnmp.SnmpPDU, 1)}
	if err := stuck.Send(Alarm{Kind: LinkDown}); err != nil {
		t.Fatal(err)
	}
	if err := stuck.Send(Alarm{Kind: LinkDown}); !errors.Is(err, ErrQueueFull) {
		t.Errorf("with a full queue: %v", err)
	}
}
