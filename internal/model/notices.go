package model

import (
	"slices"
	"strings"
)

// An AddressNotice is the start of a notice that only tells where a node
// listens or dials. The views show such notices as routine. A notice in the
// event log has no field but its reason, so writers and readers share these words.
type AddressNotice string

// The notices about addresses. Stored logs hold these words, so they do not change.
const (
	NoticeListens    AddressNotice = "listens for"
	NoticeDials      AddressNotice = "dials"
	NoticeControlAPI AddressNotice = "control API at"
)

// IsAddressNotice reports whether a notice's reason begins with an [AddressNotice].
func IsAddressNotice(reason string) bool {
	return slices.ContainsFunc([]AddressNotice{NoticeListens, NoticeDials, NoticeControlAPI}, func(start AddressNotice) bool {
		return strings.HasPrefix(reason, string(start)+" ")
	})
}

// RefusedNotice begins the notice of an MME that refuses a request which came from no CBC. The cause follows.
const RefusedNotice = "refused with "
