package orders

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

const (
	roundBay = "<area><circle>35,139 2</circle></area>"
	atSea    = "<area><circle>0,0 2</circle></area>"
	inHills  = "<area><geocode><valueName>SAME</valueName><value>006001</value></geocode></area>"
)

func message(id, msgType, references string, infos ...string) string {
	text := `<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>` + id + `</identifier><sender>met</sender>
<sent>2025-03-01T12:00:00+00:00</sent><status>Actual</status><msgType>` + msgType + `</msgType><scope>Public</scope>
<references>` + references + `</references>`
	for _, info := range infos {
		text += `<info><event>Tsunami</event><urgency>Immediate</urgency><severity>Extreme</severity><certainty>Observed</certainty>
<expires>2025-03-01T12:10:00+00:00</expires><description>Go uphill.</description>` + info + `</info>`
	}
	return text + "</alert>"
}

func coast(t *testing.T, settings string) *model.Network {
	t.Helper()
	n, err := scenario.ParseNetwork("coast", []byte(`mmes: [{name: mme-a}]
enbs: [{name: enb-1, cells: [{name: bay, tac: 1, at: [35, 139], radius: 500}, {name: hills, tac: 2}]}]
geocodes: {006001: {tacs: [2]}}
cap: {`+settings+`}`))
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func transcript(o *Orders) []string {
	lines := []string{fmt.Sprintf("%s %s stops %v", o.Type, o.Source, o.References)}
	for _, w := range o.Warnings {
		lines = append(lines, fmt.Sprintf("%s of %s: %d concurrent=%t %dx%ds after %ds, cells %v listed %d, coordinates=%t",
			w.Name, w.Source, w.MessageID, w.Concurrent, w.Broadcasts, w.Repeat/1000, w.Delay/1000, w.shown().Cells, len(w.Area.Cells), w.Coordinates != nil))
	}
	for _, r := range o.Refusals {
		cause, _, _ := strings.Cut(r.Reason, ":")
		lines = append(lines, r.Name+" refused: "+cause)
	}
	return lines
}

func TestPlan(t *testing.T) {
	const misquoted = "met,a,2025-03-01T13:13:13+00:00"
	for name, c := range map[string]struct {
		xml, settings string
		after         time.Duration // from the alert's sent; 0 for no clock
		want          []string
	}{
		"shape, geocode, and neither": {xml: message("a", "Alert", "", roundBay, inHills, atSea, ""), want: []string{
			"Alert met,a stops []",
			"a/1 of met,a: 4371 concurrent=true 10x60s after 0s, cells [bay] listed 1, coordinates=true",
			"a/2 of met,a: 4371 concurrent=true 10x60s after 0s, cells [hills] listed 1, coordinates=false",
			"a/3 refused: the area touches no cell", "a/4 refused: no usable area"}},
		"only no area at all is nationwide": {xml: message("a", "Alert", "", "", atSea), settings: "allow_nationwide: true", want: []string{
			"Alert met,a stops []",
			"a/1 of met,a: 4371 concurrent=true 10x60s after 0s, cells [bay hills] listed 0, coordinates=false",
			"a/2 refused: the area touches no cell"}},
		"ETWS, later": {xml: message("a", "Alert", "", "<effective>2025-03-01T12:05:00+00:00</effective>"+roundBay),
			settings: "etws: true, repeat: 10s", after: time.Minute, want: []string{
				"Alert met,a stops []", "a/1 of met,a: 4353 concurrent=false 30x10s after 240s, cells [bay] listed 1, coordinates=false"}},
		"ETWS infos for different cells all go out": {xml: message("a", "Alert", "", atSea, "", roundBay, inHills), settings: "etws: true", want: []string{
			"Alert met,a stops []", "a/3 of met,a: 4353 concurrent=false 10x60s after 0s, cells [bay] listed 1, coordinates=false",
			"a/4 of met,a: 4353 concurrent=false 10x60s after 0s, cells [hills] listed 1, coordinates=false",
			"a/1 refused: the area touches no cell", "a/2 refused: no usable area"}},
		"an ETWS update that moves away stops the old": {xml: message("b", "Update", misquoted, atSea, atSea), settings: "etws: true", want: []string{
			"Update met,b stops [met,a]", "b/1 refused: the area touches no cell", "b/2 refused: the area touches no cell"}},
		"expired": {xml: message("a", "Alert", "", roundBay), after: time.Hour, want: []string{"Alert met,a stops []", "a/1 refused: expired"}},
		"cancel":  {xml: message("b", "Cancel", misquoted+" z"), want: []string{"Cancel met,b stops [met,a met,z]"}},
		"an update that moves away stops the old": {xml: message("b", "Update", misquoted, atSea), want: []string{
			"Update met,b stops [met,a]", "b/1 refused: the area touches no cell"}},
		"a faulty update leaves it on the air": {xml: message("b", "Update", misquoted, ""), want: []string{
			"Alert met,b stops []", "b/1 refused: no usable area"}},
		"a feed, newest first": {
			xml: "<feed>" + message("b", "Update", misquoted, inHills) + strings.Repeat(message("a", "Alert", "", roundBay), 2) + "</feed>",
			want: []string{
				"Update met,b met,a stops [met,a]",
				"b/1 of met,b: 4371 concurrent=true 10x60s after 0s, cells [hills] listed 1, coordinates=false",
				"a refused: the file holds this message twice", `a/1 refused: the message "b" in the same file supersedes it`}},
	} {
		t.Run(name, func(t *testing.T) {
			var now *time.Time
			if c.after > 0 {
				now = new(time.Date(2025, 3, 1, 12, 0, 0, 0, time.UTC).Add(c.after))
			}
			o, err := Plan([]byte(c.xml), coast(t, c.settings), now)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(c.want, transcript(o)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestEachMessageOfAFeedKeepsItsSource(t *testing.T) {
	feed := message("a", "Alert", "", roundBay, inHills) + message("b", "Alert", "", atSea) + message("c", "Cancel", "z")
	o, err := Plan([]byte("<feed>"+feed+"</feed>"), coast(t, ""), nil)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, a := range o.Alerts() {
		got = append(got, fmt.Sprint(a.Source, a.References, len(a.Warnings)))
	}
	if diff := cmp.Diff([]string{"met,a[] 2", "met,c[met,z] 0"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestPublishedAlertsNeverGoEverywhere(t *testing.T) {
	names, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "cap"), "*.xml"))
	for _, name := range names {
		xml, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		o, err := Plan(xml, coast(t, "too_long: shorten"), nil)
		if err != nil || len(o.Warnings) > 0 || len(o.Refusals)+len(o.References) == 0 {
			t.Errorf("%s, which is about another place, gives %+v, %v", name, o, err)
		}
	}
}
