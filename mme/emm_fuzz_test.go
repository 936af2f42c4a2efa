package mme_test

import (
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/nas"
)

// moves are what a UE, its eNB or a tester can do next. Each may use some octets.
var moves = []func(h *handset, octets []byte){
	func(h *handset, octets []byte) { h.give(append([]byte{0x07}, octets...)) },
	func(h *handset, octets []byte) {
		h.give(must(h.context.Protect(nas.Ciphered, append([]byte{0x07}, octets...))))
	},
	func(h *handset, octets []byte) {
		h.give(must(h.context.Protect(nas.Ciphered, append([]byte{0x02}, octets...))))
	},
	func(h *handset, octets []byte) {
		h.give(append([]byte{0xC7}, octets...))
		h.Redact(h.link, append([]byte{0, 12}, octets...))
	},
	func(h *handset, octets []byte) {
		request := attachRequest([]nas.Identity{{IMSI: imsi}, {GUTI: &h.guti}, {GUTI: &foreignGUTI}, {IMEI: "490154203237518"}}[len(octets)%4])
		if len(octets)&4 != 0 {
			request.Type = nas.EmergencyAttach
		}
		if len(octets)&8 != 0 {
			h.send(nas.Integrity, request)
		} else {
			h.plain(request)
		}
	},
	func(h *handset, _ []byte) { h.answer() },
	func(h *handset, _ []byte) { h.plain(&nas.AuthenticationFailure{Cause: nas.MACFailure}) },
	func(h *handset, _ []byte) { h.plain(&nas.IdentityResponse{Identity: nas.Identity{IMSI: imsi}}) },
	func(h *handset, octets []byte) {
		h.send(nas.CipheredNewContext, &nas.SecurityModeComplete{ReplayedMessage: octets})
	},
	func(h *handset, _ []byte) { h.complete() },
	func(h *handset, octets []byte) {
		h.tac = lte.TAC(1 + len(octets)%2)
		h.update(nas.TAUpdating, len(octets) > 1)
	},
	func(h *handset, _ []byte) { h.requestService() },
	func(h *handset, octets []byte) {
		h.send(nas.SecurityHeader(1+len(octets)%2), &nas.DetachRequest{Type: nas.EPSDetach, SwitchOff: len(octets) > 1, Identity: nas.Identity{GUTI: &h.guti}})
	},
	func(h *handset, _ []byte) { h.connected = false },
	func(h *handset, octets []byte) { h.Run(lte.Duration(len(octets)*len(octets)) * lte.Second) },
	func(h *handset, _ []byte) { _ = h.Release(imsi) },
	func(h *handset, _ []byte) { _ = h.Page(imsi) },
	func(h *handset, octets []byte) { _ = h.Detach(imsi, len(octets) > 0) },
	func(h *handset, _ []byte) { _ = h.ReallocateGUTI(imsi) },
	func(h *handset, _ []byte) { _ = h.Hold(imsi, "") },
	func(h *handset, _ []byte) { _ = h.Resume(imsi) },
	func(h *handset, octets []byte) {
		names := nas.Names(nas.Downlink)
		kinds := []mme.Protection{"", mme.Plain, mme.Protected, mme.BadMAC, mme.OldContext, mme.Replay}
		if len(octets) > 1 {
			_ = h.Send(imsi, mme.Probe{Message: names[int(octets[0])%len(names)], Protection: kinds[int(octets[1])%len(kinds)]})
		}
	},
}

// FuzzEMM plays any moves. The MME must send only what encodes, and afterwards let the subscriber attach.
func FuzzEMM(f *testing.F) {
	for move := range byte(len(moves)) {
		f.Add([]byte{move, 2, 0x53, 0, 13, 0, 4, 1, 0, move, 0, 5, 0, 8, 0, 9, 0})
		f.Add([]byte{19, 0, 13, 0, 4, 4, 0, 0, 0, 0, move, 2, 3, 0, 20, 0, 6, 0, 8, 0, move, 0, 14, 3, 0, 0, 0})
	}
	f.Fuzz(func(t *testing.T, script []byte) {
		h := newHandset(t, nas.EIA2, nas.EIA0)
		h.attach()
		for range 64 {
			if len(script) < 2 {
				break
			}
			size := min(int(script[1])%64, len(script)-2)
			moves[int(script[0])%len(moves)](h, script[2:2+size])
			script = script[2+size:]
			h.take()
		}
		h.ok(h.Resume(imsi))
		_ = h.Release(imsi) // it may be idle already
		h.Run(5 * lte.Minute)
		h.take()
		h.connected, h.context = false, nil
		h.attach()
		h.isRegistered(true)
		nodetest.NothingUnsent(t, h.Env)
	})
}
