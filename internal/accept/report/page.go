package report

import (
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/accept"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
)

//go:embed page.html
var pageSource string

type page struct {
	*accept.Report
	Name, Outcome string
	Facts         []accept.Setting
	Verdicts      []accept.Verdict
	// Rows are all cases, by clause. The other lists pick from them.
	Rows, Failed, Remarked, Unstopped []row
}

type row struct {
	*accept.Result
	Number     int
	Subject    string
	Rerun      string
	Capture    string
	Timeline   string
	NewSection bool // its clause differs from the row above
}

func writePage(w io.Writer, dir string, r *accept.Report) error {
	functions := template.FuncMap{
		"seconds": func(t lte.Time) string { return fmt.Sprintf("%d.%03d s", t/1000, t%1000) },
		"hex":     func(pdu []byte) string { return textfile.Clip(fmt.Sprintf("%x", pdu), 400, "…") },
	}
	layout, err := template.New(PageFile).Funcs(functions).Parse(pageSource)
	if err != nil {
		return err
	}
	p := page{Report: r, Name: deviceName(r), Outcome: outcome(r), Facts: facts(r), Verdicts: accept.Verdicts, Rows: rows(dir, r)}
	for _, c := range p.Rows {
		if len(c.Failures) > 0 {
			p.Failed = append(p.Failed, c)
		}
		if len(c.Remarks) > 0 {
			p.Remarked = append(p.Remarked, c)
		}
		if len(c.Unstopped) > 0 {
			p.Unstopped = append(p.Unstopped, c)
		}
	}
	return layout.Execute(w, p)
}

func rows(dir string, r *accept.Report) []row {
	all := make([]row, len(r.Cases))
	for i := range r.Cases {
		c := &r.Cases[i]
		all[i] = row{Result: c, Subject: withoutClause(c.Title, c.Clause), Rerun: rerun(dir, r, c)}
		if c.Folder != "" {
			all[i].Capture = url.PathEscape(c.Folder) + "/" + rundir.CaptureFile
			all[i].Timeline = url.PathEscape(c.Folder) + "/" + rundir.ReportFile
		}
	}
	slices.SortStableFunc(all, func(a, b row) int { return accept.CompareClauses(a.Clause, b.Clause) })
	for i := range all {
		all[i].Number = i + 1
		all[i].NewSection = i == 0 || all[i].Clause != all[i-1].Clause
	}
	return all
}

func facts(r *accept.Report) []accept.Setting {
	const layout = "2006-01-02 15:04:05 MST"
	d := r.Device
	var features, tacs []string
	for _, name := range slices.Sorted(maps.Keys(r.Features)) {
		features = append(features, fmt.Sprintf("%s: %t", name, r.Features[name]))
	}
	for _, tac := range d.TACs {
		tacs = append(tacs, fmt.Sprint(uint16(tac)))
	}
	all := []accept.Setting{
		{Name: "Device", Value: deviceName(r) + ", tested as " + d.Role.Noun()},
		{Name: "Address", Value: cmp.Or(d.Address, "not stated, since it is the device that connects") + " (transport " + d.Transport + ")"},
		{Name: "PLMN", Value: d.PLMN.String()},
		{Name: "Tracking areas", Value: strings.Join(tacs, ", ")},
		{Name: "eNB ID", Value: d.ID},
		{Name: "Cells", Value: strings.Join(d.Cells, ", ")},
		{Name: "Declared features", Value: strings.Join(features, ", ")},
		{Name: "Date", Value: fmt.Sprintf("%s, for %v", r.Started.Format(layout), r.Ended.Sub(r.Started))},
		{Name: "Tested with", Value: "pwslab " + r.Version + ", bench " + r.Bench},
		{Name: "Scope", Value: scope(r)},
		{Name: "Time limits", Value: fmt.Sprintf("%v for an answer on which the standard sets no limit; a margin of %v on every other", r.AnswerTimeout, r.Margin)},
	}
	return slices.DeleteFunc(all, func(s accept.Setting) bool { return s.Value == "" })
}

func scope(r *accept.Report) string {
	if len(r.Selection) == 0 {
		return "the whole suite for " + r.Device.Role.Noun()
	}
	return "only " + strings.Join(r.Selection, ", ")
}
