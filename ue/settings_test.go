package ue_test

import (
	"strings"
	"testing"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/ue"
)

type ids = []cbs.MessageID

const shown = "shown"

var country = &ue.SearchList{
	AlwaysOn: ids{4370, 4383}, DefaultOn: ids{4352, 4372, 4385, 0xA001}, DefaultOff: ids{4398},
	LanguageFiltered: ids{4383, 4385}, Language: "de",
}

// outcome broadcasts a text for a minute, and returns every reason that the UE logs, or shown.
func outcome(t *testing.T, cfg ue.Config, cell int, id cbs.MessageID, language string) string {
	dcs, contents, err := cbs.Encode("Run", language)
	if err != nil {
		t.Fatal(err)
	}
	m := repeated(cmas(0x4000), 10, 6)
	m.MessageIdentifier = s1ap.MessageIdentifier(id)
	m.DataCodingScheme = new(s1ap.DataCodingScheme(dcs))
	m.WarningMessageContents = contents
	var all []string
	for _, e := range newWorld(t, cfg).settle(cell).send(m).wait(2 * lte.Minute).heard {
		switch e.Type {
		case node.Alert:
			all = append(all, shown)
		case node.Suppressed:
			all = append(all, e.Reason)
		}
	}
	return strings.Join(all, "; ")
}

func TestTS23041_9_4_1_2_2_SearchList(t *testing.T) {
	for _, c := range []struct {
		list     *ue.SearchList
		settings ue.Settings
		id       cbs.MessageID
		want     string
	}{
		{nil, ue.Settings{}, 919, shown},
		{nil, ue.Settings{}, 4398, shown},
		{nil, ue.Settings{OptOut: ids{4371}}, 4371, node.SuppressedOptedOut},
		{nil, ue.Settings{OptOut: ids{4371}}, 4372, shown},
		{nil, ue.Settings{OptOut: ids{4370}}, 4370, shown},
		{nil, ue.Settings{OptOut: ids{4383}}, 4383, shown},
		{country, ue.Settings{}, 4372, shown},
		{country, ue.Settings{}, 4371, node.SuppressedNotListened},
		{country, ue.Settings{}, 4398, node.SuppressedOffByDefault},
		{country, ue.Settings{Channels: ids{4398}}, 4398, shown},
		{country, ue.Settings{Channels: ids{919}}, 919, shown},
		{country, ue.Settings{OptOut: ids{4372}}, 4372, node.SuppressedOptedOut},
		{country, ue.Settings{OptOut: ids{4370}}, 4370, shown},
	} {
		if got := outcome(t, ue.Config{SearchList: c.list, Settings: &c.settings}, 0, c.id, "en"); got != c.want {
			t.Errorf("%d with %+v: %q, want %q", c.id, c.settings, got, c.want)
		}
	}
}

func TestTS23041_9_4_2_2_4_LanguageFilter(t *testing.T) {
	bilingual := *country
	bilingual.SecondLanguage = "es"
	for _, c := range []struct {
		list        *ue.SearchList
		own, itsOwn string
		id          cbs.MessageID
		shows       bool
	}{
		{nil, "", "es", 4385, true},
		{nil, "en", "es", 4385, false},
		{nil, "en", "es", 4372, true}, // a language that is mandatory to receive
		{nil, "es-MX", "es", 4385, true},
		{nil, "nb", "no", 4385, true},
		{nil, "en", "", 4385, true},
		{nil, "en", "ru", 4385, false},
		{country, "", "de", 4385, true},
		{country, "", "en", 4383, false}, // even if it cannot be switched off
		{country, "en", "en", 4383, true},
		{&bilingual, "es", "es", 4385, true},
		{&bilingual, "es", "", 4385, true},
		{&bilingual, "fr", "fr", 4385, false},
		{&bilingual, "", "", 4385, false},
	} {
		want := node.SuppressedLanguage
		if c.shows {
			want = shown
		}
		if got := outcome(t, ue.Config{SearchList: c.list, Settings: &ue.Settings{Language: c.own}}, 0, c.id, c.itsOwn); got != want {
			t.Errorf("%+v: %q", c, got)
		}
	}
}

func TestTS23041_9_1_3_1_HomeAndVisitedNetworks(t *testing.T) {
	const home, visited = 0, 3
	both := func(cfg ue.Config, id cbs.MessageID) []string {
		return []string{outcome(t, cfg, home, id, ""), outcome(t, cfg, visited, id, "")}
	}
	nodetest.Equal(t, "ignore at home", both(ue.Config{Settings: &ue.Settings{IgnoreHome: true}}, 4370), []string{node.SuppressedHome, shown})
	nodetest.Equal(t, "ignore abroad", both(ue.Config{Settings: &ue.Settings{IgnoreVisited: true}}, 4370), []string{shown, node.SuppressedVisited})
	nodetest.Equal(t, "an operator's own", both(ue.Config{SearchList: country}, 0xA001), []string{shown, node.SuppressedOperator})
}

func TestTS23041_9_4_1_2_2_ETWSIsFilteredToo(t *testing.T) {
	const dropped, displayed = "340 suppressed primary, 1000 suppressed secondary", "340 alert primary, 1000 alert secondary Run"
	for _, c := range []struct {
		cfg  ue.Config
		id   s1ap.MessageIdentifier
		want string
	}{
		{ue.Config{}, 4355, dropped}, // although its type is earthquake
		{ue.Config{Settings: &ue.Settings{Channels: ids{4355}}}, 4355, displayed},
		{ue.Config{SearchList: country}, 4352, displayed},
		{ue.Config{SearchList: country}, 4353, dropped},
	} {
		m := etws(1)
		m.MessageIdentifier = c.id
		newWorld(t, c.cfg).settle(0).send(m).wait(1400).expect(c.want, node.Alert, node.Suppressed)
	}
}
