// Package profile holds a country's profile: the settings by which a network
// turns CAP messages into warnings, and what handsets listen to. It is apart
// from package cap so that the model needs no XML reader.
package profile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
)

// DefaultRepeat is the repetition period, for which CAP has no field.
const DefaultRepeat = 60 * time.Second

// maxRepeat is the largest Extended Repetition Period (TS 36.413).
const maxRepeat = 131071 * time.Second

// TooLong says what becomes of a text that does not fit in 15 pages, or in the profile's limit.
type TooLong string

// The choices. The empty one is Refuse.
const (
	Refuse  TooLong = "refuse"
	Shorten TooLong = "shorten"
)

// Choices lists the choices.
func (TooLong) Choices() []string { return []string{string(Refuse), string(Shorten)} }

// Settings says how a network turns CAP messages into warnings. The zero value holds the defaults.
type Settings struct {
	// Profile and Handsets are those of the [Country] that the settings come from, if any.
	Profile  string
	Handsets *Handsets

	// Report asks the MME for scheduled and cancelled area indications.
	Report bool
	// ETWS sends earthquakes and tsunamis as ETWS warnings.
	ETWS bool
	// AllowNationwide sends an info that states no area to every cell.
	AllowNationwide bool
	// Repeat is the repetition period, in whole seconds.
	Repeat  time.Duration
	TooLong TooLong
	// Language is the local language. Without it, that is the first of
	// LocalLanguages that the alert has, or else the language of its first info.
	Language       string
	LocalLanguages []string
	// AdditionalLanguages, if not empty, are the only ones that go out beside the local language.
	AdditionalLanguages []string
	// MaxCharacters limits a text, and SourceLimits the text of a source, whose name is in lower case. 0 is no limit.
	MaxCharacters int
	SourceLimits  map[string]int
	// TextSources lists where to look for the text: "description", "instruction",
	// "headline", "event", or a parameter's name. See [DefaultTextSources].
	TextSources []string
	// StripHTML turns HTML in the text into plain text.
	StripHTML bool
	// DefaultMessageID is for alerts that no rule covers; 0 means public safety.
	DefaultMessageID cbs.MessageID
	// RefuseUnmatched refuses those alerts instead.
	RefuseUnmatched bool
	// Rules choose the Message Identifier. Nil stands for [DefaultRules].
	Rules []Rule
	// Block keeps an info with one of these parameters off the air.
	Block []Parameter
	// NoCoordinates sends an info with one of these parameters without Warning Area Coordinates.
	NoCoordinates []Parameter
	// ShapeLimits bound the Warning Area Coordinates.
	ShapeLimits geo.Limits
}

// DefaultTextSources returns the order in which the text is looked for: the
// parameters of the US and Canadian profiles, then CAP's own elements.
func DefaultTextSources() []string {
	return []string{"CMAMlongtext", "CMAMtext", "layer:SOREM:2.0:WirelessText", "description", "instruction", "headline", "event"}
}

// Validate checks the settings. Every alert is refused under bad ones.
func (s Settings) Validate() error {
	switch {
	case s.Repeat < 0 || s.Repeat > maxRepeat || s.Repeat%time.Second != 0:
		return fmt.Errorf("repeat is %v; use whole seconds from 1s to %ds", s.Repeat, maxRepeat/time.Second)
	case s.TooLong != "" && s.TooLong != Refuse && s.TooLong != Shorten:
		return fmt.Errorf("too_long is %q; use %s or %s", s.TooLong, Refuse, Shorten)
	case !ValidLanguage(s.Language):
		return fmt.Errorf("language is %q; use a code such as en, ja or pt-BR", s.Language)
	case slices.ContainsFunc(s.TextSources, func(source string) bool { return strings.TrimSpace(source) == "" }):
		return errors.New("a text source is empty; name an element, such as description, or a parameter")
	case s.DefaultMessageID.IsETWS():
		return fmt.Errorf("the default message identifier %d belongs to ETWS; use one such as %d", s.DefaultMessageID, cbs.PublicSafety)
	}
	return nil
}

// ValidLanguage reports whether a text can be encoded with this language tag.
func ValidLanguage(tag string) bool {
	_, _, err := cbs.Encode("-", tag)
	return err == nil
}
