package rundir_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/node"
)

func TestAnEventThatTheLogCannotHoldIsAnError(t *testing.T) {
	for cause, bad := range map[string]node.Event{
		`unknown type "relaod"`:   {Node: "cbc", Type: "relaod"},
		"restart event with Text": {Node: "cbc", Type: node.Restart, Text: "lost"},
	} {
		dir := t.TempDir()
		run, err := rundir.Open(dir, rundir.Options{})
		if err != nil {
			t.Fatal(err)
		}
		good := node.Event{Node: "cbc", Type: node.Restart}
		if err := run.Write(&good); err != nil {
			t.Fatal(err)
		}
		for _, err := range []error{run.Write(&bad), run.Flush(), run.Close()} {
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("the error is %v, and should name the %s", err, cause)
			}
		}
		log, err := os.ReadFile(filepath.Join(dir, rundir.EventsFile))
		if want := string(good.AppendJSON(nil)) + "\n"; err != nil || string(log) != want {
			t.Errorf("the log is %q, %v; want %q", log, err, want)
		}
	}
}
