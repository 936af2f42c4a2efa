// Package codec reaches the ASN.1 codecs by the name of their protocol, with
// values in X.697 JSON, for the command line and for scenarios.
package codec

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/asn1/x697"
	"github.com/pwslab/pwslab/nas"
)

// Protocol names a top-level ASN.1 type.
type Protocol string

// The protocols.
const (
	S1AP      Protocol = "s1ap"
	SBcAP     Protocol = "sbcap"
	NAS       Protocol = "nas" // the only one that is not ASN.1
	BCCHDLSCH Protocol = "bcch-dl-sch"
	PCCH      Protocol = "pcch"
	ULCCCH    Protocol = "ul-ccch"
	DLCCCH    Protocol = "dl-ccch"
	ULDCCH    Protocol = "ul-dcch"
	DLDCCH    Protocol = "dl-dcch"
)

// ErrProtocol is wrapped where a protocol is unknown, or wrong for the purpose.
var ErrProtocol = errors.New("unknown protocol")

// Protocols returns all protocols.
func Protocols() []Protocol {
	return []Protocol{S1AP, SBcAP, BCCHDLSCH, PCCH, ULCCCH, DLCCCH, ULDCCH, DLDCCH, NAS}
}

// ParseProtocol reads a protocol's name in either case, with or without hyphens.
func ParseProtocol(name string) (Protocol, error) {
	plain := strings.NewReplacer("-", "", "_", "").Replace
	for _, p := range Protocols() {
		if strings.EqualFold(plain(name), plain(string(p))) {
			return p, nil
		}
	}
	return "", unknownProtocol(name)
}

func unknownProtocol(name string) error {
	return fmt.Errorf("%w %q; use s1ap, sbcap, nas, bcch-dl-sch, pcch, ul-ccch, dl-ccch, ul-dcch or dl-dcch", ErrProtocol, name)
}

func (p Protocol) root() (*schema.Type, per.Variant, error) {
	switch p {
	case S1AP:
		return &schema.S1AP, per.Aligned, nil
	case SBcAP:
		return &schema.SBCAP, per.Aligned, nil
	case BCCHDLSCH:
		return &schema.RRC_BCCHDLSCHMessage, per.Unaligned, nil
	case PCCH:
		return &schema.RRC_PCCHMessage, per.Unaligned, nil
	case ULCCCH:
		return &schema.RRC_ULCCCHMessage, per.Unaligned, nil
	case DLCCCH:
		return &schema.RRC_DLCCCHMessage, per.Unaligned, nil
	case ULDCCH:
		return &schema.RRC_ULDCCHMessage, per.Unaligned, nil
	case DLDCCH:
		return &schema.RRC_DLDCCHMessage, per.Unaligned, nil
	}
	return nil, per.Unaligned, unknownProtocol(string(p))
}

// ToJSON decodes a PDU into one line of JSON, without a newline.
func ToJSON(p Protocol, pdu []byte) ([]byte, error) {
	if p == NAS {
		return nas.ToJSON(pdu)
	}
	t, variant, err := p.root()
	if err != nil {
		return nil, err
	}
	return x697.ToJSON(t, variant, pdu)
}

// FromJSON encodes a JSON value. IEs are encoded as they are listed, whatever
// the message's definition says of their presence, order and criticality.
func FromJSON(p Protocol, value []byte) ([]byte, error) {
	if p == NAS {
		return nas.FromJSON(value)
	}
	t, variant, err := p.root()
	if err != nil {
		return nil, err
	}
	return x697.FromJSON(t, variant, value)
}
