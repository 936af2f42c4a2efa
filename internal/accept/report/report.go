// Package report writes the outcome of an acceptance run: a page to print and
// sign, JSON, JUnit, and lines for a terminal.
package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/pwslab/pwslab/internal/accept"
	"github.com/pwslab/pwslab/internal/record/rundir"
)

// The files of a run, beside the folders of its cases.
const (
	PageFile = "acceptance.html"
	JSONFile = "acceptance.json"
)

// Write writes the page and the JSON into a run's folder.
func Write(dir string, r *accept.Report) error {
	var data, page bytes.Buffer
	if err := errors.Join(os.MkdirAll(dir, 0o777), WriteJSON(&data, r), writePage(&page, dir, r)); err != nil {
		return err
	}
	return errors.Join(rundir.WriteFile(filepath.Join(dir, JSONFile), data.Bytes()), rundir.WriteFile(filepath.Join(dir, PageFile), page.Bytes()))
}

// WriteJSON writes a report, a list of cases or a plan.
func WriteJSON[T *accept.Report | []accept.Listed | []accept.Setting](w io.Writer, value T) error {
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(value)
}

// WriteJUnit writes an inconclusive case as an error, and one that does not apply as skipped.
func WriteJUnit(path string, r *accept.Report) error {
	cases := make([]rundir.JUnitCase, len(r.Cases))
	for i, c := range r.Cases {
		cases[i] = rundir.JUnitCase{Name: c.Name, Class: cmp.Or(c.Clause, c.Name), Time: c.Duration}
		switch c.Verdict {
		case accept.Fail:
			for _, f := range c.Failures {
				cases[i].Failure += f.AsFailure() + "\n"
			}
		case accept.Inconclusive:
			cases[i].Error = c.Reason
		case accept.NotApplicable:
			cases[i].Skipped = c.Reason
		case accept.Pass:
		}
	}
	return rundir.WriteJUnitSuite(path, deviceName(r), cases)
}

func deviceName(r *accept.Report) string {
	_, noun, _ := strings.Cut(r.Device.Role.Noun(), " ")
	return cmp.Or(r.Device.Name, "Unnamed "+noun)
}

// rerun is the command that plays one case again, and leaves the suite's report as it is.
func rerun(dir string, r *accept.Report, c *accept.Result) string {
	return strings.Join([]string{"pwslab accept", shellWord(r.Bench), shellWord(c.Argument), "--out", shellWord(filepath.Join(dir, "rerun"))}, " ")
}

func shellWord(s string) string {
	const safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./:"
	if strings.Trim(s, safe) == "" {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}
