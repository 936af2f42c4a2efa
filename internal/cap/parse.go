package cap

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// The limits on one file.
const (
	MaxSize       = 8 << 20 // bytes; alerts may embed audio
	MaxDepth      = 32      // nested elements
	MaxElements   = 200_000
	MaxInfos      = 1000
	MaxShapes     = 10_000 // polygons, holes and circles
	MaxPoints     = 200_000
	MaxAttributes = 100_000
	// These values are repeated in each warning that a message makes.
	MaxName           = 1024 // bytes of an identifier, a sender or a language
	MaxReferences     = 1000 // of one message
	MaxFileReferences = 10_000
)

// The causes that a [ParseError] wraps, beside those of package textfile.
var (
	ErrSyntax = errors.New("not well-formed XML")
	ErrDTD    = errors.New("a DTD is not accepted")
	ErrLimit  = errors.New("over a limit")
	ErrNotCAP = errors.New("no CAP alert")
)

// ParseError is every error of [Parse]. Its message starts with
// "line:column:", so that a caller need only add the file's name.
type ParseError struct {
	Line, Column int
	Err          error
}

func (e *ParseError) Error() string { return fmt.Sprintf("%d:%d: %v", e.Line, e.Column, e.Err) }

func (e *ParseError) Unwrap() error { return e.Err }

// Parse returns the alerts in a file, at least one. They may stand alone or
// inside any envelope, such as EDXL-DE, Atom or SOAP. Signatures are not checked.
func Parse(data []byte) ([]Alert, error) {
	if len(data) > MaxSize {
		return nil, &ParseError{1, 1, fmt.Errorf("%w: the message is larger than %s", ErrLimit, textfile.Size(MaxSize))}
	}
	text, notes, err := decode(data)
	if err != nil {
		return nil, err
	}
	if start := strings.TrimSpace(text); start == "" {
		return nil, &ParseError{1, 1, fmt.Errorf("%w: the message is empty", ErrNotCAP)}
	} else if start[0] != '<' {
		return nil, &ParseError{1, 1, fmt.Errorf("%w: CAP is XML, but this starts with %s", ErrNotCAP, quote(start))}
	}
	if countAttributes(text) > MaxAttributes {
		return nil, &ParseError{1, 1, fmt.Errorf("%w: more than %d attributes", ErrLimit, MaxAttributes)}
	}
	document, err := readTree(text)
	if err != nil {
		return nil, err
	}
	alerts := document.appendAlerts(nil)
	if len(alerts) == 0 {
		return nil, &ParseError{1, 1, noAlert(document)}
	}
	for i := range alerts {
		alerts[i].Notes = notes
	}
	return alerts, nil
}

// countAttributes may count too many. It comes before the XML decoder, which would store all those of one element.
func countAttributes(text string) (n int) {
	for rest, found := text, true; found; {
		_, rest, found = strings.Cut(rest, "=")
		rest = strings.TrimLeft(rest, " \t\n")
		if strings.HasPrefix(rest, `"`) || strings.HasPrefix(rest, "'") {
			n++
		}
	}
	return n
}

func noAlert(document *element) error {
	if len(document.children) == 0 {
		return fmt.Errorf("%w: the message has no element", ErrNotCAP)
	}
	root := document.children[0].name.Local
	if root == "feed" || root == "rss" {
		return fmt.Errorf("%w: this feed holds no alert element; if it links to its alerts, give one of those", ErrNotCAP)
	}
	return fmt.Errorf("%w: the root element is %s, and no alert element is inside", ErrNotCAP, quote(root))
}

// element is a node of the document. Its text, which includes that of its
// children, is a slice of one buffer that all elements share.
type element struct {
	name       xml.Name
	children   []*element
	buffer     *strings.Builder
	start, end int
}

// tally counts what the limits bound, while the file is read.
type tally struct{ elements, infos, shapes, points, references int }

func (t *tally) open(name string, depth int) error {
	t.elements++
	if strings.EqualFold(name, "info") {
		t.infos++
	}
	switch {
	case depth > MaxDepth:
		return fmt.Errorf("%w: elements are nested more than %d deep", ErrLimit, MaxDepth)
	case t.elements > MaxElements:
		return fmt.Errorf("%w: more than %d elements", ErrLimit, MaxElements)
	case t.infos > MaxInfos:
		return fmt.Errorf("%w: more than %d info blocks", ErrLimit, MaxInfos)
	}
	return nil
}

func (t *tally) close(e *element) error {
	switch strings.ToLower(e.name.Local) {
	case "polygon", "circle":
		t.addShape(e.text())
	case "geocode":
		if code := e.namedValue(); isHole(code) {
			t.addShape(code.Value)
		}
	case "alert":
		return t.addHeader(e)
	case "info":
		return e.checkLength("language")
	}
	switch {
	case t.shapes > MaxShapes:
		return fmt.Errorf("%w: more than %d polygons and circles, holes included", ErrLimit, MaxShapes)
	case t.points > MaxPoints:
		return fmt.Errorf("%w: more than %d points", ErrLimit, MaxPoints)
	}
	return nil
}

func (t *tally) addShape(text string) {
	t.shapes++
	t.points += max(strings.Count(text, ","), countWords(text)/2)
}

func countWords(text string) (n int) {
	for range strings.FieldsSeq(text) {
		n++
	}
	return n
}

