package cap

import (
	"github.com/pwslab/pwslab/internal/cap/profile"

	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
)

func mapFlood(t *testing.T, settings profile.Settings, oldNew ...string) Plan {
	t.Helper()
	return Map(mustParse(t, flood(t, oldNew...))[0], settings, time.Time{}, acceptAll)
}

func eventCode(value string) string {
	return "<eventCode><valueName>SAME</valueName><value>" + value + "</value></eventCode><headline>"
}

func parameter(name, value string) string {
	return "<parameter><valueName>" + name + "</valueName><value>" + value + "</value></parameter>"
}

func TestOneWarningPerInfo(t *testing.T) {
	plan := mapFlood(t, profile.Settings{})
	var got []string
	for _, w := range plan.Warnings {
		got = append(got, fmt.Sprintf("%s %d %s %#x %v %v %d %v", w.Name, w.MessageID, w.Language, w.DCS, w.Delay, w.Period, w.Broadcasts, w.Area.Circles))
	}
	want := []string{"flood-7/1 4375 de-CH 0x0 0s 1m0s 60 []", "flood-7/2 4388 fr-CH 0x11 10m0s 1m0s 50 [{{47.37 8.54} 2500}]"}
	if !slices.Equal(got, want) || plan.Type != TypeAlert || plan.Self().String() != "alerts@rivers.example,flood-7,2030-04-02T08:00:00-00:00" {
		t.Errorf("%q in %+v", got, plan)
	}
}

func TestMessageIdentifier(t *testing.T) {
	etws := profile.Settings{ETWS: true}
	for _, tc := range []struct {
		want     cbs.MessageID
		settings profile.Settings
		edits    []string
	}{
		{4371, profile.Settings{}, []string{"Severe", "Extreme"}},
		{4374, profile.Settings{}, []string{"Severe", "EXTREME", "Immediate", "Expected", "Observed", "Likely"}},
		{4376, profile.Settings{}, []string{"Observed", "Likely"}},
		{4377, profile.Settings{}, []string{"Immediate", "Expected"}},
		{4396, profile.Settings{}, []string{"Observed", "Possible"}},
		{4382, profile.Settings{DefaultMessageID: 4382}, []string{"Severe", ""}},
		{4370, profile.Settings{}, []string{"<headline>", eventCode("EAN")}},
		{4379, profile.Settings{}, []string{"<headline>", eventCode("CAE")}},
		{4380, profile.Settings{}, []string{"Hochwasser", "RMT"}},
		{4382, profile.Settings{}, []string{"Hochwasser", "OPR"}},
		{4381, profile.Settings{}, []string{"Actual", "Exercise", "Hochwasser", "EAN"}},
		{4398, etws, []string{"Actual", "Test", "Hochwasser", "Earthquake"}},
		{4375, profile.Settings{}, []string{"Hochwasser", "Earthquake"}},
		{4352, etws, []string{"<headline>", eventCode("EQW")}},
		{4353, etws, []string{"Hochwasser", "大津波警報"}},
		{4354, etws, []string{"Hochwasser", "Erdbeben", "<headline>", eventCode("TSW")}},
		{4388, profile.Settings{Language: "fr"}, nil},
		{4375, profile.Settings{Language: "deu"}, nil},
	} {
		w := mapFlood(t, tc.settings, tc.edits...).Warnings[0]
		if w.MessageID != tc.want || (w.Type != nil) != tc.want.IsETWS() || w.Type != nil && w.Type.Kind().MessageID() != tc.want {
			t.Errorf("%q: %d, want %d; %q", tc.edits, w.MessageID, tc.want, w.Why)
		}
	}
}

func TestETWSCannotRunUntilCancelled(t *testing.T) {
	plan := mapFlood(t, profile.Settings{ETWS: true}, "Hochwasser", "Tsunami", "2030-04-02T11:00:00+02:00", "")
	if w := plan.Warnings[0]; w.Type == nil || w.Broadcasts != 65535 {
		t.Errorf("%+v", w)
	}
}

