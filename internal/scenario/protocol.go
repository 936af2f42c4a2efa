package scenario

import "github.com/pwslab/pwslab/node"

func encodeValue(v *value, _ node.Protocol) []byte {
	v.Failf("value is not read yet; use hex")
	return nil
}
func causeName(v *value, _ []node.Protocol) string { return v.Word("a cause") }
func ieName(v *value, _ []node.Protocol) string    { return v.Word("an IE") }
func ruleName(v *value) string                     { return v.Word("a rule") }
func messageName(v *value, p []node.Protocol) (string, []node.Protocol) {
	return v.Word("a message"), p
}
func ieMatches(v *value, _ []node.Protocol, _ string) []Match {
	v.Failf("ies is not read yet")
	return nil
}
