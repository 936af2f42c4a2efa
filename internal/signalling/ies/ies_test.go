package ies_test

import (
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
)

var plmn = lte.PLMN{0x13, 0x40, 0x01}

func report(broadcasts uint16) ies.AreaReport {
	cell := func(id lte.CellID) []ies.CellReport {
		return []ies.CellReport{{Cell: lte.ECGI{PLMN: plmn, Cell: id}, Broadcasts: broadcasts}}
	}
	return ies.AreaReport{
		Cells: cell(1),
		TAIs:  []ies.Group[lte.TAI]{{Key: lte.TAI{PLMN: plmn, TAC: 0x0102}, Cells: cell(2)}},
		EAIs:  []ies.Group[lte.EAI]{{Key: 0x010203, Cells: cell(3)}},
	}
}

func TestEveryFormOfReportComesBack(t *testing.T) {
	nodetest.Equal(t, "completed", ies.FromS1Completed(ies.S1Completed(report(0))), report(0))
	nodetest.Equal(t, "cancelled", ies.FromS1Cancelled(ies.S1Cancelled(report(7))), report(7))
	for _, c := range []ies.SBc{{}, {NASOrder: true}} {
		nodetest.Equal(t, "scheduled", c.FromScheduled(c.Scheduled(report(0))), report(0))
		nodetest.Equal(t, "cancelled", c.FromCancelled(c.Cancelled(report(7))), report(7))
	}
}

func TestEveryKindOfENBIDComesBack(t *testing.T) {
	for kind := range lte.ENBKind(4) {
		id, c := lte.GlobalENBID{PLMN: plmn, Kind: kind, ID: 5}, ies.SBc{NASOrder: true}
		nodetest.Equal(t, "S1AP", ies.FromS1ENB(ies.S1ENB(id)), id)
		nodetest.Equal(t, "SBc-AP", c.FromENB(c.ENB(id)), id)
	}
}

func TestPrintableName(t *testing.T) {
	for name, want := range map[string]string{"enb_1": "enb-1", "Köln (2)": "K-ln (2)", "": "-", strings.Repeat("é", 200): strings.Repeat("-", 150)} {
		nodetest.Equal(t, name, ies.PrintableName(name), want)
	}
}
