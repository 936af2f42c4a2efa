package scenario

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
)

// rawCountry is a profile's file.
type rawCountry struct {
	Name        field[string]      `key:"name" doc:"Default: the file's name."`
	Sources     several[string]    `key:"sources" doc:"Where the facts come from."`
	Unconfirmed several[string]    `key:"unconfirmed" doc:"What no source bears out."`
	CAP         rawProfile         `key:"cap" doc:"How CAP messages become warnings."`
	Handsets    field[rawHandsets] `key:"handsets" doc:"What handsets listen to. Default: everything."`
}

// rawProfile is the key cap, of a profile or of a network.
type rawProfile struct {
	ETWS                field[bool]                   `key:"etws" doc:"Send earthquakes and tsunamis as ETWS warnings."`
	AllowNationwide     field[bool]                   `key:"allow_nationwide" doc:"Send an info that states no area to every cell."`
	Repeat              field[duration]               `key:"repeat" doc:"The repetition period. Default 60s."`
	TooLong             field[profile.TooLong]        `key:"too_long" doc:"What becomes of a text that is too long. Default refuse."`
	Language            field[string]                 `key:"language" doc:"The local language, even for an alert that lacks it."`
	LocalLanguages      several[string]               `key:"local_languages" doc:"The first of these that an alert has is its local language. Default: that of its first info."`
	AdditionalLanguages several[string]               `key:"additional_languages" doc:"The only languages that go out beside the local one. Default: any."`
	TextSources         several[string]               `key:"text_sources" doc:"The elements and parameters in which the text is looked for, in order."`
	MaxCharacters       field[number]                 `key:"max_characters" doc:"Of a text. Default: what fits in 15 pages."`
	SourceLimits        field[yamltree.Named[number]] `key:"source_limits" doc:"The most characters of a text from each of these sources."`
	StripHTML           field[bool]                   `key:"strip_html" doc:"Turn HTML in the text into plain text."`
	Identifiers         field[[]field[rawRule]]       `key:"identifiers" doc:"The rules that choose the Message Identifier. The first that applies decides."`
	DefaultMessageID    field[number]                 `key:"default_message_id" doc:"For alerts that no rule covers. Default 4396."`
	RefuseUnmatched     field[bool]                   `key:"refuse_unmatched" doc:"Refuse the alerts that no rule covers."`
	Block               several[parameter]            `key:"block" doc:"Parameters, as NAME=VALUE, that keep an info off the air."`
	NoCoordinates       several[parameter]            `key:"no_coordinates" doc:"Parameters, as NAME=VALUE, with which no Warning Area Coordinates are sent."`
	MaxShapes           field[number]                 `key:"max_shapes" doc:"In the Warning Area Coordinates. Default: what fits."`
	MaxPoints           field[number]                 `key:"max_points" doc:"In the Warning Area Coordinates. Default: what fits."`
	Report              field[bool]                   `key:"report" doc:"Ask the MME for scheduled and cancelled area indications."`
}

type rawRule struct {
	Status     several[capStatus]    `key:"status" doc:"Default Actual."`
	Event      several[string]       `key:"event" doc:"Values of event, or of an event code."`
	Parameter  several[parameter]    `key:"parameter" doc:"As NAME=VALUE."`
	Severity   several[capSeverity]  `key:"severity"`
	Urgency    several[capUrgency]   `key:"urgency"`
	Certainty  several[capCertainty] `key:"certainty"`
	MessageID  field[number]         `key:"message_id" doc:"In the local language."`
	BySeverity field[bool]           `key:"by_severity" doc:"In place of message_id: go on with the rules that name no status, event or parameter."`
}

type rawHandsets struct {
	AlwaysOn         field[identifiers] `key:"always_on" doc:"Identifiers that the user cannot switch off."`
	DefaultOn        field[identifiers] `key:"default_on" doc:"Identifiers that the user may switch off."`
	DefaultOff       field[identifiers] `key:"default_off" doc:"Identifiers that the user must switch on."`
	LanguageFiltered field[identifiers] `key:"language_filtered" doc:"Identifiers that are shown only in the handset's language."`
	Language         field[string]      `key:"language" doc:"Of a handset for which none is given."`
	SecondLanguage   field[string]      `key:"second_language" doc:"The only language in which a filtered message is ever shown."`
	TriggerInterval  field[duration]    `key:"trigger_interval" doc:"How often a CBC sends geo-fencing triggers. Default never."`
}

// The values of CAP 1.2, 3.2.1 and 3.2.2, that a rule can ask for.
type (
	capStatus    string
	capSeverity  string
	capUrgency   string
	capCertainty string
)

func (capStatus) Choices() []string { return []string{"Actual", "Exercise", "Test"} }

func (capSeverity) Choices() []string {
	return []string{"Extreme", "Severe", "Moderate", "Minor", "Unknown"}
}

func (capUrgency) Choices() []string {
	return []string{"Immediate", "Expected", "Future", "Past", "Unknown"}
}

func (capCertainty) Choices() []string {
	return []string{"Observed", "Likely", "Possible", "Unlikely", "Unknown"}
}

// parameter is a CAP parameter, written as NAME=VALUE.
type parameter profile.Parameter

func (p *parameter) ReadYAML(n *value) {
	name, text, _ := strings.Cut(n.Scalar("NAME=VALUE"), "=")
	*p = parameter{Name: strings.TrimSpace(name), Value: strings.TrimSpace(text)}
	if p.Name == "" || p.Value == "" {
		n.Mismatch("NAME=VALUE, such as BLOCKCHANNEL=CMAS")
	}
}

// identifiers is a set of Message Identifiers, written as [4370, 4371-4378]. It is in rising order.
type identifiers []cbs.MessageID

var rangeOfNumbers = regexp.MustCompile(`^\s*(\w+)\s*(?:-|–|\.\.)\s*(\w+)\s*$`)

func (ids *identifiers) ReadYAML(n *value) {
	type span struct{ first, last int }
	var spans []span
	for _, item := range n.List() {
		first, last := item, item
		if ends := rangeOfNumbers.FindStringSubmatch(item.Text); ends != nil {
			first, last = part(item, ends[1]), part(item, ends[2])
		}
		s := span{int(first.Uint(0, 65535)), int(last.Uint(0, 65535))}
		if s.first > s.last {
			item.Failf("the range %s runs backwards; write %d-%d", quote(item.Text), s.last, s.first)
		}
		spans = append(spans, s)
	}
	slices.SortFunc(spans, func(a, b span) int { return a.first - b.first })
	*ids = identifiers{}
	next := 0
	for _, s := range spans {
		for next = max(next, s.first); next <= s.last; next++ {
			*ids = append(*ids, cbs.MessageID(next))
		}
	}
}
