package report

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"io/fs"
	"regexp"
	"text/template"

	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/internal/view/web"
)

//go:embed page.html
var pageSource string

var relativeImport = regexp.MustCompile(`from "\./([a-z]+\.js)"`)

// render makes the page. encoding/json escapes "<", so no text can end the data's element.
func render(d *data) ([]byte, error) {
	var style []byte
	for _, name := range []string{"base.css", "views.css"} {
		sheet, err := fs.ReadFile(web.Assets(), name)
		if err != nil {
			return nil, err
		}
		style = append(style, bytes.ReplaceAll(sheet, []byte("\r"), nil)...) // browsers hash it without them
	}
	modules := map[string]string{}
	if err := inline(modules, "report.js"); err != nil {
		return nil, err
	}
	imports, err := json.Marshal(map[string]map[string]string{"imports": modules})
	if err != nil {
		return nil, err
	}
	content, err := json.Marshal(d)
	if err != nil {
		return nil, err
	}
	page := struct{ Name, Verdict, Style, StyleHash, Imports, ImportsHash, Data string }{
		Name: textfile.Printable(cmp.Or(d.Summary.Name, d.Summary.File)), Verdict: "Failed",
		Style: string(style), StyleHash: hash(style),
		Imports: string(imports), ImportsHash: hash(imports),
		Data: string(content),
	}
	switch {
	case d.Unjudged:
		page.Verdict = "Log"
	case d.Summary.Passed:
		page.Verdict = "Passed"
	}
	t, err := template.New("page").Parse(pageSource)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = t.Execute(&b, page)
	return b.Bytes(), err
}

// inline adds a module and those that it imports to an import map, as data
// URLs. These have no folder, so relative imports become names in the map.
func inline(modules map[string]string, name string) error {
	if modules["pwslab/"+name] != "" {
		return nil
	}
	source, err := fs.ReadFile(web.Assets(), name)
	if err != nil {
		return err
	}
	modules["pwslab/"+name] = "data:text/javascript;base64," +
		base64.StdEncoding.EncodeToString(relativeImport.ReplaceAll(source, []byte(`from "pwslab/$1"`)))
	for _, match := range relativeImport.FindAllSubmatch(source, -1) {
		if err := inline(modules, string(match[1])); err != nil {
			return err
		}
	}
	return nil
}

func hash(content []byte) string {
	sum := sha256.Sum256(content)
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}
