// Package rrc encodes and decodes the RRC messages (3GPP TS 36.331) that an LTE
// cell broadcasts, in unaligned PER: system information in a [BCCHDLSCHMessage]
// and paging in a [PCCHMessage].
//
// An optional component is a pointer, or a slice that is nil when the component
// is absent. A CHOICE is a struct in which exactly one field is set.
package rrc

//go:generate go run ../internal/asn1/asn1gen/cmd/asn1gen -root .. rrc ../../shared/asn1/rrc
