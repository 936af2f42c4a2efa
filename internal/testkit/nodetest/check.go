package nodetest

import (
	"reflect"
	"strings"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// Equal fails unless two values are the same. An empty slice equals nil.
func Equal[V any](t T, what string, got, want V) {
	t.Helper()
	if reflect.DeepEqual(got, want) {
		return
	}
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Fatalf("%s (-want +got):\n%s", what, diff)
	}
}

// GiveAnything hands the core arbitrary bytes and checks what holds for all
// input: it sends only regular messages, and it never answers an Error
// Indication (TS 36.413 10.5).
func (l *Link) GiveAnything(t T, pdu []byte) {
	t.Helper()
	l.Sent = nil
	l.Give(t, pdu)
	code := s1ap.ProcedureErrorIndication
	if l.protocol == node.SBcAP {
		code = sbcap.ProcedureErrorIndication
	}
	if len(pdu) >= 2 && pdu[0]>>5 == 0 && pdu[1] == byte(code) {
		None(t, l)
	}
	Take[any](t, l)
}

// NothingUnsent fails if the core built a message that it could not encode.
func NothingUnsent(t T, env *Env) {
	t.Helper()
	for _, e := range env.Events {
		if e.Type == node.Notice && strings.HasPrefix(e.Reason, peer.Unsent) {
			t.Fatalf("%s", e.Reason)
		}
	}
}
