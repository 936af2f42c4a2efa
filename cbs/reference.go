package cbs

// Reference is the pair that tells one warning from another on every
// interface: its Message Identifier and its Serial Number (TS 23.041 9.3.1, 9.3.3).
type Reference struct {
	MessageID MessageID
	Serial    SerialNumber
}
