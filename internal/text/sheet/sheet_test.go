package sheet

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
)

var headings = []string{"name", "lat", "cell id"}

func texts(rows []Row) (all [][]string) {
	for _, row := range rows {
		var values []string
		for _, f := range row {
			values = append(values, f.Text)
		}
		all = append(all, values)
	}
	return all
}

func TestDialectsReadAlike(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("name\tlat\r\nZürich\t47,5\r\n")
	for name, tc := range map[string]struct {
		file        string
		line, notes int
	}{
		"plain":           {"name,lat\nZürich,47.5\n", 2, 0},
		"BOM and CRLF":    {"\uFEFFname,lat\r\nZürich,47.5", 2, 0},
		"semicolons":      {"Name;LAT\nZürich;47,5\n", 2, 0},
		"quoted comma":    {"name,lat\nZürich,\"47,5\"\n", 2, 0},
		"UTF-16 and tabs": {wide, 2, 0},
		"Windows-1252":    {"name;lat\nZ\xFCrich;47,5\n", 2, 1},
		"sep line":        {"sep=|\nname|lat\nZürich|47.5\n", 3, 0},
		"title":           {"Cells, all of them;;\n;;\nname;Lat (°);\n\nZürich;47,5;\n;;\n", 5, 1},
		"padding":         {"name , lat\n \"Zürich\", 47.5\u00A0\n", 2, 0},
		"comment":         {"name,lat\n# north\nZürich,47.5\nname,lat\n", 3, 0},
		"full width":      {"ｎａｍｅ,ｌａｔ\nZürich,４７．５\n", 2, 0},
		"pasted":          {"```csv\nname,lat\nZürich,47.5\n```\n", 3, 0},
		"formula":         {"name,lat\n=\"Zürich\",47.5\n", 2, 0},
	} {
		t.Run(name, func(t *testing.T) {
			table, err := Read("f.csv", []byte(tc.file), headings)
			if err != nil {
				t.Fatal(err)
			}
			column, err := table.Column("latitude", "lat")
			if err != nil || table.Len() != 1 || len(table.Notes) != tc.notes {
				t.Fatalf("rows %q, notes %q, error %v", texts(allRows(table)), table.Notes, err)
			}
			row := table.Row(0)
			lat, err := table.Float(row.At(column))
			if err != nil || lat != 47.5 || row[0].Text != "Zürich" || row[0].Line != tc.line {
				t.Errorf("row %+v, latitude %v, error %v", row, lat, err)
			}
		})
	}
}

func TestWithoutHeader(t *testing.T) {
	table, err := Read("f.csv", []byte("ä;1,5;2,5\n12\" dish;3;4\n"), headings)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([][]string{{"ä", "1,5", "2,5"}, {`12" dish`, "3", "4"}}, texts(allRows(table))); diff != "" || table.Header != nil {
		t.Errorf("header %v\n%s", table.Header, diff)
	}
	if got := table.Row(0)[2]; got.Column != 7 {
		t.Errorf("column %d, want 7: it counts characters", got.Column)
	}
}

func TestFaultsHaveAPlace(t *testing.T) {
	for file, want := range map[string]string{
		"name,lat\na,47,5\n":               "f.csv:2:6: 3 values, but the header has 2",
		"name,lat\na,1\n\"b,2\nc,3\n":      "f.csv:3:1: a quote is not closed",
		"name,lat\n\"b,2":                  "f.csv:2:1: a quote is not closed",
		"name,lat\n\xC2\xE5\xF2\xE5\xF0,1": "f.csv:2:1: not UTF-8",
		"PK\x03\x04":                       "f.csv:1:1: not a text file",
		"name,lat,LAT\n":                   `f.csv:1:10: column "LAT" stands twice`,
	} {
		table, err := Read("f.csv", []byte(file), headings)
		if err == nil {
			_, err = table.Column("lat")
		}
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: %v, want %s", file, err, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	for _, tc := range []struct {
		text  string
		mark  byte
		whole bool
		want  float64
		fault string
	}{
		{text: "1234,5", want: 1234.5},
		{text: "1.234,5", want: 1234.5},
		{text: "1,234.5", want: 1234.5},
		{text: "1\u202F234,5", want: 1234.5},
		{text: "1'234.5", want: 1234.5},
		{text: "−0,125", want: -0.125},
		{text: "1,5E+03", want: 1500},
		{text: "1.234.567", want: 1234567},
		{text: "1,234", mark: '.', want: 1234},
		{text: "1,234", mark: ',', want: 1.234},
		{text: "1,234", fault: "fraction or thousands"},
		{text: "1,2,3", fault: "not a number"},
		{text: "12 5", fault: "not a number"},
		{text: "NaN", fault: "not a number"},
		{text: "1e999", fault: "not a number"},
		{text: "", fault: "missing"},
		{text: "'007", whole: true, want: 7},
		{text: "0x1F", whole: true, want: 31},
		{text: "12.0", whole: true, want: 12},
		{text: "12.345", mark: '.', whole: true, want: 12345},
		{text: "12.000", mark: '.', whole: true, want: 12},
		{text: "12.000", mark: ',', whole: true, want: 12000},
		{text: "12.000", whole: true, fault: "fraction or thousands"},
		{text: "1.234E+03", whole: true, want: 1234},
		{text: "1.23457E+07", whole: true, fault: "lost its last digits"},
		{text: "1.5", whole: true, fault: "not a whole number"},
	} {
		table := &Table{decimalMark: tc.mark}
		got, err := table.Float(Field{Text: tc.text})
		if tc.whole {
			var n int64
			n, err = table.Int(Field{Text: tc.text})
			got = float64(n)
		}
		if got != tc.want || (err != nil) != (tc.fault != "") || err != nil && !strings.Contains(err.Error(), tc.fault) {
			t.Errorf("%+v: got %v, %v", tc, got, err)
		}
	}
}

func TestOtherNumbersSettleTheDecimalMark(t *testing.T) {
	for file, want := range map[string]float64{"a;1.500\nb;47,25\n": 1500, "a;1.500\nb;47.25\n": 1.5, "a,1.500\n": 1.5} {
		table, err := Read("f.csv", []byte(file), nil)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := table.Float(table.Row(0)[1]); got != want {
			t.Errorf("%q: %v, %v; want %v", file, got, err, want)
		}
		if got, err := table.Small(table.Row(0)[1]); got != 1.5 {
			t.Errorf("%q as a small number: %v, %v", file, got, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("sep=;\nTitle\nname;lat\n\"a\nb\";1.234,5\n=\"x\";0x1F\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := Read("f.csv", data, headings)
		if err != nil {
			if _, ok := errors.AsType[*Error](err); !ok {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		for _, row := range table.Rows() {
			for i := -1; i <= len(row); i++ {
				field := row.At(i)
				if field.Line < 1 || field.Column < 1 {
					t.Fatalf("a field without a place: %+v", field)
				}
				_, _ = table.Int(field)
				_, _ = table.Float(field)
			}
		}
	})
}

func allRows(table *Table) (rows []Row) {
	for i := range table.Len() {
		rows = append(rows, table.Row(i))
	}
	return rows
}
