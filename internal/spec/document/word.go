package document

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

const (
	bodyPart   = "word/document.xml"
	stylesPart = "word/styles.xml"
	maxToken   = 4 << 20 // of one XML tag or run of text
	maxStyles  = 10_000
)

func readWord(b *builder, archive *zip.Reader) error {
	body := wordBody{builder: b, styles: map[string]string{}}
	if styles := entry(archive, stylesPart); styles != nil {
		if err := b.scan(styles, body.styleToken); err != nil {
			return err
		}
	}
	return b.scan(entry(archive, bodyPart), body.token)
}

// scan hands each XML token of a part to a function.
func (b *builder) scan(file *zip.File, handle func(xml.Token) error) error {
	part, err := b.openPart(file)
	if err != nil {
		return err
	}
	defer part.Close()
	limited := &io.LimitedReader{R: part}
	decoder := xml.NewDecoder(limited)
	depth := 0
	for {
		limited.N = maxToken
		token, err := decoder.RawToken()
		switch {
		case limited.N == 0:
			return errLongParagraph
		case errors.Is(err, io.EOF) && depth == 0:
			return nil
		case errors.Is(err, io.EOF):
			return fmt.Errorf("damaged: %s is cut short", file.Name)
		case err != nil:
			return fmt.Errorf("damaged: %s: %w", file.Name, err)
		}
		switch token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		}
		if err := handle(token); err != nil {
			return err
		}
	}
}

// wordBody follows the elements of WordprocessingML that carry text.
type wordBody struct {
	*builder
	styles  map[string]string // names by id, in lower case
	styleID string

	style   string // of the paragraph
	text    strings.Builder
	inText  bool
	skipped int // depth inside drawings and moved text
	tables  int // depth of tables
	cells   []string
}

func (w *wordBody) styleToken(token xml.Token) error {
	element, ok := token.(xml.StartElement)
	switch {
	case ok && element.Name.Local == "style":
		w.styleID = attribute(element, "styleId")
	case ok && element.Name.Local == "name" && len(w.styles) < maxStyles:
		if name := attribute(element, "val"); len(name)+len(w.styleID) < 256 {
			w.styles[w.styleID] = strings.ToLower(name)
		}
	}
	return nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isSkipped(name string) bool {
	return name == "drawing" || name == "pict" || name == "object" || name == "moveFrom" || name == "pPrChange" || name == "oMath"
}

func (w *wordBody) token(token xml.Token) error {
	switch token := token.(type) {
	case xml.StartElement:
		if w.skipped > 0 || isSkipped(token.Name.Local) {
			w.skipped++
			return nil
		}
		w.start(token)
	case xml.EndElement:
		if w.skipped > 0 {
			w.skipped--
			return nil
		}
		return w.end(token.Name.Local)
	case xml.CharData:
		if w.inText {
			w.text.Write(token)
		}
	}
	if w.text.Len() > MaxParagraphSize {
		return errLongParagraph
	}
	return nil
}

func (w *wordBody) start(element xml.StartElement) {
	switch element.Name.Local {
	case "p":
		w.style = ""
	case "pStyle":
		id := attribute(element, "val")
		w.style = w.styles[id]
		if w.style == "" {
			w.style = strings.ToLower(id)
		}
	case "t":
		w.inText = true
	case "tab", "br", "cr":
		w.text.WriteByte(' ')
	case "noBreakHyphen":
		w.text.WriteByte('-')
	case "tbl":
		w.tables++
	}
}

func (w *wordBody) end(name string) error {
	switch {
	case name == "t":
		w.inText = false
	case name == "tbl":
		w.tables--
	case name == "p" && w.tables > 0:
		w.text.WriteByte(' ')
	case name == "p":
		return w.endParagraph()
	case name == "tc" && w.tables == 1 && len(w.cells) < maxCells:
		w.cells = append(w.cells, w.take())
	case name == "tr" && w.tables == 1:
		cells := w.cells
		w.cells = nil
		return w.row(cells)
	}
	return nil
}

func (w *wordBody) take() string {
	defer w.text.Reset()
	return Tidy(w.text.String())
}

func (w *wordBody) endParagraph() error {
	text := w.take()
	if text == "" || styleNumber(w.style, "toc") > 0 {
		return nil
	}
	if depth := max(styleNumber(w.style, "heading"), styleNumber(w.style, "h")); depth > 0 {
		return w.heading(depth, text)
	}
	return w.paragraph(styleNumber(w.style, "b"), text)
}

// styleNumber returns the number in a style's name such as "heading 2" or "b1", or else 0.
func styleNumber(style, prefix string) int {
	rest, ok := strings.CutPrefix(style, prefix)
	if !ok {
		return 0
	}
	n, _ := strconv.Atoi(strings.TrimSpace(rest)) // 0 for another style
	return max(n, 0)
}
