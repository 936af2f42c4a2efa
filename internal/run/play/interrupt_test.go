package play_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

func endless(t *testing.T) *model.Scenario {
	s, err := scenario.Parse("endless.yaml", []byte(`
network:
  mmes: [{name: a}]
  enbs: [{name: e, cells: [{name: c}]}]
  ues: [{name: u, cell: c}]
warnings: {w: {message_id: 4370, text: Again and again., broadcasts: 0}}
steps: [{warn: w}, {wait: 8000h}, {kill: w}]
`), nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAnInterruptedRunLeavesWholeFiles(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	_, err := play.Run(ctx, endless(t), play.Options{Dir: dir, Event: func(e *node.Event) {
		if e.Type == node.Duplicate {
			interrupt()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	s, err := rundir.ReadSummary(dir)
	if err != nil || s.Passed || s.Steps[2].Verdict != summary.Skipped || s.Warnings["w"].UEsAlerted != 1 || !strings.HasPrefix(s.Error, "interrupted") {
		t.Errorf("the summary is %+v, %v", s, err)
	}
	log, _ := os.ReadFile(filepath.Join(dir, rundir.EventsFile))
	if lines := strings.Split(string(log), "\n"); !strings.Contains(lines[len(lines)-2], `"event":"run_end","passed":false`) {
		t.Errorf("the log ends with %s", lines[len(lines)-2])
	}
	if _, err := os.Stat(filepath.Join(dir, rundir.ReportFile)); err != nil {
		t.Error(err)
	}
}

func TestAFullDiskEndsTheRunWithItsCause(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("this system has no /dev/full")
	}
	if err := os.Symlink("/dev/full", filepath.Join(dir, rundir.CaptureFile)); err != nil {
		t.Fatal(err)
	}
	if _, err := play.Run(t.Context(), endless(t), play.Options{Dir: dir}); err == nil || !strings.Contains(err.Error(), "no space left") {
		t.Fatal(err)
	}
	if s, err := rundir.ReadSummary(dir); err != nil || s.Passed || !strings.Contains(s.Error, rundir.CaptureFile) {
		t.Errorf("the summary is %+v, %v", s, err)
	}
}
