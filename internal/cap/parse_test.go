package cap

import (
	"github.com/pwslab/pwslab/internal/cap/profile"

	"errors"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// flood returns the fixture, with the first of each old text replaced by the new.
func flood(tb testing.TB, oldNew ...string) string {
	tb.Helper()
	data, err := os.ReadFile("testdata/flood.xml")
	if err != nil {
		tb.Fatal(err)
	}
	text := string(data)
	for i := 0; i < len(oldNew); i += 2 {
		if !strings.Contains(text, oldNew[i]) {
			tb.Fatalf("the fixture has no %q", oldNew[i])
		}
		text = strings.Replace(text, oldNew[i], oldNew[i+1], 1)
	}
	return text
}

func mustParse(tb testing.TB, text string) []Alert {
	tb.Helper()
	alerts, err := Parse([]byte(text))
	if err != nil {
		tb.Fatal(err)
	}
	return alerts
}

// savedAs returns text as editors save it, with its declaration left as it was.
func savedAs(text string) map[string]string {
	forms := map[string]string{
		"CRLF":        strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":          strings.ReplaceAll(text, "\n", "\r"),
		"white space": "\n\t " + text + "\n\n",
	}
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8 marked":    unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 unmarked": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"Latin-1":         charmap.ISO8859_1,
		"Windows-1252":    charmap.Windows1252,
	} {
		if saved, err := enc.NewEncoder().String(text); err == nil {
			forms[name] = saved
		}
	}
	return forms
}

var withoutNotes = cmpopts.IgnoreFields(Alert{}, "Notes")

func TestFormsOfOneAlertReadAlike(t *testing.T) {
	_, body, _ := strings.Cut(flood(t), "?>")
	forms := savedAs(flood(t))
	for name, text := range savedAs(flood(t, "UTF-8", "ISO-8859-1")) {
		forms[name+", declared Latin-1"] = text
	}
	forms["declared UTF-16"] = flood(t, "UTF-8", "UTF-16")
	forms["CAP 1.1"] = flood(t, "cap:1.2", "cap:1.1")
	forms["no namespace"] = flood(t, ` xmlns="urn:oasis:names:tc:emergency:cap:1.2"`, "")
	forms["prefix"] = strings.Replace(regexp.MustCompile(`<(/?)(\w)`).ReplaceAllString(body, "<${1}c:$2"), "xmlns", "xmlns:c", 1)
	forms["Atom"] = `<feed xmlns="http://www.w3.org/2005/Atom"><entry><content>` + body + "</content></entry></feed>"
	forms["CDATA and entities"] = flood(t, "Keller meiden.", "<!-- <!DOCTYPE --><![CDATA[Keller]]> meiden.", "über", "&uuml;ber")
	want := mustParse(t, flood(t))
	for name, text := range forms {
		got, err := Parse([]byte(text))
		if diff := cmp.Diff(want, got, withoutNotes); diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
		if guessed := name == "Latin-1" || name == "Windows-1252"; err == nil && guessed != (len(got[0].Notes) == 1) {
			t.Errorf("%s: notes %q", name, got[0].Notes)
		}
	}
}

func TestOtherScriptsNeedATrueDeclaration(t *testing.T) {
	const text = "高台に避難してください"
	saved, _ := japanese.ShiftJIS.NewEncoder().String("<alert><identifier>" + text + "</identifier></alert>")
	if got := mustParse(t, `<?xml version="1.0" encoding="Shift_JIS"?>`+saved); got[0].Identifier != text {
		t.Errorf("%q", got[0].Identifier)
	}
	if _, err := Parse([]byte(saved)); !errors.Is(err, textfile.ErrLegacy) {
		t.Errorf("undeclared: %v", err)
	}
}

