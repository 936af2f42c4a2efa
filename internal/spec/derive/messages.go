package derive

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/reason"
)

// How the parts of a message are written in a scenario.
var (
	protections = map[reason.Protection]string{
		reason.Protected: "protected", reason.Plain: "plain", reason.Unciphered: "unciphered",
		reason.BadMAC: "bad_mac", reason.Replayed: "replay", reason.OldContext: "old_context",
	}
	flaws = map[string]string{
		logic.AUTNMAC: "autn_mac", logic.SQN: "stale_sqn", logic.SeparationBit: "separation_bit",
		logic.HashMME: "hash_mme", logic.Capabilities: "capabilities",
	}
	sentFields = map[string]string{
		"T3346": "t3346: " + logic.Duration(reason.SentTimerValue), "T3402": "t3402: " + logic.Duration(reason.SentTimerValue),
		"IMSI": "type: imsi", "IMEI": "type: imei", "IMEISV": "type: imeisv", "EIA0": "integrity: eia0",
		reason.ReattachRequired: "type: reattach_required", reason.ReattachNotRequired: "type: reattach_not_required",
	}
	shownFields = map[string]string{
		"IMSI": "identity: {imsi: present}", "IMEI": "identity: {imei: present}", "IMEISV": "identity: {imeisv: present}",
		logic.GUTI: "identity: {guti: present}", logic.KeySetID: "ksi: {not: 7}", reason.NoKey: "ksi: 7",
		"AUTS": "auts: present", reason.ReplayedContainer: "replayed_message: present",
	}
)

// messageName writes ATTACH REQUEST as AttachRequest.
func messageName(name string) string {
	var b strings.Builder
	for word := range strings.FieldsSeq(name) {
		if word != "GUTI" && word != "EMM" && word != "ESM" {
			word = word[:1] + strings.ToLower(word[1:])
		}
		b.WriteString(word)
	}
	return b.String()
}

// sendNAS returns the value of a send_nas step.
func sendNAS(m reason.Message) string {
	keys := []string{"ue: ue-1", "message: " + messageName(m.Name)}
	var fields []string
	if m.Cause != "" {
		fields = append(fields, "cause: "+strings.TrimPrefix(m.Cause, "#"))
	}
	for _, part := range slices.Concat(m.Carries, m.Indicates) {
		if part == "IMEISV" && m.Name == reason.SecurityModeCommand {
			fields = append(fields, "imeisv_request: 1")
		} else if sentFields[part] != "" { // the MME adds the others by itself
			fields = append(fields, sentFields[part])
		}
	}
	if len(fields) > 0 && m.Protection != reason.Replayed {
		keys = append(keys, "fields: {"+strings.Join(fields, ", ")+"}")
	}
	if m.Flaw != "" {
		keys = append(keys, "alter: "+flaws[m.Flaw])
	}
	return "{" + strings.Join(append(keys, "protection: "+protections[m.Protection]), ", ") + "}"
}

// received returns the keys of an expectation that the MME gets a message.
func received(sent reason.Sent) string {
	keys := "node: mme-a, event: nas_recv, peer: ue-1, message: " + messageName(sent.Name)
	var fields []string
	if sent.Cause != "" {
		fields = append(fields, "cause: "+strings.TrimPrefix(sent.Cause, "#"))
	}
	for _, part := range sent.Shows {
		if part == "IMEISV" && sent.Name != reason.IdentityResponse {
			fields = append(fields, "imeisv: present")
		} else {
			fields = append(fields, shownFields[part])
		}
	}
	if len(fields) > 0 {
		keys += ", fields: {" + strings.Join(fields, ", ") + "}"
	}
	return keys
}
