package orders

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// country has three cells in a row, 1 km apart. Keys are further keys of the network.
func country(t *testing.T, keys string) *model.Network {
	t.Helper()
	n, err := scenario.ParseNetwork("country", []byte(`mmes: [{name: mme-a}]
enbs: [{name: enb-1, cells: [{name: west, at: [35, 138.989]}, {name: middle, at: [35, 139]}, {name: east, at: [35, 139.011]}]}]
`+keys))
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func parameter(name, value string) string {
	return "<parameter><valueName>" + name + "</valueName><value>" + value + "</value></parameter>"
}

// outcome plans a message, and describes each warning and then each refusal.
func outcome(t *testing.T, keys, xml string, describe func(*Order) string) string {
	t.Helper()
	o, err := Plan([]byte(xml), country(t, keys), nil)
	if err != nil {
		t.Fatal(err)
	}
	var parts []string
	for i := range o.Warnings {
		parts = append(parts, describe(&o.Warnings[i]))
	}
	for _, r := range o.Refusals {
		parts = append(parts, r.Reason)
	}
	return strings.Join(parts, "; ")
}

// edited returns an extreme, immediate and observed tsunami alert with some replacements.
func edited(extra string, oldNew ...string) string {
	return strings.NewReplacer(oldNew...).Replace(message("a", "Alert", "", extra+roundBay))
}

func TestIdentifiers(t *testing.T) {
	const etws, allClear = "cap: {etws: true}", "<responseType>AllClear</responseType>"
	handling := func(value string) string { return parameter("WEAHandling", value) }
	for _, c := range []struct{ keys, xml, want string }{
		{"", edited(handling("WEA Test")), "4398"},
		{"", edited(handling("public  safety")), "4396"},
		{"", edited(handling("Amber")), "4379"},
		{"", edited(handling("Presidential")), "4370"},
		{"", edited(handling("Presidential"), "Actual", "Test"), "4398"},
		{"", edited(handling("Imminent Threat"), "Tsunami", "CAE"), "4371"},
		{"", edited("", "Tsunami", "RWT"), "4398"},
		{"", edited("", "Tsunami", "amber"), "4379"},
		{etws, edited(handling("WEA Test")), "4398"},
		{etws, edited(handling("Imminent Threat")), "4353"},
		{etws, edited(allClear), "4396"},
		{etws, edited("", "Immediate", "Past"), "4396"},
		{etws, edited("", "Extreme", "Minor"), "4396"},
		{etws, edited("", "Observed", "Unlikely"), "4396"},
		{"profile: us", edited(handling("Public Safety")), "4396"},
		{"profile: us", edited(parameter("BLOCKCHANNEL", "EAS")), "4371"},
		{"profile: us", edited(parameter("BLOCKCHANNEL", "EAS") + parameter("BLOCKCHANNEL", "CMAS")), "not for broadcast: it has BLOCKCHANNEL=CMAS"},
		{"profile: ca", edited(parameter("layer:SOREM:2.0:WirelessImmediate", "no")), "not for broadcast: it has layer:SOREM"},
		{"profile: ca", edited("", "Actual", "Test"), "4380"},
		{"profile: de", edited(""), "4372"},
		{"profile: de", edited("", "Extreme", "Severe"), "4378"},
		{"profile: fr", edited("", "Immediate", "Expected"), "4375"},
		{"profile: nl", edited("", "Extreme", "Minor"), "4371"},
		{"profile: kr", edited("", "Extreme", "Minor"), "4372"},
		{"profile: jp", edited(""), "4353"},
		{"profile: jp", edited(allClear), "not grave enough for broadcast: it is an all-clear"},
		{"profile: jp\ncap: {etws: false}", edited(""), "4371"},
		{"profile: gb\ncap: {default_message_id: 4378}", edited("", "Extreme", "Minor"), "4378"},
		{"cap: {identifiers: [{severity: Extreme, message_id: 4370}]}", edited("", "Actual", "Exercise"), "4381"},
	} {
		got := outcome(t, c.keys, c.xml, func(o *Order) string {
			if (o.Type != nil) != o.MessageID.IsETWS() {
				t.Errorf("%d has the type %v", o.MessageID, o.Type)
			}
			return fmt.Sprintf("%d", o.MessageID)
		})
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%q: got %s, want %s, for %s", c.keys, got, c.want, c.xml)
		}
	}
}

