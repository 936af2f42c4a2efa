package cap

import (
	"github.com/pwslab/pwslab/internal/cap/profile"

	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// published gives each file's outcome under the default settings. A warning is
// its identifier, language, text source, broadcasts and number of shapes.
var published = map[string]string{
	"au-bom-storm-prefixed":        "4396 en-AU description x179 0",
	"au-rfs-edxl-de-seven-alerts":  strings.Repeat("4396 en-AU description x1440 1; ", 6) + "4396 en-AU description x1440 1",
	"br-polygon-trailing-space":    "4396 pt-BR description x2677 1",
	"ca-naads-circle":              "4396 en-CA description x111 1",
	"ca-naads-wireless-text":       "4371 en-CA layer:SOREM:2.0:WirelessText x203 1",
	"ca-snowfall-update-signed":    "9 references; 4396 en-CA description x960 2; 4397 fr-CA description x960 2",
	"ca-wind-update-french-first":  "3 references; 4397 en-CA description x959 1; description: text too long",
	"ch-alertswiss-test":           "4398 en instruction x0 0",
	"de-dwd-update":                "1 references; 4396 de-DE description x57 0",
	"fr-storm-geocode-only":        "4396 fr-FR description x1427 0; 4397 en-GB description x1427 0",
	"il-flood-hebrew":              "4396 en-GB description x1384 0; 4397 he-IL description x1384 0",
	"is-wind-bilingual":            "4396 is-IS description x4109 1; 4397 en-US description x4109 1",
	"mo-monsoon-three-languages":   "4396 zh-mo description x0 1; 4397 pt-PT description x0 1; 4397 en-US description x0 1",
	"nws-flash-flood-atom":         "4396 en-US description x473 0",
	"nws-flood-empty-severity":     "4396 en-US description x47483 1",
	"nws-hurricane-update-long":    "8 references; description: text too long",
	"nws-wind-advisory-long":       "description: text too long",
	"ph-typhoon-test":              "4398 en-US description x779 1",
	"ru-wind-cyrillic":             "4396 ru description x2074 6",
	"se-public-notice-no-expires":  "4396 sv-SE description x0 0",
	"tw-reservoir-bom":             "4396 zh-tw description x60 0",
	"uk-flood-alert":               "4376 en-GB description x14400 1",
	"uk-flood-cancel":              "1 references",
	"us-ipaws-cancel-no-info":      "1 references",
	"us-tsunami-warning-update":    "1 references; 4372 en-US description x60 0",
	"us-winter-storm-cancel-cap11": "invalid alert: it is a Cancel with no references",
	"usgs-earthquake-cap11":        "4396 en-US description x2880 1",
	"usgs-earthquake-latin1":       "4396 en-US description x10080 1",
	"usgs-no-info-cap11":           "no text: the alert has no info block",
}

func TestPublishedAlerts(t *testing.T) {
	dir := testenv.Shared(t, "cap")
	for name, want := range published {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(dir, name+".xml"))
			if err != nil {
				t.Fatal(err)
			}
			alerts := mustParse(t, string(data))
			var outcomes []string
			for _, alert := range alerts {
				plan := Map(alert, profile.Settings{}, time.Time{}, acceptAll)
				if len(plan.References) > 0 {
					outcomes = append(outcomes, fmt.Sprintf("%d references", len(plan.References)))
				}
				for _, w := range plan.Warnings {
					outcomes = append(outcomes, fmt.Sprintf("%d %s %s x%d %d", w.MessageID, w.Language, w.TextSource, w.Broadcasts, len(w.Area.Polygons)+len(w.Area.Circles)))
					checkCoordinates(t, w.Area)
				}
				for _, r := range plan.Refusals {
					outcomes = append(outcomes, r.Err.Error())
				}
			}
			if got := strings.Join(outcomes, "; "); !strings.HasPrefix(got, want) || len(got) > len(want) && !strings.ContainsRune(":,", rune(got[len(want)])) {
				t.Errorf("got  %s\nwant %s", got, want)
			}

			text, err := textfile.DecodeLenient(data)
			if err != nil {
				t.Fatal(err)
			}
			for form, saved := range savedAs(text) {
				got, err := Parse([]byte(saved))
				if diff := cmp.Diff(alerts, got, withoutNotes); diff != "" {
					t.Errorf("%s: %v\n%s", form, err, diff)
				}
			}
		})
	}
}

func checkCoordinates(t *testing.T, area geo.Area) {
	t.Helper()
	if area.IsEmpty() {
		return
	}
	octets, simplified, err := geo.EncodeCoordinates(area)
	if err != nil {
		t.Fatal(err)
	}
	sent, err := geo.DecodeCoordinates(octets)
	if err != nil {
		t.Fatal(err)
	}
	corners := 0
	for _, polygon := range area.Polygons {
		corners += len(polygon)
		for _, p := range polygon {
			if !sent.Contains(p) {
				t.Errorf("%v is lost", p)
			}
		}
	}
	if simplified != (corners > 185) {
		t.Errorf("%d corners in %d octets; simplified: %v", corners, len(octets), simplified)
	}
}