func TestText(t *testing.T) {
	long := strings.Repeat("Achtung ", 200)
	for _, tc := range []struct {
		want     string
		settings profile.Settings
		edits    []string
	}{
		{"long", profile.Settings{}, []string{"<area>", parameter("CMAMtext", "short") + parameter("CMAMlongtext", "long") + "<area>"}},
		{"short", profile.Settings{}, []string{"<area>", parameter("CMAMlongtext", " ") + parameter("CMAMtext", "short") + "<area>"}},
		{"Keller meiden.", profile.Settings{}, []string{"<description>", "<note>", "</description>", "</note>"}},
		{"Hochwasser in Zürich", profile.Settings{TextSources: []string{"other", "headline"}}, nil},
		{"a<br />b <5 m meiden.", profile.Settings{TextSources: []string{"instruction"}}, []string{"Keller", "a&lt;br />b &lt;5 m"}},
		{"a\nb <5 m meiden.", profile.Settings{TextSources: []string{"instruction"}, StripHTML: true}, []string{"Keller", "a&lt;br />&lt;b>b&lt;/b> &lt;5 m"}},
		{long[:174*8-1] + "...", profile.Settings{TooLong: profile.Shorten}, []string{"Die Sihl", long}},
		{strings.Repeat("水", 612) + "...", profile.Settings{TooLong: profile.Shorten}, []string{"Die Sihl", strings.Repeat("水", 700)}},
	} {
		w := mapFlood(t, tc.settings, tc.edits...).Warnings[0]
		said := strings.Contains(strings.Join(w.Why, " "), "shortened")
		if w.Text != tc.want || w.Shortened != (tc.settings.TooLong == profile.Shorten) || said != w.Shortened {
			t.Errorf("%q, want %q; %q", w.Text, tc.want, w.Why)
		}
	}
}