func TestEveryProfileSendsOnlyWhatItsHandsetsShowAndNoTests(t *testing.T) {
	for _, code := range scenario.ProfileCodes() {
		net := country(t, "profile: "+code)
		if c := net.Country; len(c.Sources) == 0 || len(c.Unconfirmed) == 0 || c.Handsets == nil {
			t.Errorf("%s lacks sources, what is unconfirmed, or handsets", code)
		}
		shown := func(oldNew ...string) (all []bool) {
			o, err := Plan([]byte(edited("", oldNew...)), net, nil)
			if err != nil {
				t.Fatal(err)
			}
			for _, w := range o.Warnings {
				all = append(all, net.Handsets().Listens(w.MessageID))
			}
			return all
		}
		for _, event := range []string{"Flood", "Tsunami", "EAN", "CAE"} {
			for _, severity := range []string{"Extreme", "Severe", "Minor"} {
				got := shown("Tsunami", event, "Extreme", severity)
				if slices.Contains(got, false) || len(got) == 0 && severity != "Minor" {
					t.Errorf("%s: %s %s is shown: %v", code, severity, event, got)
				}
			}
		}
		for _, test := range [][]string{{"Actual", "Test"}, {"Tsunami", "RMT"}, {"Tsunami", "RWT"}} {
			if got := shown(test...); !slices.Equal(got, []bool{false}) {
				t.Errorf("%s: %s is shown: %v", code, test[1], got)
			}
		}
	}
}

func TestTexts(t *testing.T) {
	second := func(language, text string) string {
		return message("a", "Alert", "", roundBay, "<language>"+language+"</language>"+parameter("CMAMlongtext", text)+roundBay)
	}
	text := func(s string) string { return edited("", "Go uphill.", s) }
	for _, c := range []struct{ keys, xml, want string }{
		{"", second("es-US", "Inundación"), "4371 0x01 en 10; 4384 0x11 es 10"},
		{"", second("es-US", "Salga ya"), "4371 0x01 en 10; 4384 0x04 es 8"},
		{"", second("id", "Banjir"), "4371 0x01 en 10; 4384 0x10 id 6"},
		{"", second("ja", strings.Repeat("水", 610)), "4371 0x01 en 10; 4384 0x48  610"},
		{"cap: {too_long: shorten}", second("ja", strings.Repeat("水", 700)), "4371 0x01 en 10; 4384 0x11 ja 600"},
		{"profile: us", second("fr", "Crue"), `4371 0x01 en 10; not for broadcast: it is in "fr", and beside "en-US" the profile us sends only es`},
		{"profile: de", second("de", "Flut"), "4385 0x01 en 10; 4372 0x00 de 4"},
		{"profile: de", text("Flood"), "4372 0x01 en 5"},
		{"", text(strings.Repeat("e\u0301", 700)), "4371 0x01 en 700"},
		{"", text(strings.Repeat("a\u00A0b\u202F!", 140)), "4371 0x01 en 700"},
		{"profile: us", text(strings.Repeat("a", 360)), "4371 0x01 en 360"},
		{"profile: us", text(strings.Repeat("a", 361)), "description: text too long: it has 361 characters, and the profile us allows 360;"},
		{"profile: us", edited(parameter("CMAMtext", strings.Repeat("a", 91))), "CMAMtext: text too long: it has 91 characters, and the profile us allows 90;"},
		{"profile: us\ncap: {too_long: shorten}", text(strings.Repeat("a", 400)), "4371 0x01 en 360"},
	} {
		got := outcome(t, c.keys, c.xml, func(o *Order) string {
			m, err := cbs.Decode(o.DCS, o.Contents)
			if err != nil || m.Text != o.Text {
				t.Errorf("%q reads as %q, %v", o.Text, m.Text, err)
			}
			return fmt.Sprintf("%d 0x%02X %s %d", o.MessageID, uint8(o.DCS), m.Language, len([]rune(m.Text)))
		})
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.keys, got, c.want)
		}
	}
}

func TestShapes(t *testing.T) {
	var ring strings.Builder
	for i := range 180 {
		sin, cos := math.Sincos(float64(i) * math.Pi / 90)
		fmt.Fprintf(&ring, "%.5f,%.5f ", 35+sin/10, 139+cos/10)
	}
	const aroundMiddle = "34.995,138.995 34.995,139.005 35.005,139.005 35.005,138.995"
	polygon := "<polygon>" + ring.String() + "</polygon>"
	hole := "<geocode><valueName>EXCLUDE_POLYGON</valueName><value>" + aroundMiddle + "</value></geocode>"
	island := "<polygon>34.999,138.999 34.999,139.001 35.001,139.001 35.001,138.999</polygon>"
	alert := func(extra, area string) string { return message("a", "Alert", "", extra+"<area>"+area+"</area>") }
	for _, c := range []struct{ keys, xml, want string }{
		{"", alert("", polygon), "[west middle east] 180 points, middle true"},
		{"profile: us", alert("", polygon), "[west middle east] 100 points, middle true"},
		{"", alert(parameter("DBGFBYPASS", "TRUE"), polygon), "[west middle east] 180 points, middle true"},
		{"profile: us", alert(parameter("DBGFBYPASS", "true"), polygon), "[west middle east] 0 points, middle false"},
		{"profile: us", alert("", polygon+hole), "[west east] 100 points, middle false"},
		{"profile: us", alert("", polygon+hole+island), "[west middle east] 100 points, middle true"},
	} {
		got := outcome(t, c.keys, c.xml, func(o *Order) string {
			sent, _ := geo.DecodeCoordinates(o.Coordinates) // empty if there are none
			return fmt.Sprintf("%v %d points, middle %t", o.shown().Cells, len(slices.Concat(sent.Polygons...)), sent.Contains(geo.Point{Lat: 35, Lon: 139}))
		})
		if got != c.want {
			t.Errorf("%q: got %s, want %s", c.keys, got, c.want)
		}
	}
}

