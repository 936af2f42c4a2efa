package document_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/pwslab/pwslab/internal/spec/document"
)

const text = `TS 99.001 V1.0.0
# 4 Lamps
## 4.1A Red lamps
A lamp is red. When it is lit, the UE shall:
	a) stop; and
		- wait.
NOTE: It shall not run.
| T3001 | 5 s |
`

// archive packs pairs of a name and a content.
func archive(t *testing.T, files ...string) string {
	t.Helper()
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for i := 0; i < len(files); i += 2 {
		f, err := w.Create(files[i])
		if err == nil {
			_, err = f.Write([]byte(files[i+1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func paragraph(style, runs string) string {
	return fmt.Sprintf(`<w:p><w:pPr><w:pStyle w:val="%s"/></w:pPr><w:r>%s</w:r></w:p>`, style, runs)
}

func word(t *testing.T, body string) string {
	styles := `<w:styles><w:style w:styleId="1"><w:name w:val="heading 1"/></w:style><w:style w:styleId="7"><w:name w:val="B1"/></w:style></w:styles>`
	return archive(t, "word/styles.xml", styles, "word/document.xml", "<w:document><w:body>"+body+"</w:body></w:document>")
}

func outline(t *testing.T, data string) (lines []string) {
	t.Helper()
	doc, err := document.Parse([]byte(data))
	if err != nil {
		t.Fatal(err)
	}
	lines = append(lines, doc.Title)
	for _, c := range doc.Clauses {
		lines = append(lines, fmt.Sprintf("%s %q within 4: %v", c.Number, c.Title, c.Within("4")))
		for _, p := range c.Paragraphs {
			lines = append(lines, fmt.Sprintf("%d %q %q %q", p.Level, p.Marker, p.Text, p.Cells))
		}
	}
	return lines
}

func TestEveryFormGivesTheSameDocument(t *testing.T) {
	docx := word(t, paragraph("ZA", "<w:t>TS 99.001 V1.0.0</w:t>")+
		paragraph("TOC1", "<w:t>4</w:t><w:tab/><w:t>Lamps</w:t><w:tab/><w:t>7</w:t>")+
		paragraph("1", "<w:t>4</w:t><w:tab/><w:t>Lamps</w:t>")+
		paragraph("Heading2", "<w:t>4.1A</w:t><w:tab/><w:t>Red\u00a0lamps</w:t>")+
		paragraph("", "<w:t>A lamp is red. When it </w:t><w:delText>was </w:delText><w:t>is lit, the UE shall:</w:t><w:pict><w:p><w:t>drawn</w:t></w:p></w:pict>")+
		paragraph("7", "<w:t>a)</w:t><w:tab/><w:t>stop; and</w:t>")+
		paragraph("B2", "<w:t>-</w:t><w:tab/><w:t>wait.</w:t>")+
		paragraph("NO", "<w:t>NOTE: It shall not run.</w:t>")+
		"<w:tbl><w:tr><w:tc>"+paragraph("", "<w:t>T3001</w:t>")+"</w:tc><w:tc>"+paragraph("", "<w:t>5</w:t>")+paragraph("", "<w:t>s</w:t>")+"</w:tc></w:tr></w:tbl>")
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	want := []string{
		"TS 99.001 V1.0.0", `4 "Lamps" within 4: true`, `4.1A "Red lamps" within 4: true`,
		`0 "" "A lamp is red. When it is lit, the UE shall:" []`, `1 "a)" "stop; and" []`, `2 "-" "wait." []`,
		`0 "" "NOTE: It shall not run." []`, `0 "" "" ["T3001" "5 s"]`,
	}
	for name, data := range map[string]string{
		"text":                 text,
		"text from Windows":    "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"),
		"UTF-16":               utf16,
		"spaces for tabs":      strings.ReplaceAll(text, "\t", "    "),
		"no-break spaces":      strings.ReplaceAll(strings.ReplaceAll(text, "\t", "    "), " ", "\u00a0"),
		"headings by number":   "4\tLamps\t7\n" + strings.NewReplacer("## ", "", "# ", "").Replace(text),
		"Word":                 docx,
		"Word in a zip":        archive(t, "99001-100.docx", docx),
		"with a Mac's residue": archive(t, "__MACOSX/._a.docx", "x", "a/A.DOCX", docx, "a/readme.txt", "x"),
	} {
		if diff := cmp.Diff(want, outline(t, data)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestAWrongDocumentIsRefusedWithTheCause(t *testing.T) {
	docx := word(t, paragraph("1", "<w:t>4 Lamps</w:t>")+paragraph("", "<w:t>It shall.</w:t>"))
	for _, c := range []struct{ data, want string }{
		{"", "empty"},
		{"Dear reader,\nyou shall have cake.\n", "no numbered headings"},
		{"# 1 Cake\nTake flour.\n", `none of its clauses says "shall"`},
		{"%PDF-1.7", "PDF"},
		{"\xd0\xcf\x11\xe0\xa1\xb1", "save it as .docx"},
		{archive(t, "24301-800.doc", "x"), "save it as .docx"},
		{"\x7fELF\x02\x01\x00\x00\x00\x00\x00\xff\x00\x13", "neither a Word file nor text"},
		{docx[:len(docx)/2], "damaged or cut short"},
		{archive(t, "xl/workbook.xml", "<x/>"), "holds no .docx"},
		{archive(t, "a.docx", archive(t, "b.docx", docx)), "not a Word file"},
		{archive(t, "word/document.xml", "<w:document><w:p>"), "cut short"},
		{archive(t, "word/document.xml", "<w:document><w:p =>"), "damaged"},
		{archive(t, "word/document.xml", strings.Repeat(" ", 3<<20)), "times its packed size"},
		{archive(t, "a.docx", strings.Repeat(" ", 3<<20)), "too large"},
		{"# 1 A\nIt shall " + strings.Repeat("go ", document.MaxParagraphSize), "a paragraph has more than"},
		{"# 1 A\n" + strings.Repeat("a\n", document.MaxParagraphs), "paragraphs"},
	} {
		if _, err := document.Parse([]byte(c.data)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.30q: got %v, want %q", c.data, err, c.want)
		}
	}
}

func TestShallsComeWithTheirLists(t *testing.T) {
	doc, err := document.Parse([]byte(text + "# 5 Other\nIt shall rest.\n"))
	if err != nil {
		t.Fatal(err)
	}
	got, err := doc.Shalls("4")
	want := []document.Shall{{Clause: "4.1A", Index: 1, Text: "When it is lit, the UE shall:", Items: []string{"\ta) stop; and", "\t\t- wait."}}}
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Error(diff, err)
	}
	if _, err := doc.Shalls("6"); err == nil {
		t.Error("a clause that is not there gave no error")
	}
}
