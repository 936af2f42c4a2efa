// Package s1ap encodes and decodes S1AP (3GPP TS 36.413), the protocol between
// an eNB and an MME, in aligned PER.
//
// A message is a struct with a field per IE. An optional IE is a pointer, or a
// slice that is nil when the IE is absent. A CHOICE is a struct in which exactly
// one field is set. Start from [Encode] and [Decode].
package s1ap

//go:generate go run ../internal/asn1/asn1gen/cmd/asn1gen -root .. s1ap ../../shared/asn1/s1ap
