package scenario

import (
	"reflect"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/ue"
)

// rawHandset holds the settings that a UE, a fleet and a cell plan have in common.
type rawHandset struct {
	Language    field[string]      `key:"language" doc:"The handset's language, such as es. Default: the profile's."`
	OptOut      field[identifiers] `key:"opt_out" doc:"Identifiers that the user has switched off, such as [4379, 4373-4378]."`
	Channels    field[identifiers] `key:"channels" doc:"Identifiers that are switched on besides the profile's."`
	USIMIgnores several[plmnKind]  `key:"usim_ignores" doc:"The networks in which the USIM has it ignore all warnings."`
}

// plmnKind is what a network is to a subscriber.
type plmnKind string

const homePLMN, visitedPLMN plmnKind = "home", "visited"

func (plmnKind) Choices() []string { return texts(homePLMN, visitedPLMN) }

// settingsOfUE returns nil for a handset that is as it was sold.
func (b *networkBuilder) settingsOfUE(r *rawHandset, fixTime field[duration]) *ue.Settings {
	s := &ue.Settings{Language: r.Language.Value, OptOut: r.OptOut.Value, Channels: r.Channels.Value, FixTime: durationOr(fixTime, 0)}
	if r.Language.Given() && (s.Language == "" || !profile.ValidLanguage(s.Language)) {
		r.Language.Failf("language is %s; use a code such as en, ja or pt-BR", quote(s.Language))
	}
	for _, kind := range r.USIMIgnores.Value {
		s.IgnoreHome = s.IgnoreHome || kind.Value == homePLMN
		s.IgnoreVisited = s.IgnoreVisited || kind.Value == visitedPLMN
	}
	list := b.net.SearchList()
	for _, id := range s.OptOut {
		if _, both := slices.BinarySearch(s.Channels, id); both {
			r.OptOut.Failf("%d is in both opt_out and channels; remove it from one", id)
		}
	}
	if i := slices.IndexFunc(s.OptOut, list.Locked); i >= 0 {
		b.notice(r.OptOut.Node, "%d cannot be switched off, so the UE still listens to it", s.OptOut[i])
	}
	if list == nil && slices.ContainsFunc(s.Channels, func(id cbs.MessageID) bool { return id != cbs.ETWSTest }) {
		b.notice(r.Channels.Node, "channels adds to what a profile's handsets listen to; without a profile, a UE listens to everything")
	}
	if reflect.ValueOf(*s).IsZero() {
		return nil
	}
	return s
}

func (b *networkBuilder) settingsOfGroup(r *rawGroup) *ue.Settings {
	return b.settingsOfUE(&r.rawHandset, field[duration]{})
}

// triggerInterval returns a CBC's own, or else that of the profile.
func (b *networkBuilder) triggerInterval(f field[duration]) lte.Duration {
	handsets := b.net.Handsets()
	if !f.Given() && handsets != nil {
		return lte.DurationOf(handsets.TriggerInterval)
	}
	interval := durationOr(f, 0)
	switch {
	case interval == 0:
	case interval < lte.Second:
		f.Failf("trigger_interval of %v is too short for a cell to send a trigger; use 1s or more, or 0s for none", interval)
	case !handsets.Listens(cbs.GeofencingTrigger):
		b.notice(f.Node, "the profile's handsets do not listen to geo-fencing triggers; only UEs with channels: [4400] will act on them")
	}
	return interval
}
