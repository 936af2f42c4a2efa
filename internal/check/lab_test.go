package check_test

import (
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/node"
)

// play runs a scenario, and returns its log as the check command would read it.
func play(tb testing.TB, yaml string) entries {
	tb.Helper()
	log, err := logfile.New("log", logOf(tb, yaml)).All()
	if err != nil {
		tb.Fatal(err)
	}
	return log
}

func logOf(tb testing.TB, yaml string) (text []byte) {
	tb.Helper()
	s, err := lab.Parse("scenario", []byte(yaml))
	if err != nil {
		tb.Fatal(err)
	}
	if _, err := s.Run(tb.Context(), lab.Options{Event: func(e node.Event) { text = append(e.AppendJSON(text), '\n') }}); err != nil {
		tb.Fatal(err)
	}
	return text
}

func failures(log entries, o check.Options) []check.Result {
	return slices.DeleteFunc(paperlog.Checker(log, o).Finish(), func(r check.Result) bool { return r.Passed() })
}
