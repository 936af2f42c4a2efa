// Package sbcap encodes and decodes SBc-AP (3GPP TS 29.168), the protocol
// between a Cell Broadcast Centre and an MME, in aligned PER.
//
// A message is a struct with a field per IE, those of protocolExtensions too.
// An optional IE is a pointer, or a slice that is nil when the IE is absent. A
// CHOICE is a struct in which exactly one field is set. Start from [Encode] and
// [Decode].
package sbcap

//go:generate go run ../internal/asn1/asn1gen/cmd/asn1gen -root .. sbcap ../../shared/asn1/sbcap
