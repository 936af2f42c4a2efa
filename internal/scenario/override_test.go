package scenario

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/pwslab/pwslab/internal/model"
)

var overridden = fstest.MapFS{
	"s.yaml": {Data: []byte(`
network: net/outer.yaml
warnings:
  flood: {message_id: 4370, text: Go., repeat: 20s}
  v1.2: {message_id: 4371, text: Stay.}
steps: [{warn: flood}, {wait: 5s}]`)},
	"net/outer.yaml": {Data: []byte("network: inner.yaml")},
	"net/inner.yaml": {Data: []byte(`
mmes: [{name: m}]
enbs:
  - {name: a, radio: &radio {paging_cycle: 320ms}, cells: [{name: a1}]}
  - {name: b, radio: *radio, cells: [{name: b1}]}
  - {name: c, cells: [{name: c1}]}
cell_plan: cells.csv`)},
	"net/cells.csv": {Data: []byte("name;enb;cell;tac;lat;lon;Residents\np1;7;1;1;50,0;8,0;1.200\np2;7;2;1;50,1;8,0;\np3;7;3;1;50,2;8,0;2,6\n")},
}

func loadWith(values ...string) (s *model.Scenario, err error) {
	source := fsFile(overridden, "s.yaml")
	source.Overrides, err = ParseOverrides("--set", values)
	if err != nil {
		return nil, err
	}
	return source.Load()
}

func TestAnOverrideReplacesAddsOrRemovesAValue(t *testing.T) {
	type scenario = *model.Scenario
	text := func(want string) func(scenario) bool {
		return func(s scenario) bool { return s.Warnings[0].Text == want }
	}
	for value, holds := range map[string]func(scenario) bool{
		"network.radio.paging_cycle=640ms": func(s scenario) bool {
			return s.Network.ENB("c").Radio.PagingCycle == 640 && s.Network.ENB("a").Radio.PagingCycle == 320
		},
		"network.enbs.a.radio.Paging-Cycle=2560ms": func(s scenario) bool { // the alias keeps its value
			return s.Network.ENB("a").Radio.PagingCycle == 2560 && s.Network.ENB("b").Radio.PagingCycle == 320
		},
		"network.enbs.b.cells.b1.tac=0x10":      func(s scenario) bool { return s.Network.ENB("b").Cells[0].TAC == 16 },
		"network.enbs.3.radio={loss: 5%}":       func(s scenario) bool { return s.Network.ENB("c").Loss == 0.05 },
		"network.enbs.c=null":                   func(s scenario) bool { return s.Network.ENB("c") == nil },
		"network.cell_plan.radius=2km":          func(s scenario) bool { return s.Network.ENB("enb-7").Cells[0].Coverage.Radius == 2000 },
		"steps.2.wait=1m":                       func(s scenario) bool { return *s.Steps[1].Wait == 60000 },
		"seed=7":                                func(s scenario) bool { return s.Seed == 7 && s.Overrides[0] == "seed=7" },
		"warnings.flood.repeat=null":            func(s scenario) bool { return s.Warnings[0].Repeat == 10000 },
		"warnings.v1.2.text=Run.":               func(s scenario) bool { return s.Warnings[1].Text == "Run." },
		"warnings.flood.text=Go: now, a=b #1":   text("Go: now, a=b #1"),
		"warnings.flood.text=[TEST] Stay calm.": text("[TEST] Stay calm."),
		`warnings.flood.text="Two\nlines"`:      text("Two\nlines"),
		`warnings.flood.text="Go" means go`:     text(`"Go" means go`),
	} {
		if s, err := loadWith(value); err != nil || !holds(s) {
			t.Errorf("%s had not the effect; error: %v", value, err)
		}
	}
}

func TestAWrongOverrideIsNamedByItsPath(t *testing.T) {
	for value, want := range map[string]string{
		"network.radio.paging_cycl=640ms":             `--set network.radio.paging_cycl: unknown key "paging_cycl"; did you mean "paging_cycle"?`,
		"network.radio.paging_cycle=641ms":            "--set network.radio.paging_cycle: paging_cycle cannot be 641ms",
		"network.radio={loss: 2}":                     "--set network.radio: loss cannot be 2",
		"network.radio.secondary_paging_cycles=often": "secondary_paging_cycles must be a whole number of cycles, or always",
		"network.radio.secondary_paging_cycles=0":     "secondary_paging_cycles cannot be 0",
		"radio.loss=0.1":                              `did you mean "network.radio.loss"?`,
		"network.enbs.d.id=1":                         `--set network.enbs.d.id: enbs has no item "d"`,
		"steps.3.wait=1s":                             "give the number of one, from 1 to 2",
		"warnings.flod.text=Go.":                      `--set warnings.flod.text: the file has no "flod" here; did you mean "flood"?`,
		"warnings.flood.repet=null":                   `did you mean "repeat"?`,
		"warnings.flood.text.en=Go.":                  `text is the single value "Go."`,
		"warnings.flood.text=":                        "the value is missing",
		"network.radio":                               "--set network.radio: give a path and a value",
		"network..loss=1":                             "give a path and a value",
		"network.mmes.m.name=a":                       "inner.yaml:4:12: ",
		"network.cell_plan.population=Resident":       `there is no column "Resident" for the population; did you mean "Residents"? (with network.cell_plan.population=Resident)`,
		"network.cell_plan={file: cells.csv, ues_per_cell: 1, positions: true}": "give it lat, lon and a radius",
	} {
		if _, err := loadWith(value); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", value, err, want)
		}
	}
}

func TestAPlanGivesEachCellItsPopulation(t *testing.T) {
	s, err := loadWith("network.cell_plan.population=residents", "network.cell_plan.ues_per_cell=9")
	if err != nil {
		t.Fatal(err)
	}
	if without, err := loadWith("network.cell_plan.population=residents"); err != nil || !strings.Contains(strings.Join(without.Notices, "\n"), "cells.csv:3:1: this is the first row without a population") {
		t.Errorf("the empty value has no notice; error: %v", err)
	}
	for i, want := range []int{1200, 9, 3} {
		if c := s.Network.ENB("enb-7").Cells[i]; c.Crowd.Count != want {
			t.Errorf("%s has %d UEs, want %d", c.Name, c.Crowd.Count, want)
		}
	}
}