func TestBadFiles(t *testing.T) {
	for _, tc := range []struct {
		text     string
		cause    error
		mentions string
	}{
		{"", ErrNotCAP, "empty"},
		{`{"alert": 1}`, ErrNotCAP, "CAP is XML"},
		{"<html><body/></html>", ErrNotCAP, `"html"`},
		{"<feed><entry/></feed>", ErrNotCAP, "links"},
		{flood(t)[:700], ErrSyntax, "cut short"},
		{flood(t, "Keller", "Keller & Garagen"), ErrSyntax, "21:26: "},
		{flood(t, "Keller", "K\xFCche"), textfile.ErrLegacy, "21:19: "},
		{flood(t, "<alert", `<!DOCTYPE alert [<!ENTITY a "b">]><alert`), ErrDTD, "2:1: "},
		{strings.Repeat("<a>", 100_000), ErrLimit, "nested"},
		{"<a>" + strings.Repeat("<b/>", MaxElements), ErrLimit, "elements"},
		{"<a>" + strings.Repeat("<info/>", MaxInfos+1), ErrLimit, "info blocks"},
		{"<a>" + strings.Repeat("<circle/>", MaxShapes+1), ErrLimit, "circles"},
		{"<polygon>" + strings.Repeat("1,1 ", MaxPoints+1) + "</polygon>", ErrLimit, "points"},
		{strings.Repeat(" ", MaxSize+1), ErrLimit, "8 MiB"},
	} {
		if _, err := Parse([]byte(tc.text)); !errors.Is(err, tc.cause) || !strings.Contains(err.Error(), tc.mentions) {
			t.Errorf("%.30q: %v; want %v with %q", tc.text, err, tc.cause, tc.mentions)
		}
	}
}

func TestReferences(t *testing.T) {
	sent := time.Date(2030, 4, 2, 8, 0, 0, 0, time.UTC)
	got := parseReferences("a@x,1,2030-04-02T10:00:00+02:00\n Met Office, 2,2030-04-02T08:00:00Z b,3,yesterday 4")
	want := []Reference{{"a@x", "1", sent}, {"Met Office", "2", sent}, {Sender: "b", Identifier: "3"}, {Identifier: "4"}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatal(diff)
	}
	if got[0].String() != "a@x,1,2030-04-02T08:00:00-00:00" || !got[3].Names(Reference{"z", "4", sent}) || got[2].Names(Reference{"z", "3", sent}) {
		t.Errorf("%v", got)
	}
}

func TestShapesAsPublishersWriteThem(t *testing.T) {
	want := geo.Polygon{{Lat: 1, Lon: 179}, {Lat: 2, Lon: -179}, {Lat: 3, Lon: 179}}
	for _, text := range []string{"1,179 2,-179 3,179", "+1, 179\n\t2 , 181 3,179", "1,179,0 2,-179,0 3,179,0", "1,179, 2,-179 3,179,", "1, 179, 2, -179, 3, 179", "1,179,2,-179,3,179"} {
		if got, err := parsePolygon(text); err != nil || !cmp.Equal(got, want) {
			t.Errorf("%q: %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"1,2", "1 2 3", "1,2 -3", "1,2 NaN", "139,35 1"} {
		if got, err := parseCircle(text); err == nil {
			t.Errorf("%q: %v", text, got)
		}
	}
}

func FuzzParseAndMap(f *testing.F) {
	f.Add([]byte(flood(f)))
	f.Add([]byte(flood(f, "Alert<", "Update<", "<references/>", "<references>a,b,2030-04-02T09:00:00Z</references>", "Ufer.", "<br/>&lt;p&gt;")))
	coverage := testCoverage()
	f.Fuzz(func(t *testing.T, data []byte) {
		alerts, err := Parse(data)
		if _, placed := errors.AsType[*ParseError](err); placed == (len(alerts) > 0) {
			t.Fatalf("%d alerts, %v", len(alerts), err)
		}
		for _, alert := range alerts {
			plan := Map(alert, profile.Settings{ETWS: true, TooLong: profile.Shorten, StripHTML: true}, time.Time{}, acceptAll)
			if (plan.Type == TypeAlert || plan.Type == TypeUpdate) && len(plan.Warnings)+len(plan.Refusals) != len(alert.Infos) {
				t.Fatalf("an info is lost: %+v", plan)
			}
			for _, w := range plan.Warnings {
				if msg, err := cbs.Decode(w.DCS, w.Contents); msg.Text != w.Text {
					t.Fatalf("%q goes out as %q, %v", w.Text, msg.Text, err)
				}
				if s, err := coverage.Choose(w, profile.Settings{}); s.Everywhere || (err == nil) != (len(s.Cells) > 0) {
					t.Fatalf("%+v, %v", s, err)
				}
			}
		}
	})
}