func TestTiming(t *testing.T) {
	const expires = "2030-04-02T11:00:00+02:00"
	for text, want := range map[string]uint16{
		"": 0, "2030-04-02T10:00:01+02:00": 1, "2030-04-02T08:02:59.5Z": 2, "2030-04-02 10:05": 5, "2031-04-02T10:00:00+0200": 65535,
	} {
		if w := mapFlood(t, profile.Settings{}, expires, text).Warnings[0]; w.Broadcasts != want {
			t.Errorf("expires %q: %d broadcasts, want %d", text, w.Broadcasts, want)
		}
	}
	alert := mustParse(t, flood(t))[0]
	plan := Map(alert, profile.Settings{Repeat: 10 * time.Second}, time.Date(2030, 4, 2, 8, 30, 0, 0, time.UTC), acceptAll)
	if w := plan.Warnings[1]; w.Delay != 0 || w.Broadcasts != 180 {
		t.Errorf("half an hour late: %+v", w)
	}
	plan = Map(alert, profile.Settings{}, time.Date(2030, 4, 2, 9, 0, 0, 0, time.UTC), acceptAll)
	if len(plan.Warnings) != 0 || !errors.Is(plan.Refusals[0].Err, ErrExpired) {
		t.Errorf("an hour late: %+v", plan)
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	for _, tc := range []struct {
		info     int
		cause    error
		mentions string
		edits    []string
	}{
		{0, ErrNotBroadcast, "Draft", []string{"Actual", "Draft"}},
		{0, ErrNotBroadcast, "System", []string{"Actual", "System"}},
		{0, ErrNotBroadcast, "Ack", []string{">Alert<", ">Ack<"}},
		{0, ErrNotBroadcast, "Private", []string{"Public", "Private"}},
		{0, ErrInvalid, `"Real"`, []string{"Actual", "Real"}},
		{0, ErrInvalid, "identifier", []string{"flood-7", ""}},
		{0, ErrInvalid, "sent", []string{"2030-04-02T10:00:00+02:00", "noon"}},
		{0, ErrInvalid, "no references", []string{">Alert<", ">Cancel<"}},
		{1, ErrInvalid, "expires", []string{"2030-04-02T11", "2030-04-31T11"}},
		{2, ErrExpired, "effective", []string{"T10:10", "T12:10"}},
		{1, cbs.ErrTooLong, "description: text too long", []string{"Die Sihl", strings.Repeat("a", 1400)}},
		{2, ErrNoText, "headline", []string{"Crue", "", "La Sihl déborde. Gagnez les hauteurs au plus tôt.", " "}},
	} {
		plan := mapFlood(t, profile.Settings{}, tc.edits...)
		if len(plan.Refusals) != 1 || len(plan.Warnings) != min(tc.info, 1) || (plan.Type == "") != (tc.info == 0) {
			t.Fatalf("%q: %+v", tc.mentions, plan)
		}
		if r := plan.Refusals[0]; r.Info != tc.info || !errors.Is(r.Err, tc.cause) || !strings.Contains(r.Err.Error(), tc.mentions) {
			t.Errorf("%+v; want %v with %q", r, tc.cause, tc.mentions)
		}
	}
	for _, s := range []profile.Settings{{Repeat: time.Millisecond}, {TooLong: "cut"}, {Language: "German"}, {TextSources: []string{""}}, {DefaultMessageID: 4352}} {
		if plan := mapFlood(t, s); len(plan.Warnings) > 0 {
			t.Errorf("%+v was accepted", s)
		}
	}
}

func TestUpdateDoesNotReferenceItself(t *testing.T) {
	references := "<references>alerts@rivers.example,flood-6,2030-04-02T09:00:00+02:00 alerts@rivers.example,flood-7,2030-04-02T10:00:00+02:00</references>"
	plan := mapFlood(t, profile.Settings{}, ">Alert<", ">Update<", "<references/>", references)
	if len(plan.References) != 1 || plan.References[0].Identifier != "flood-6" || len(plan.Warnings) != 2 {
		t.Errorf("Update: %+v", plan)
	}
	plan = mapFlood(t, profile.Settings{}, ">Alert<", ">Cancel<", "<references/>", references)
	if len(plan.References) != 2 || len(plan.Warnings) != 0 {
		t.Errorf("Cancel: %+v", plan)
	}
}

func testCoverage() Coverage {
	return Coverage{
		Index: geo.NewIndex([]geo.Circle{
			{Centre: geo.Point{Lat: 47.35, Lon: 8.55}, Radius: 1000},
			{Centre: geo.Point{Lat: 47.405, Lon: 8.55}, Radius: 1000},
			{Centre: geo.Point{Lat: 46.95, Lon: 7.45}, Radius: 1000},
		}),
		Geocodes: map[string][]int{"BFS=261": {0}, "351": {2}, "261": {2}},
	}
}

func TestChoose(t *testing.T) {
	const polygon = "47.3,8.5 47.3,8.6 47.4,8.6 47.4,8.5 47.3,8.5"
	for name, tc := range map[string]struct {
		edits       []string
		cells       []int
		coordinates bool
		unknown     int
		cause       error
	}{
		"polygon":              {nil, []int{0, 1}, true, 0, nil},
		"unknown geocode":      {[]string{"261", "999"}, []int{0, 1}, true, 1, nil},
		"geocode adds a cell":  {[]string{"261", "351"}, []int{0, 1, 2}, false, 0, nil},
		"geocode only":         {[]string{polygon, ""}, []int{0}, false, 0, nil},
		"circle of radius 0":   {[]string{polygon, "", "261", "", "</area>", "<circle>46.951,7.45 0</circle></area>"}, []int{2}, false, 0, nil},
		"ETWS":                 {[]string{"Hochwasser", "Tsunami"}, []int{0, 1}, false, 0, nil},
		"elsewhere":            {[]string{polygon, "1,1 1,2 2,2", "261", ""}, nil, false, 0, ErrNoCell},
		"only unknown geocode": {[]string{polygon, "", "261", "999"}, nil, false, 1, ErrNoCell},
		"broken polygon":       {[]string{polygon, "47.3,8.5 47.3,8.6", "261", ""}, nil, false, 0, ErrNoArea},
	} {
		// Allowing nationwide alerts must never widen one that names a place.
		settings := profile.Settings{ETWS: true, AllowNationwide: true}
		s, err := testCoverage().Choose(mapFlood(t, settings, tc.edits...).Warnings[0], settings)
		if !errors.Is(err, tc.cause) || s.Everywhere || !slices.Equal(s.Cells, tc.cells) || (s.Coordinates != nil) != tc.coordinates || len(s.UnknownGeocodes) != tc.unknown {
			t.Errorf("%s: %+v, %v", name, s, err)
		}
	}
	w := mapFlood(t, profile.Settings{}, polygon, "", "261", "").Warnings[0]
	if _, err := testCoverage().Choose(w, profile.Settings{}); !errors.Is(err, ErrNoArea) {
		t.Errorf("no area: %v", err)
	}
	if s, err := (Coverage{}).Choose(w, profile.Settings{AllowNationwide: true}); !s.Everywhere || err != nil {
		t.Errorf("nationwide: %+v, %v", s, err)
	}
}

func acceptAll(Warning) error { return nil }
