package cellplan

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/pwslab/pwslab/internal/text/sheet"
)

func describe(rows []Row) string {
	var lines []string
	for _, r := range rows {
		line := fmt.Sprintf("%s %s %v %d/%d tac %d", r.Name, r.ENBName, r.PLMN, r.ENB, r.Cell, r.TAC)
		if r.EAI != nil {
			line += fmt.Sprintf(" eai %d", *r.EAI)
		}
		if r.At != nil {
			line += fmt.Sprintf(" %v %v", *r.At, r.Radius)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

func TestPlans(t *testing.T) {
	const (
		header = "radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,averageSignal\n"
		open   = "LTE,1,1,7,25602,,-70.65,-33.45,1500,9,1,1500000000,1600000000,0\n"
		plain  = "enb-100-cell-2 enb-100 001-01 100/2 tac 7 {-33.45 -70.65} 1500"
	)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(header+open, ",", "\t"))
	for name, tc := range map[string]struct{ file, want, note string }{
		"OpenCelliD":      {header + open, plain, ""},
		"no header":       {open, plain, ""},
		"UTF-16":          {wide, plain, ""},
		"decimal commas":  {strings.NewReplacer(",", ";", ".", ",").Replace(open), plain, ""},
		"other radios":    {"GSM,1,1,7,5,,0,0,1\n" + open + "NR,1,1,7,99999999999,,0,0,1\ngsm,1,1,7,6,,0,0,1\n", plain, `plan.csv:1: rows left out, as they are not LTE: 2 "GSM", 1 "NR"`},
		"seen twice":      {header + open + strings.Replace(open, ",7,", ",8,", 1), plain, "plan.csv:3: rows left out, as they repeat an earlier cell: 1"},
		"plain":           {"PLMN,eNB ID,Cell ID,TAC,Latitude,Longitude,Radius (km)\n101,100,2,0x7,33.45° S,70.65 W,1.5\n", plain, ""},
		"kilometres":      {"eci,plmn,tac,lat,lon,Range [kilometres]\n25602,001-01,7,-33.45,-70.65,1.5\n", plain, ""},
		"whole identity":  {"sep=;\nPlan\nplmn;enb;cell;tac;lat;lon;radius\n1-1;100;25.602;7;-33,45;-70,65;1.500\n", plain, "plan.csv:2: passed over"},
		"eci":             {"eci,plmn,tac,lat,lng,range,azimuth\n25602,001-01,7,-33.45,-70.65,1500 m,120\n", plain, `columns not used: ["azimuth"]`},
		"names":           {"name,enb,id,tac,eai\nquay,port,1,7,9\nhill,town,1,7,\npier,port,2,8,\n", "quay port <nil> 1/1 tac 7 eai 9; hill town <nil> 2/1 tac 7; pier port <nil> 1/2 tac 8", "eNBs are numbered from 1"},
		"names and ids":   {"cell,enb,enb_id,id,tac\nquay,port,0,3,7\n", "quay port <nil> 0/3 tac 7", ""},
		"no cell ids":     {"enb,tac\n5,1\n5,2\n", "enb-5-cell-1 enb-5 <nil> 5/1 tac 1; enb-5-cell-2 enb-5 <nil> 5/2 tac 2", "cells are numbered from 1"},
		"totals":          {header + open + "Total,,,7,25602\n", plain, "plan.csv:3: passed over"},
		"no tac":          {"name,eci\nquay,257\n", "quay enb-1 <nil> 1/1 tac 1", "no tac column"},
		"lengths of MNCs": {"mcc,mnc,eci,tac\n001,001,1,1\n001,01,1,1\n310,26,1,1\n", "enb-001-001-0-cell-1 enb-001-001-0 001-001 0/1 tac 1; enb-001-01-0-cell-1 enb-001-01-0 001-01 0/1 tac 1; enb-310-026-0-cell-1 enb-310-026-0 310-026 0/1 tac 1", "three digits"},
	} {
		rows, notes, err := Read("plan.csv", []byte(tc.file))
		if got := describe(rows); got != tc.want {
			t.Errorf("%s: %v\ngot  %s\nwant %s", name, err, got, tc.want)
		}
		if len(notes) != min(len(tc.note), 1) || !strings.Contains(strings.Join(notes, ""), tc.note) {
			t.Errorf("%s: notes %q, want %q", name, notes, tc.note)
		}
	}
}

func TestIDsThatAreWordsAreNames(t *testing.T) {
	rows, _, err := Read("plan.csv", []byte("cell_id,site_id,tac\nLON1A,LON1,7\nLON1B,LON1,7\n"))
	if got, want := describe(rows), "LON1A LON1 <nil> 1/1 tac 7; LON1B LON1 <nil> 1/2 tac 7"; got != want {
		t.Errorf("%v\ngot  %s\nwant %s", err, got, want)
	}
}

func TestFaults(t *testing.T) {
	for file, want := range map[string]string{
		"":                                    "1:1: the plan has no cells",
		"a,b\n1,2\n":                          "1:1: no header found",
		"radio,cell\nGSM,1\n":                 `2:1: the plan has no LTE cells, only 1 "GSM"`,
		"eci,lat\n1,2\n":                      "1:5: there is a column \"lat\" but none for lon",
		"eci,tac\n1,70000\n":                  "2:3: the tracking area code is 70000",
		"eci,tac\n1\n":                        "2:2: the tracking area code is missing",
		"eci,tac\n,1\n":                       "2:1: the cell identity is missing",
		"eci,tac\n2.56E+07,1\n":               "2:1: \"2.56E+07\" has lost its last digits",
		"eci,name\n1,a\n1,b\n":                "3:1: cell 1 of eNB 0 is already on line 2",
		"enb,cell\n5,300\n":                   "2:3: cell identity 300 belongs to eNB 1, not 5",
		"enb,cell\n5,1\nfive,2\n":             "3:1: \"five\" is not a number",
		"eci,name\n1,a\n2,a\n":                "3:3: \"a\" is already the name of the cell on line 2",
		"eci,site name\n1,a\n2,b\n":           "3:3: eNB 0 is called \"b\" here",
		"eci,site name\n1,a\n257,a\n":         "3:5: \"a\" is already the name of another eNB",
		"eci,lat,lon\n1,139.7,35.6\n":         "2:3: latitude 139.7 is not between",
		"eci,lat,lon\n1,35.6,\n":              "2:7: the longitude is missing",
		"eci,lat,lon,radius\n1,35,139,-5\n":   "2:10: the radius is -5",
		"eci,Radius (miles)\n1,2\n":           `1:5: "Radius (miles)": give the radius in metres`,
		"cell_id,tac\n1A2B,7\n":               `2:1: "1A2B" is not a number`,
		"eci,name\n1,a\x1b[2J\n":              `2:3: the name "a\x1b[2J" holds`,
		"eci,plmn\n1,Jan-01\n":                "2:3: \"Jan\" is not a number",
		"eci,lat,lon\n1,35.6,139.7\n2,35,6,1": "3:8: 4 values, but the header has 3",
	} {
		if _, _, err := Read("plan.csv", []byte(file)); err == nil || !strings.HasPrefix(err.Error(), "plan.csv:"+want) {
			t.Errorf("%q: %v; want %s", file, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("name;enb;cell;tac;eai;lat;lon;radius;plmn\nquay;1;2;3;4;5,5;6,5;1.500;1-1\n"))
	f.Add([]byte("LTE,310,26,7,25602,,-70.65,-33.45,1500,9\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		rows, _, err := Read("plan.csv", data)
		if _, placed := errors.AsType[*sheet.Error](err); placed == (len(rows) > 0) {
			t.Fatalf("%d rows, %v", len(rows), err)
		}
		if slices.ContainsFunc(rows, func(r Row) bool {
			return r.Name == "" || r.ENB > maxENB || r.Cell > maxCell || r.Radius < 0 || r.At != nil && r.At.Validate() != nil
		}) {
			t.Fatalf("invalid cells: %s", describe(rows))
		}
	})
}

func BenchmarkRead100000(b *testing.B) {
	var file []byte
	for i := range 100_000 {
		file = fmt.Appendf(file, "LTE,262,1,%d,%d,,13.%05d,52.%05d,1500,9,1,1500000000,1600000000,0\n", i/150, i/3<<8|i%3, i, i)
	}
	for b.Loop() {
		if _, _, err := Read("plan.csv", file); err != nil {
			b.Fatal(err)
		}
	}
}