func (t *tally) addHeader(e *element) error {
	references := e.value("references")
	// A reference has two commas, unless it is a bare identifier. A sender's name may have a few spaces.
	if max(strings.Count(references, ",")/2, countWords(references)/4) > MaxReferences || len(parseReferences(references)) > MaxReferences {
		return fmt.Errorf("%w: a message has more than %d references", ErrLimit, MaxReferences)
	}
	t.references += len(parseReferences(references))
	if t.references > MaxFileReferences {
		return fmt.Errorf("%w: the messages have more than %d references in all", ErrLimit, MaxFileReferences)
	}
	return cmp.Or(e.checkLength("identifier"), e.checkLength("sender"))
}

func (e *element) checkLength(child string) error {
	if size := len(e.value(child)); size > MaxName {
		return fmt.Errorf("%w: the %s has %d bytes, and the limit is %d", ErrLimit, child, size, MaxName)
	}
	return nil
}

func readTree(text string) (*element, error) {
	d := xml.NewDecoder(strings.NewReader(text))
	d.Entity = xml.HTMLEntity // publishers write &nbsp; without declaring it
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var (
		buffer strings.Builder
		count  tally
		open   = []*element{{}}
	)
	for {
		line, column := d.InputPos()
		// Looking ahead spares reading a DTD, however long it is.
		if rest := text[d.InputOffset():]; len(rest) > 2 && rest[:2] == "<!" && rest[2] != '-' && rest[2] != '[' {
			return nil, &ParseError{line, column, fmt.Errorf("%w: CAP needs none, so remove the DOCTYPE declaration", ErrDTD)}
		}
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return open[0], nil
		}
		if err != nil {
			line, column = d.InputPos()
			return nil, &ParseError{line, column, syntaxError(err)}
		}
		current := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			e := &element{name: token.Name, buffer: &buffer, start: buffer.Len()}
			current.children, open = append(current.children, e), append(open, e)
			err = count.open(token.Name.Local, len(open)-1)
		case xml.EndElement:
			if current.name.Local == "br" {
				buffer.WriteByte('\n')
			}
			current.end, open = buffer.Len(), open[:len(open)-1]
			err = count.close(current)
		case xml.CharData:
			buffer.Write(token)
		}
		if err != nil {
			return nil, &ParseError{line, column, err}
		}
	}
}

func syntaxError(err error) error {
	message := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		message = syntax.Msg
	}
	message = textfile.Printable(fmt.Sprintf("%.200s", message))
	switch {
	case strings.Contains(message, "unexpected EOF"):
		message = "the message ends inside an element; it may have been cut short"
	case strings.Contains(message, "entity"):
		message += "; write & as &amp;"
	}
	return fmt.Errorf("%w: %s", ErrSyntax, message)
}

func (e *element) text() string { return strings.TrimSpace(e.buffer.String()[e.start:e.end]) }

// all goes by local names, so any prefix, or none, will do.
func (e *element) all(name string) []*element {
	return slices.DeleteFunc(slices.Clone(e.children), func(c *element) bool { return !strings.EqualFold(c.name.Local, name) })
}

// values returns the texts of the children of that name that are not blank.
func (e *element) values(name string) (texts []string) {
	for _, c := range e.all(name) {
		if text := c.text(); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// value joins an element that is repeated against the schema, so none is lost.
func (e *element) value(name string) string {
	return strings.Join(slices.Compact(e.values(name)), "\n")
}

func (e *element) namedValue() NamedValue {
	if len(e.children) == 0 {
		name, value, _ := strings.Cut(e.text(), "=") // as in CAP 1.0
		return NamedValue{Name: name, Value: value}
	}
	return NamedValue{Name: e.value("valueName"), Value: e.value("value")}
}

func (e *element) namedValues(name string) (all []NamedValue) {
	for _, c := range e.all(name) {
		if v := c.namedValue(); v.Value != "" {
			all = append(all, v)
		}
	}
	return all
}

func (e *element) isAlert() bool {
	return strings.EqualFold(e.name.Local, "alert") &&
		(strings.Contains(e.name.Space, ":emergency:cap:") || len(e.all("identifier"))+len(e.all("info")) > 0)
}

func (e *element) appendAlerts(alerts []Alert) []Alert {
	if !e.isAlert() {
		for _, c := range e.children {
			alerts = c.appendAlerts(alerts)
		}
		return alerts
	}
	a := Alert{
		Identifier: e.value("identifier"), Sender: e.value("sender"), Sent: e.value("sent"),
		Status: e.value("status"), MsgType: e.value("msgType"), Scope: e.value("scope"),
		References: e.value("references"),
	}
	for _, info := range e.all("info") {
		a.Infos = append(a.Infos, info.info())
	}
	return append(alerts, a)
}

func (e *element) info() Info {
	info := Info{
		Language: e.value("language"), Event: e.value("event"),
		Urgency: e.value("urgency"), Severity: e.value("severity"), Certainty: e.value("certainty"),
		ResponseTypes: e.values("responseType"),
		Effective:     e.value("effective"), Expires: e.value("expires"),
		Headline: e.value("headline"), Description: e.value("description"), Instruction: e.value("instruction"),
		EventCodes: e.namedValues("eventCode"), Parameters: e.namedValues("parameter"),
	}
	for _, area := range e.all("area") {
		info.Areas = append(info.Areas, Area{
			Description: area.value("areaDesc"),
			Polygons:    area.values("polygon"), Circles: area.values("circle"),
			Geocodes: area.namedValues("geocode"),
		})
	}
	return info
}
