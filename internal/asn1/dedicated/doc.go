// Package dedicated encodes and decodes the RRC messages (TS 36.331) of one UE's
// connection, on the common and the dedicated control channel.
//
// It has what Release 8 needs for setup, security, capabilities, bearers, NAS
// transfer and release, and no more, since all of it would slow the build.
// Extension additions are skipped. A field marked "opaque" only tells that the
// component is there: nothing after it can be decoded, and it cannot be encoded.
// Package codec reads and writes the whole of every message, from tables.
package dedicated

//go:generate go run ../asn1gen/cmd/asn1gen -root ../../.. dedicated ../../../../shared/asn1/rrc
