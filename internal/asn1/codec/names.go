package codec

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

func (p Protocol) messages() (rows schema.Set) {
	if t := p.pdu(); t != nil {
		for _, kind := range t.Fields {
			rows = append(rows, kind.Type.Set...)
		}
	}
	return rows
}

// MessageNames returns the protocol's messages, sorted, as s1ap.Name and
// sbcap.Name spell them: the ASN.1 name without hyphens.
func MessageNames(p Protocol) (names []string) {
	if t, variant, err := p.root(); err == nil && variant == per.Unaligned {
		return sortedSet(rrcMessages(t.Fields[0].Type))
	}
	for _, row := range p.messages() {
		names = append(names, messageName(&row))
	}
	return sortedSet(names)
}

func messageName(row *schema.Row) (name string) {
	for part := range strings.SplitSeq(row.TypeName, "-") {
		name += strings.ToUpper(part[:1]) + part[1:]
	}
	return name
}

// IENames returns every Name that IEs can give for the protocol, sorted.
func IENames(p Protocol) (names []string) {
	for _, message := range p.messages() {
		ies, extensions := ap.Sets(&message)
		for _, row := range slices.Concat(ies, extensions) {
			names = append(names, row.Name)
		}
	}
	return sortedSet(names)
}

// CauseNames returns the ASN.1 names of the protocol's causes, sorted. For S1AP
// they are those of all groups, such as "unknown-PLMN".
func CauseNames(p Protocol) (names []string) {
	switch p {
	case S1AP:
		for _, group := range schema.S1AP_Cause.Fields {
			names = append(names, group.Type.Names...)
		}
	case SBcAP:
		names = append(names, schema.SBCAP_Cause.Names...)
	case ULCCCH:
		names = append(names, schema.RRC_EstablishmentCause.Names...)
	case DLDCCH:
		names = append(names, schema.RRC_ReleaseCause.Names...)
	}
	return sortedSet(names)
}

func sortedSet(names []string) []string {
	slices.Sort(names)
	return slices.Compact(names)
}
