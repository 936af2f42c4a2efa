package scenario_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/lte"
)

type handsetKeys struct{ network, ue, warning, step string }

func (k handsetKeys) parse() (*model.Scenario, error) {
	return scenario.Parse("s.yaml", fmt.Appendf(nil, `
network:
  %s
  mmes: [{name: mme}]
  enbs: [{name: enb, cells: [{name: cell, at: [47, 8], radius: 5km}]}]
  ues: [{name: ue, cell: cell, %s}]
warnings:
  w: {message_id: 4371, text: Flood., %s}
steps: [{warn: w}, %s]
`, k.network, k.ue, k.warning, k.step), nil)
}

const inACircle = "area: {circle: {at: [47, 8], radius: 1km}}, "

func TestHandsetKeysThatCannotWorkAreExplained(t *testing.T) {
	for want, keys := range map[string]handsetKeys{
		"error: use a code such as en":                 {ue: "language: Spanish"},
		"error: 4372 is in both":                       {ue: "opt_out: [4371-4374], channels: [4372]"},
		"error: visited":                               {ue: "usim_ignores: abroad"},
		"error: use 1s or more":                        {network: "cbc: {trigger_interval: 500ms}"},
		"error: this warning has none":                 {warning: "max_wait: 5s"},
		"error: whole seconds from 0s to 254s":         {warning: inACircle + "max_wait: 255s"},
		"notice: 4370 cannot be switched off":          {ue: "opt_out: [4370]"},
		"notice: without a profile":                    {ue: "channels: [4398]"},
		"notice: fix_time has no effect":               {ue: "fix_time: 5s"},
		"notice: do not listen to geo-fencing trigger": {network: "profile: de\n  cbc: {trigger_interval: 5s}"},
	} {
		s, err := keys.parse()
		got := fmt.Sprint("error: ", err)
		if err == nil {
			got = fmt.Sprint("notice: ", s.Notices)
		}
		if kind, words, _ := strings.Cut(want, ": "); !strings.HasPrefix(got, kind) || !strings.Contains(got, words) {
			t.Errorf("%+v: %s; want %s", keys, got, want)
		}
	}
}

func TestTheCBCsTriggerIntervalOutranksTheProfiles(t *testing.T) {
	for network, want := range map[string]lte.Duration{
		"":            0,
		"profile: us": 30 * lte.Second,
		"profile: us\n  cbc: {trigger_interval: 5s}": 5 * lte.Second,
		"profile: us\n  cbc: {trigger_interval: 0s}": 0,
	} {
		s, err := handsetKeys{network: network}.parse()
		if err != nil {
			t.Fatal(err)
		}
		if got := s.Network.CBCs[0].TriggerInterval; got != want {
			t.Errorf("%q: %v, want %v", network, got, want)
		}
	}
}

func TestTheMaximumWaitTimeOutlastsAnUpdate(t *testing.T) {
	for change, want := range map[string]time.Duration{"text: Over.": 7 * time.Second, inACircle: 7 * time.Second, "max_wait: 0s": 0} {
		s, err := handsetKeys{warning: inACircle + "max_wait: 7s", step: "{update: {warning: w, " + change + "}}"}.parse()
		if err != nil {
			t.Fatal(err)
		}
		if got, ok := geo.MaxWait(s.Steps[1].Action.Update.Warning.Coordinates); !ok || got != want {
			t.Errorf("%s: %v, %v; want %v", change, got, ok, want)
		}
	}
}
