// Package cap reads Common Alerting Protocol messages (OASIS CAP 1.1 and 1.2)
// and maps them to public warnings.
//
// [Parse] reads a file, [Map] turns one alert into warnings and refusals, and
// [Coverage.Choose] finds a warning's cells. None of them keeps state or reads
// a clock: duplicates and references are the caller's to resolve.
package cap

import (
	"fmt"
	"regexp"
	"strings"
	"time"
)

// Alert is one CAP message with its values as written, only trimmed. [Map]
// judges them, so that one bad alert does not spoil the others in its file.
type Alert struct {
	Identifier, Sender, Sent string
	Status, MsgType, Scope   string
	References               string
	Infos                    []Info
	// Notes tells what was assumed in order to read the file.
	Notes []string
}

// Info is an alert's content in one language, for its own areas.
type Info struct {
	Language, Event                    string
	Urgency, Severity, Certainty       string
	Effective, Expires                 string
	Headline, Description, Instruction string
	ResponseTypes                      []string
	EventCodes, Parameters             []NamedValue
	Areas                              []Area
}

// Area is one area block. Empty shapes and geocodes are left out.
type Area struct {
	Description       string
	Polygons, Circles []string
	Geocodes          []NamedValue
}

// NamedValue is an event code, a parameter or a geocode.
type NamedValue struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

func (v NamedValue) String() string { return v.Name + "=" + v.Value }

// Reference names a message. Sender and Sent are zero where a reference leaves them out.
type Reference struct {
	Sender     string    `json:"sender"`
	Identifier string    `json:"identifier"`
	Sent       time.Time `json:"sent,omitzero"`
}

// String writes the reference as CAP does. Two copies of one message give the
// same string, whatever their time zones.
func (r Reference) String() string {
	if r.Sent.IsZero() {
		return r.Sender + "," + r.Identifier
	}
	return r.Sender + "," + r.Identifier + "," + r.Sent.UTC().Format("2006-01-02T15:04:05") + "-00:00"
}

// Names reports whether r refers to that message. Identifiers are unique per
// sender, and publishers often misquote the time, so the time does not count.
func (r Reference) Names(message Reference) bool {
	return r.Identifier == message.Identifier && (r.Sender == "" || r.Sender == message.Sender)
}

var afterReference = regexp.MustCompile(`,\s*\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)?`)

// parseReferences splits after each time, as some senders have spaces in their
// names. What has no time is read as "sender,identifier" or a bare identifier.
func parseReferences(list string) []Reference {
	var references []Reference
	add := func(s string, sent time.Time) {
		sender, identifier, ok := strings.Cut(strings.Trim(s, ", \t\n"), ",")
		if !ok {
			sender, identifier = "", sender
		}
		identifier = strings.TrimSpace(identifier)
		if identifier != "" {
			references = append(references, Reference{Sender: strings.TrimSpace(sender), Identifier: identifier, Sent: sent})
		}
	}
	from := 0
	for _, at := range afterReference.FindAllStringIndex(list, -1) {
		sent, _, _ := parseTime(strings.TrimSpace(list[at[0]+1:at[1]]), time.UTC) // zero if unreadable
		add(list[from:at[0]], sent)
		from = at[1]
	}
	for s := range strings.FieldsSeq(list[from:]) {
		if parts := strings.Split(s, ","); len(parts) > 2 {
			s = parts[0] + "," + parts[1]
		}
		add(s, time.Time{})
	}
	return references
}

// parseTime reads CAP's form and the others of ISO 8601 that publishers use.
// A time without an offset is taken to be in zone.
func parseTime(s string, zone *time.Location) (t time.Time, hasOffset bool, err error) {
	text := strings.ToUpper(s)
	if len(text) > 10 && text[10] == ' ' {
		text = text[:10] + "T" + text[11:]
	}
	for _, clock := range []string{"15:04:05", "15:04"} {
		for _, offset := range []string{"Z07:00", "Z0700", "Z07", ""} {
			if t, err := time.ParseInLocation("2006-01-02T"+clock+offset, text, zone); err == nil {
				return t, offset != "", nil
			}
		}
	}
	return time.Time{}, false, fmt.Errorf("%s is not a time such as 2025-03-01T22:25:00+09:00", quote(s))
}

// quote shows a value from the file in a message: escaped, and not at any length.
func quote(s string) string {
	if short := fmt.Sprintf("%.60s", s); len(short) < len(s) {
		return fmt.Sprintf("%q...", short)
	}
	return fmt.Sprintf("%q", s)
}
