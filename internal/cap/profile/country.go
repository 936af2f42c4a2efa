package profile

import (
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbs"
)

// Country is a profile: how a country turns CAP messages into warnings, and what its handsets listen to.
type Country struct {
	Code string // such as "de", or the path of the user's own file
	Name string
	// Sources say where the facts come from, and Unconfirmed which of them no source bears out.
	Sources, Unconfirmed []string

	CAP      Settings
	Handsets *Handsets // nil if they listen to everything
}

// Handsets is how a country's handsets are set up when they are sold. They
// drop a message whose identifier is in none of the first three lists.
type Handsets struct {
	// AlwaysOn are the identifiers that the user cannot switch off.
	AlwaysOn []cbs.MessageID
	// DefaultOn are those that the user may switch off, and DefaultOff those that the user must switch on.
	DefaultOn, DefaultOff []cbs.MessageID
	// LanguageFiltered are shown only if the message is in the handset's language, or names no language.
	LanguageFiltered []cbs.MessageID
	// Language is that of a handset for which none is given.
	Language string
	// SecondLanguage, if set, is the only language in which a filtered message is ever shown.
	SecondLanguage string
	// TriggerInterval is how often a CBC sends geo-fencing triggers. It is 0 where the country uses none.
	TriggerInterval time.Duration
}

// Listens reports whether a handset with its factory settings takes messages
// with that identifier. A nil Handsets listens to everything.
func (h *Handsets) Listens(id cbs.MessageID) bool {
	return h == nil || slices.Contains(h.AlwaysOn, id) || slices.Contains(h.DefaultOn, id)
}
