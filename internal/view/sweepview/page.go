package sweepview

import (
	"bytes"
	_ "embed"
	"errors"
	"html/template"
	"io/fs"
	"path/filepath"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/view/web"
	"github.com/pwslab/pwslab/internal/view/wording"
)

// Bounds on what the page shows. The CSV file has everything.
const (
	pageWarnings = 12
	pageRows     = 1000
	pageLabel    = 48 // characters
)

//go:embed page.html
var pageSource string

type page struct {
	*Results
	Style      template.CSS
	Extent     string
	Incomplete bool
	Notes      []string
	Warnings   []section
	Omitted    int // warnings
}

// A section is the part of the page about one warning.
type section struct {
	Name        string
	Plots, More []plot
	Axes        []string
	Columns     []string
	Rows        []row
	Omitted     int // rows
}

type row struct {
	Values  []string
	Seeds   int
	Figures []figure
}

type figure struct {
	Middle, Interval string
	Never            bool
}

// Write puts the CSV file and the page into a folder that exists.
func (r *Results) Write(dir string) error {
	err := rundir.WriteFile(filepath.Join(dir, CSVFile), r.CSV())
	html, pageErr := r.Page()
	if pageErr == nil {
		pageErr = rundir.WriteFile(filepath.Join(dir, PageFile), html)
	}
	return errors.Join(err, pageErr)
}

// Page returns a page of plots and tables that needs no other file and has no script.
func (r *Results) Page() ([]byte, error) {
	style, err := fs.ReadFile(web.Assets(), "base.css")
	if err != nil {
		return nil, err
	}
	p := page{Results: r, Extent: r.extent(), Incomplete: len(r.Runs) < r.Planned(), Notes: r.notes()}
	p.Style = template.CSS(style) //nolint:gosec // it is embedded
	all, warnings := r.series(pageWarnings)
	p.Omitted = warnings - len(all)
	for i := range all {
		p.Warnings = append(p.Warnings, r.sectionOf(&all[i]))
	}
	t, err := template.New("page").Funcs(template.FuncMap{"safe": wording.Safe[string], "count": wording.Count}).Parse(pageSource)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = t.Execute(&b, p)
	return b.Bytes(), err
}

func (r *Results) sectionOf(s *series) section {
	out := section{Name: s.warning, Axes: r.axisNames(), Omitted: max(len(s.outcomes)-pageRows, 0)}
	for _, m := range s.andOvershoot(reach95, notAlerted) {
		out.Plots = append(out.Plots, r.plotOf(s, m))
	}
	for _, m := range []measure{reach50, reach99, reach100} {
		out.More = append(out.More, r.plotOf(s, m))
	}
	columns := s.andOvershoot(reach50, reach95, reach99, reach100, alerted)
	for _, m := range columns {
		out.Columns = append(out.Columns, m.column)
	}
	labels := r.labelsOf(pageLabel)
	for combination, outcomes := range s.outcomes[:len(s.outcomes)-out.Omitted] {
		one := row{Values: labels(combination), Seeds: len(outcomes)}
		for _, m := range columns {
			over := m.over(outcomes)
			one.Figures = append(one.Figures, figure{over.middle(), over.interval(), over.nevers() > 0})
		}
		out.Rows = append(out.Rows, one)
	}
	return out
}
