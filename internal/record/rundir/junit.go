package rundir

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/summary"
)

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Time    string      `xml:"time,attr"`
	Cases   []junitCase `xml:"testcase"`
	Notices string      `xml:"system-out,omitempty"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr,omitempty"`
	Line    int           `xml:"line,attr,omitempty"`
	Time    string        `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Skipped *junitProblem `xml:"skipped"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// WriteJUnit writes a test suite for each run, with a test case for each step
// and log check. A summary's Error, from a bad scenario or an early end, is a
// case of its own; a summary needs no more than File and Error for that.
func WriteJUnit(path string, runs []*summary.Summary) error {
	var all junitSuites
	for _, s := range runs {
		suite := junitSuite{
			Name:    textfile.Printable(cmp.Or(s.Name, s.File)),
			Time:    seconds(s.Duration - s.Start),
			Cases:   junitCases(s),
			Notices: printableLines(strings.Join(s.Notices, "\n")),
		}
		for i := range suite.Cases {
			c := &suite.Cases[i]
			c.File = textfile.Printable(s.File)
			c.Class = cmp.Or(strings.TrimSuffix(c.File, filepath.Ext(c.File)), suite.Name)
			c.Name = textfile.Printable(c.Name)
			c.Time = cmp.Or(c.Time, seconds(0))
			suite.count(c)
			all.count(c)
		}
		all.Suites = append(all.Suites, suite)
	}
	return all.write(path)
}

// JUnitCase is a test case of [WriteJUnitSuite]. At most one of Failure, Error and Skipped is set.
type JUnitCase struct {
	Name, Class             string
	Time                    lte.Duration
	Failure, Error, Skipped string
}

// WriteJUnitSuite writes a single test suite.
func WriteJUnitSuite(path, name string, cases []JUnitCase) error {
	problemIf := func(text string) *junitProblem {
		if text == "" {
			return nil
		}
		return problem(text)
	}
	suite := junitSuite{Name: textfile.Printable(name)}
	var total lte.Duration
	for _, c := range cases {
		written := junitCase{
			Name: textfile.Printable(c.Name), Class: textfile.Printable(c.Class), Time: seconds(lte.Time(c.Time)),
			Failure: problemIf(c.Failure), Error: problemIf(c.Error), Skipped: problemIf(c.Skipped),
		}
		suite.Cases = append(suite.Cases, written)
		suite.count(&written)
		total += c.Time
	}
	suite.Time = seconds(lte.Time(total))
	return junitSuites{junitCounts: suite.junitCounts, Suites: []junitSuite{suite}}.write(path)
}

func (all junitSuites) write(path string) error {
	data, err := xml.MarshalIndent(all, "", "  ")
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o777)
	}
	if err != nil {
		return writeError(path, err)
	}
	return WriteFile(path, fmt.Appendf(nil, "%s%s\n", xml.Header, data))
}

func junitCases(s *summary.Summary) (cases []junitCase) {
	var before lte.Time
	explained := s.Error != ""
	for _, step := range s.Steps {
		c := junitCase{Name: fmt.Sprintf("step %d: %s", step.Step, step.Text), Line: step.Line, Time: seconds(max(0, step.At-before))}
		before = max(before, step.At)
		switch step.Verdict {
		case summary.Fail:
			c.Failure = problem(cmp.Or(step.Detail, "the step failed"))
			explained = true
		case summary.Skipped:
			c.Skipped = problem("the run ended before this step")
		}
		cases = append(cases, c)
	}
	for _, check := range s.Checks {
		c := junitCase{Name: "log check: " + cmp.Or(string(check.UE), "expected violation")}
		if !check.Passed {
			text := check.Detail
			for _, v := range check.Violations {
				text += fmt.Sprintf("\n%s at %s s: %s", v.Rule, seconds(v.At), v.Text)
			}
			c.Failure = problem(cmp.Or(strings.TrimSpace(text), "the check failed"))
			explained = true
		}
		cases = append(cases, c)
	}
	switch {
	case s.Error != "":
		cases = append(cases, junitCase{Name: "run", Error: problem(s.Error)})
	case !s.Passed && !explained:
		cases = append(cases, junitCase{Name: "run", Failure: problem("the run failed")})
	case len(cases) == 0:
		cases = append(cases, junitCase{Name: "run"})
	}
	return cases
}

func (n *junitCounts) count(c *junitCase) {
	n.Tests++
	switch {
	case c.Failure != nil:
		n.Failures++
	case c.Error != nil:
		n.Errors++
	case c.Skipped != nil:
		n.Skipped++
	}
}

func problem(text string) *junitProblem {
	text = printableLines(text)
	first, _, _ := strings.Cut(text, "\n")
	return &junitProblem{Message: first, Text: text}
}

func printableLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = textfile.Printable(line)
	}
	return strings.Join(lines, "\n")
}

func seconds(t lte.Time) string { return fmt.Sprintf("%d.%03d", t/1000, t%1000) }