func TestETWSInfosCompeteOnlyForSharedCells(t *testing.T) {
	const westward, eastward = "<area><circle>35,138.995 0.7</circle></area>", "<area><circle>35,139.005 0.7</circle></area>"
	const japanese, replaces = "<language>ja</language>", "not for broadcast: ETWS carries only one info in a cell, and this one would replace info "
	both := message("a", "Alert", "", westward, eastward)
	lastSeverity := strings.LastIndex(both, "Extreme")
	for name, c := range map[string]struct{ xml, want string }{
		"the later":          {both, "a/1 [west]; a/2 [middle east]"},
		"the graver":         {both[:lastSeverity] + "Severe" + both[lastSeverity+len("Extreme"):], "a/1 [west middle]; a/2 [east]"},
		"the local language": {message("a", "Alert", "", japanese+westward, eastward), "a/1 [west middle]; a/2 [east]"},
		"a translation":      {message("a", "Alert", "", westward, japanese+westward), "a/2 [west middle]; " + replaces + "2"},
		"the same cells":     {message("a", "Alert", "", westward, westward), "a/1 [west middle]; " + replaces + "1"},
	} {
		if got := outcome(t, "profile: jp", c.xml, func(o *Order) string { return fmt.Sprint(o.Name, " ", o.shown().Cells) }); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestARefusedAllClearStillStopsTheWarning(t *testing.T) {
	for keys, extra := range map[string]string{"profile: jp": "", "profile: us": parameter("BLOCKCHANNEL", "CMAS")} {
		o, err := Plan([]byte(message("b", "Update", "a", "<responseType>AllClear</responseType>"+extra+roundBay)), country(t, keys), nil)
		if err != nil || len(o.Warnings) > 0 || !slices.Equal(o.References, []string{"met,a"}) {
			t.Errorf("%s: %+v, %v", keys, o, err)
		}
	}
}

func TestATestDoesNotSupersedeAnActualAlertInItsFile(t *testing.T) {
	asTest := func(xml string) string { return strings.Replace(xml, "Actual", "Test", 1) }
	feed := "<feed>" + asTest(edited("")) + edited("") + asTest(message("b", "Cancel", "a")) + "</feed>"
	got := outcome(t, "", feed, func(o *Order) string { return fmt.Sprintf("%d", o.MessageID) })
	if want := `4371; the message "b" in the same file supersedes it`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPublishedAlertsUnderTheirCountrysProfile(t *testing.T) {
	for _, c := range []struct{ code, file, want string }{
		{"ca", "ca-naads-wireless-text", "4371"},
		{"ca", "ca-naads-circle", "refused"},
		{"ca", "ca-snowfall-update-signed", "4396 4397"},
		{"de", "de-dwd-update", "4396"},
		{"eu", "is-wind-bilingual", "4396 4397"},
		{"fr", "fr-storm-geocode-only", "4396 4397"},
		{"gb", "uk-flood-alert", "4376"},
		{"jp", "us-tsunami-warning-update", "4353"},
		{"jp", "usgs-earthquake-cap11", "refused"},
		{"us", "nws-hurricane-update-long", "refused"},
	} {
		xml, err := os.ReadFile(filepath.Join(testenv.Shared(t, "cap"), c.file+".xml"))
		if err != nil {
			t.Fatal(err)
		}
		o, err := Preview(xml, country(t, "profile: "+c.code).CAP)
		if err != nil {
			t.Fatal(err)
		}
		got := slices.Repeat([]string{"refused"}, len(o.Refusals))
		for _, w := range o.Warnings {
			got = append(got, fmt.Sprintf("%d", w.MessageID))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s under %s: got %v, want %s", c.file, c.code, got, c.want)
		}
	}
}
