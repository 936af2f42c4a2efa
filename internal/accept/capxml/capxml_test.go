package capxml_test

import (
	"slices"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/accept/capxml"
	"github.com/pwslab/pwslab/internal/cap/orders"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
)

func TestAnOrderReachesJustItsCellsAsAnExercise(t *testing.T) {
	plmn := lte.PLMN{0x00, 0xF1, 0x10}
	plan := bind.CellPlan(&model.Bench{PLMN: plmn, Peers: model.Peers{FirstENBID: 1}})
	net := &model.Network{PLMN: plmn}
	for _, c := range plan {
		net.ENBs = append(net.ENBs, model.ENB{Name: "enb-of-" + c.Name, ID: c.ENB, Cells: []model.Cell{{Name: c.Name, ECGI: c.ECGI, TAC: c.TAC, Coverage: &c.Coverage}}})
	}
	net.Reindex()
	const text = `<b> & "{file}" Πλημμύρα`
	order := &bind.Order{Type: bind.Alert, Version: &bind.Version{Text: text, Language: "el"}, Cells: []bind.PlanCell{plan[0], plan[2]}, Lifetime: 600 * lte.Second}
	for _, element := range []string{"instruction", "description", "headline", "CMAMtext"} {
		message := capxml.Write(order, model.CAPForm{Sender: "a@b", Status: model.CAPExercise, Text: element}, time.Unix(1e9, 0), nil)
		planned, err := orders.Plan(message.XML, net, nil)
		if err != nil || len(planned.Warnings) != 1 {
			t.Fatalf("%v, %+v in %s", err, planned, message.XML)
		}
		w := planned.Warnings[0].Warning
		if w.Text != text || w.MessageID != 4381 || w.Broadcasts != 10 || !slices.Equal(w.Area.Cells, []lte.ECGI{plan[0].ECGI, plan[2].ECGI}) {
			t.Errorf("%s: got %+v", element, w)
		}
		if want := "a@b," + message.Identifier + ",2001-09-09T01:46:40-00:00"; message.Reference != want {
			t.Errorf("the reference is %s, not %s", message.Reference, want)
		}
	}
}
