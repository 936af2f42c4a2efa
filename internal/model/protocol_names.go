package model

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// CauseName returns the ASN.1 name of a cause in one of the protocols. An
// SBc-AP cause is an integer, and may also be given by its number.
func CauseName(at Key, text string, protocols []node.Protocol) (string, error) {
	if slices.Contains(protocols, node.SBcAP) {
		causes := &schema.SBCAP_Cause
		if number, err := spelling.ParseUint(text); err == nil {
			if last := slices.Max(causes.Numbers); number > uint64(last) {
				return "", mistakef(at, "%s cannot be %s; use 0 to %d", at, textfile.Excerpt(text), last)
			}
			return causes.ValueName(int64(number)), nil
		}
		if spelling.Fold(text) == spelling.Fold("unspecified-error") {
			return "unspecifed-error", nil // as the ASN.1 of TS 29.168 spells it
		}
	}
	return asn1Name(at, "cause", text, protocols, codec.CauseNames)
}

// IEName returns the ASN.1 name, without "id-", of an IE in one of the protocols.
func IEName(at Key, text string, protocols []node.Protocol) (string, error) {
	return asn1Name(at, "IE", text, protocols, codec.IENames)
}

// MessageName returns the name under which the log shows a message, and those of the protocols that have it.
func MessageName(at Key, text string, protocols []node.Protocol) (string, []node.Protocol, error) {
	logged := func(p codec.Protocol) []string { return append(codec.MessageNames(p), codec.Unknown, codec.Malformed) }
	name, err := asn1Name(at, "message", text, protocols, logged)
	lacksIt := func(p node.Protocol) bool { return !slices.Contains(logged(codec.Protocol(p)), name) }
	return name, slices.DeleteFunc(slices.Clone(protocols), lacksIt), err
}

func asn1Name(at Key, what, text string, protocols []node.Protocol, list func(codec.Protocol) []string) (string, error) {
	text = strings.TrimPrefix(strings.TrimSpace(text), "id-")
	names := namesIn(protocols, list)
	if _, ok := spelling.Pick(text, names); !ok {
		if name, elsewhere := spelling.Pick(text, namesIn(ProtocolNames(), list)); elsewhere {
			return "", mistakef(at, "this is about %s, which has no %s %s; %s", protocols[0], what, name, spelling.Hint(text, slices.Values(names)))
		}
	}
	return Choose(at, what, text, names)
}

func namesIn(protocols []node.Protocol, list func(codec.Protocol) []string) (names []string) {
	for _, p := range protocols {
		names = append(names, list(codec.Protocol(p))...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
