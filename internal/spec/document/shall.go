package document

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec/prose"
)

// Shall is a sentence that says "shall".
type Shall struct {
	Clause string   `json:"clause"`
	Index  int      `json:"index"` // among those of its clause, from 1
	Text   string   `json:"text"`
	Items  []string `json:"items,omitempty"` // of the list that it leads into, with markers and a tab for each level
}

// Shalls lists the sentences with "shall" in the numbered clauses and their
// subclauses, or in all if none is given. Notes and tables do not count.
func (d *Document) Shalls(numbers ...string) ([]Shall, error) {
	if err := d.CheckClauses(numbers); err != nil {
		return nil, err
	}
	var all []Shall
	for _, clause := range d.Clauses {
		if len(numbers) == 0 || clause.Within(numbers...) {
			all = append(all, clause.shalls()...)
		}
	}
	return all, nil
}

// CheckClauses reports a number that no clause has.
func (d *Document) CheckClauses(numbers []string) error {
	for _, number := range numbers {
		if !slices.ContainsFunc(d.Clauses, func(c *Clause) bool { return c.Number == number }) {
			return fmt.Errorf("the document has no clause %q", number)
		}
	}
	return nil
}

func (c *Clause) shalls() []Shall {
	var found []Shall
	for i, p := range c.Paragraphs {
		if p.IsNote() {
			continue
		}
		sentences := prose.Sentences(p.Text)
		for k, sentence := range sentences {
			if !slices.ContainsFunc(prose.Words(sentence), func(w prose.Word) bool { return w.Text == "shall" }) {
				continue
			}
			shall := Shall{Clause: c.Number, Index: len(found) + 1, Text: sentence}
			if k == len(sentences)-1 && !strings.HasSuffix(sentence, ".") {
				shall.Items = itemsUnder(p.Level, c.Paragraphs[i+1:])
			}
			found = append(found, shall)
		}
	}
	return found
}

func itemsUnder(level int, following []Paragraph) []string {
	var items []string
	for _, p := range following {
		if p.IsNote() {
			continue
		}
		if p.Level <= level {
			break
		}
		items = append(items, strings.Repeat("\t", p.Level-level)+strings.TrimSpace(p.Marker+" "+p.Text))
	}
	return items
}
