// Package document reads a 3GPP standard into clauses and paragraphs: a Word
// file, that file in a zip archive, or text.
package document

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Limits of a document.
const (
	MaxFileSize      = 64 << 20
	MaxTextSize      = 16 << 20
	MaxParagraphs    = 300_000
	MaxParagraphSize = 256 << 10
)

// Document is a standard.
type Document struct {
	Title   string    // such as "TS 24.301 V16.8.0"; empty if the first page does not say
	Clauses []*Clause // in the order of the text, subclauses included
}

// Clause is a heading with the paragraphs up to the next heading.
type Clause struct {
	Number     string // such as "5.3.7b"; empty for a foreword or an annex's own heading
	Title      string
	Parent     *Clause
	Paragraphs []Paragraph
	depth      int
}

// Paragraph is running text, an item of a list or a row of a table.
type Paragraph struct {
	Level  int      // of indentation; 0 outside lists
	Marker string   // of an item, as typed: "-", "a)", "2>"
	Text   string   // without the marker
	Cells  []string // of a row, which has no Text
}

// IsNote reports whether the paragraph is informative, or a caption.
func (p Paragraph) IsNote() bool { return notePattern.MatchString(p.Text) }

var (
	notePattern  = regexp.MustCompile(`^(NOTE ?\w{0,3}:|EXAMPLE ?\w{0,3}:|Editor.s [Nn]ote|(Figure|Table) [\w.-]+ ?:)`)
	titlePattern = regexp.MustCompile(`\bT[SR] \d\d\.\d\d\d(-\d+)? [Vv]\d+\.\d+\.\d+`)
)

// Within reports whether the clause is one of those numbered, or lies under one.
func (c *Clause) Within(numbers ...string) bool {
	for ; c != nil; c = c.Parent {
		if slices.Contains(numbers, c.Number) {
			return true
		}
	}
	return false
}

// Read reads the standard in a file. The content decides the format, not the name.
func Read(path string) (*Document, error) {
	data, err := textfile.ReadFile(path, MaxFileSize)
	if err != nil {
		return nil, err
	}
	doc, err := Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return doc, nil
}

// Parse is Read for the content of a file.
func Parse(data []byte) (*Document, error) {
	var b builder
	var err error
	switch {
	case bytes.HasPrefix(data, []byte("PK")):
		err = readArchive(&b, data, true)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		err = errOldWord
	case bytes.HasPrefix(data, []byte("%PDF")):
		err = errors.New("this is a PDF file; use the .docx or .zip that 3GPP publishes, or text")
	default:
		err = readText(&b, data)
	}
	if err != nil {
		return nil, err
	}
	return b.finish()
}

var errOldWord = errors.New("this is a Word 97 file (.doc), or an encrypted one; save it as .docx first")

// builder collects what a reader finds, within the limits.
type builder struct {
	doc              Document
	paragraphs, size int
	unpacked         uint64 // bytes of XML
	hasShall         bool
}

var clauseNumberPattern = regexp.MustCompile(`^(\d{1,2}[A-Za-z]?|[A-Z]\.\d+[A-Za-z]?)(\.\d+[A-Za-z]{0,2}\d?)*$`)

func (b *builder) heading(depth int, text string) error {
	clause := &Clause{Title: text, depth: depth}
	if number, title, _ := strings.Cut(text, " "); clauseNumberPattern.MatchString(number) {
		clause.Number, clause.Title = number, title
		clause.depth = strings.Count(number, ".") + 1 // the authors' heading styles are less reliable
	} else if strings.HasPrefix(text, "Annex ") {
		clause.depth = 1
	}
	if n := len(b.doc.Clauses); n > 0 {
		clause.Parent = b.doc.Clauses[n-1]
	}
	for clause.Parent != nil && clause.Parent.depth >= clause.depth {
		clause.Parent = clause.Parent.Parent
	}
	b.doc.Clauses = append(b.doc.Clauses, clause)
	return b.count(len(text))
}

var markerPattern = regexp.MustCompile(`^([-–•*]|[a-z]{1,4}\d?\)|\d{1,2}[a-z]?[)>]) `)

func (b *builder) paragraph(level int, text string) error {
	if text == "" {
		return nil
	}
	p := Paragraph{Level: min(level, maxLevel), Text: text}
	if marker := markerPattern.FindString(text); marker != "" {
		p.Marker, p.Text = strings.TrimSpace(marker), text[len(marker):]
		p.Level = max(p.Level, 1)
	}
	if len(b.doc.Clauses) == 0 && b.doc.Title == "" {
		b.doc.Title = titlePattern.FindString(text)
	}
	b.hasShall = b.hasShall || len(b.doc.Clauses) > 0 && strings.Contains(text, "shall")
	b.add(p)
	return b.count(len(text))
}

// maxLevel is the deepest of 3GPP's list styles, B1 to B9.
const maxLevel = 9

// maxCells bounds the memory of a row. Word allows 63 columns.
const maxCells = 64

func (b *builder) row(cells []string) error {
	size := 0
	for _, cell := range cells {
		size += len(cell) + 4
	}
	if len(b.doc.Clauses) == 0 && b.doc.Title == "" {
		b.doc.Title = titlePattern.FindString(strings.Join(cells, " ")) // newer cover pages are a table
	}
	b.add(Paragraph{Cells: cells})
	return b.count(size)
}

// add leaves out the cover page, which precedes the first heading.
func (b *builder) add(p Paragraph) {
	if n := len(b.doc.Clauses); n > 0 {
		b.doc.Clauses[n-1].Paragraphs = append(b.doc.Clauses[n-1].Paragraphs, p)
	}
}

func (b *builder) count(size int) error {
	b.paragraphs++
	b.size += size
	switch {
	case size > MaxParagraphSize:
		return errLongParagraph
	case b.paragraphs > MaxParagraphs:
		return fmt.Errorf("too large: more than %d paragraphs", MaxParagraphs)
	case b.size > MaxTextSize:
		return errLongText
	}
	return nil
}

var (
	errLongParagraph = fmt.Errorf("too large: a paragraph has more than %s", textfile.Size(MaxParagraphSize))
	errLongText      = fmt.Errorf("too large: more than %s of text", textfile.Size(MaxTextSize))
)

func (b *builder) finish() (*Document, error) {
	switch {
	case b.paragraphs == 0:
		return nil, errors.New("the document is empty")
	case !slices.ContainsFunc(b.doc.Clauses, func(c *Clause) bool { return c.Number != "" }):
		return nil, errors.New(`this is not a standard: it has no numbered headings, such as "5.4.2 Authentication procedure"`)
	case !b.hasShall:
		return nil, errors.New(`this is not a standard: none of its clauses says "shall"`)
	}
	return &b.doc, nil
}

var typography = strings.NewReplacer("\u2011", "-", "\u00ad", "", "\u200b", "", "“", `"`, "”", `"`, "″", `"`, "’", "'", "‘", "'")

// Tidy makes a text's spaces, hyphens and quotation marks plain ones.
func Tidy(text string) string {
	return strings.Join(strings.Fields(typography.Replace(text)), " ")
}
