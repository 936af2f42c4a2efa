package cellplan_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/scenario/cellplan"
)

func TestPlansAsPeopleHaveThem(t *testing.T) {
	const openCelliD = "radio,mcc,net,area,cell,unit,lon,lat,range,samples\nLTE,999,70,12,51201,0,20,10,9,3\nLTE,999,70,12,51202,0,20,10,9,3\n"
	const two = "enb-200-cell-1 9, enb-200-cell-2 9"
	for name, c := range map[string]struct{ csv, cells, note string }{
		"a repeat in a few columns": {",lon,lat,mcc,range,net,cell\n4,20,10,999,9,70,51201\n9,20,10,999,9,70,51202\n17,21,10,999,8,70,51201\n", two, "repeat an earlier cell: 1"},
		"an unknown identity":       {openCelliD + "LTE,999,70,12,2147483647,0,20,10,9,3\n", two, "cannot be LTE cells: 1; in this one, the cell identity is 2147483647"},
		"junk areas":                {openCelliD + "LTE,999,70,-1,51203,0,20,10,9,3\nLTE,999,70,,51204,0,20,10,9,3\n", two, "cannot be LTE cells: 2"},
		"a qualified radius":        {"cell_name,lat,lon,nominal_radius_m\nedge,10,20,4000\n", "edge 4000", `"nominal_radius_m" is read as the column radius`},
		"kilometres":                {"name,tac,SiteLatitude,SiteLongitude,Max cell range (km)\nedge,1,10,20,4\n", "edge 4000", `"SiteLatitude" is read`},
		"another kind of range":     {"name,lat,lon,frequency range\nedge,10,20,800\n", "edge 0", "columns not used"},
		"letters":                   {"Cell ID,Long,Lat\nA,20,10\nB,20,10\nG,20,10\n", "A 0, B 0, G 0", ""},
		"letters that could be hex": {"Cell ID,Long,Lat\nA1,20,10\nB,20,10\n", "A1 0, B 0", ""},
		"sectors of several sites":  {"site,sector\nnorth,A\nnorth,B\nsouth,A\n", "north-A 0, north-B 0, south-A 0", ""},
	} {
		rows, notes, err := cellplan.Read("plan.csv", []byte(c.csv))
		var cells []string
		for _, row := range rows {
			cells = append(cells, fmt.Sprintf("%s %.0f", row.Name, float64(row.Radius)))
		}
		if err != nil || strings.Join(cells, ", ") != c.cells || !strings.Contains(strings.Join(notes, "\n"), c.note) {
			t.Errorf("%s: %q, %q, %v", name, cells, notes, err)
		}
	}
	if _, _, err := cellplan.Read("plan.csv", []byte(openCelliD+strings.Repeat("LTE,999,70,70000,51203,0,20,10,9,3\n", 3))); err == nil {
		t.Error("a plan that is mostly junk is read")
	}
}
