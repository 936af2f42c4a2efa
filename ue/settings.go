package ue

import (
	"cmp"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// SearchList is what the handsets of a country listen to (TS 23.041 9.4.1.2.2).
// They drop an identifier that is in none of the first three lists.
type SearchList struct {
	// AlwaysOn cannot be switched off, DefaultOn can, and DefaultOff can be switched on.
	AlwaysOn, DefaultOn, DefaultOff []cbs.MessageID
	// LanguageFiltered are shown only in the handset's language, or if they name none.
	LanguageFiltered []cbs.MessageID
	// Language is that of a handset whose [Settings] name none.
	Language string
	// SecondLanguage, if set, is the only one in which handsets show what is filtered.
	SecondLanguage string
}

// Settings are what sets one handset apart from others in its country.
type Settings struct {
	// Language is a tag such as "en" or "pt-BR".
	Language string `json:"language,omitempty"`
	// OptOut are identifiers that the user has switched off.
	OptOut []cbs.MessageID `json:"opt_out,omitempty"`
	// Channels are identifiers that the user has switched on. With 4355 the UE
	// is one "designed for testing purposes", which shows ETWS tests.
	Channels []cbs.MessageID `json:"channels,omitempty"`
	// IgnoreHome and IgnoreVisited are the two bits of the USIM's file EF PWS
	// (TS 23.041 9.1.3.1). The home network is the one that the IMSI starts with.
	IgnoreHome    bool `json:"ignore_home,omitempty"`
	IgnoreVisited bool `json:"ignore_visited,omitempty"`
	// FixTime is how long the UE takes to find its position, each time that it needs it.
	FixTime lte.Duration `json:"fix_time_ms,omitempty"`
}

var noSettings Settings

// The identifiers that each operator defines for its own subscribers (TS 23.041 9.4.1.2.2).
const firstOperatorID, lastOperatorID cbs.MessageID = 0xA000, 0xAFFF

// Locked reports whether a user cannot switch an identifier off. With a nil
// list, those are the two that TS 23.041 calls "not settable by MMI".
func (l *SearchList) Locked(id cbs.MessageID) bool {
	if l == nil {
		return id.LocalLanguage() == cbs.Presidential
	}
	return slices.Contains(l.AlwaysOn, id)
}

// identifierReason says why the UE drops a warning for its identifier, or is empty.
// test is set for an ETWS warning whose primary notification has that type.
func (c *Config) identifierReason(id cbs.MessageID, test bool, serving lte.PLMN) string {
	s, list := c.Settings, c.SearchList
	switch {
	case s.IgnoreHome && c.isHome(serving):
		return node.SuppressedHome
	case s.IgnoreVisited && !c.isHome(serving):
		return node.SuppressedVisited
	case list != nil && id >= firstOperatorID && id <= lastOperatorID && !c.isHome(serving):
		return node.SuppressedOperator
	case (test || id == cbs.ETWSTest) && !slices.Contains(s.Channels, cbs.ETWSTest):
		return node.SuppressedTest
	case list.Locked(id):
		return ""
	case slices.Contains(s.OptOut, id):
		return node.SuppressedOptedOut
	case list == nil, slices.Contains(list.DefaultOn, id), slices.Contains(s.Channels, id):
		return ""
	case slices.Contains(list.DefaultOff, id):
		return node.SuppressedOffByDefault
	}
	return node.SuppressedNotListened
}

func (c *Config) isHome(plmn lte.PLMN) bool {
	return c.IMSI.BelongsTo(plmn)
}

// acceptsLanguage applies the language filter (TS 23.041 9.4.2.2.4). It holds
// even for an identifier that is always on.
func (c *Config) acceptsLanguage(m *message) bool {
	own := c.Settings.Language
	filtered := m.MessageID != m.MessageID.LocalLanguage()
	second := ""
	if list := c.SearchList; list != nil {
		own = cmp.Or(own, list.Language)
		filtered = slices.Contains(list.LanguageFiltered, m.MessageID)
		second = list.SecondLanguage
	}
	switch {
	case !filtered:
		return true
	case second != "" && !cbs.SameLanguage(own, second):
		return false
	case own == "":
		return true
	}
	language := m.decode().language // what cannot be read names none
	return language == "" || cbs.SameLanguage(own, language)
}
