package guard_test

import (
	"strings"
	"testing"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/guard"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

func warnWith(id cbs.MessageID, kind *cbs.WarningType) *model.Action {
	return &model.Action{Warn: &model.Warn{From: "cbc-1", Warning: &model.Warning{Warning: cbc.Warning{MessageID: id, Type: kind}}}}
}

func TestATestIdentifierWithARealWarningTypeIsRefused(t *testing.T) {
	g := guard.New(network(t), false)
	for kind, want := range map[cbs.WarningKind]string{cbs.Test: "", cbs.Earthquake: "the warning type earthquake", 9: "the warning type reserved_9"} {
		primary := cbs.NewWarningType(kind, true, true)
		wantRefusal(t, "a step", g.Permit(warnWith(cbs.ETWSTest, &primary)), want)

		toENB, err := s1ap.Encode(&s1ap.WriteReplaceWarningRequest{MessageIdentifier: monthlyTest, WarningType: new(s1ap.WarningType(primary.Octets()))})
		if err != nil {
			t.Fatal(err)
		}
		wantRefusal(t, "S1AP", g.PermitMessage(node.S1AP, "real", toENB), want)

		toMME, err := sbcap.Encode(&sbcap.WriteReplaceWarningRequest{MessageIdentifier: monthlyTest, WarningType: new(sbcap.WarningType(primary.Octets()))})
		if err != nil {
			t.Fatal(err)
		}
		wantRefusal(t, "SBc-AP", g.PermitMessage(node.SBcAP, "stranger", toMME), want)
	}
}

func TestATestThatTheCountrysHandsetsShowIsRefusedAndTheCountryNamed(t *testing.T) {
	shown := 0
	for _, code := range scenario.ProfileCodes() {
		country, _, err := scenario.LoadProfile(code)
		if err != nil {
			t.Fatal(err)
		}
		net := network(t)
		net.SetCountry(country)
		name, _, _ := strings.Cut(country.Name, " (")
		for _, id := range []cbs.MessageID{4355, 4380, 4381, 4393, 4394, 4398, 4399} {
			err := guard.New(net, false).Permit(warnWith(id, nil))
			if !country.Handsets.Listens(id) {
				wantRefusal(t, code, err, "")
				continue
			}
			shown++
			wantRefusal(t, code, err, "which handsets of the profile "+code+" show")
			wantRefusal(t, "the advice", guard.ErrRealAlert, name)
		}
	}
	if shown == 0 {
		t.Error("no profile's handsets show a test")
	}
}
