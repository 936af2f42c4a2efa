package logfile_test

import (
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/record/logfile"
)

func TestJSONInOtherLayouts(t *testing.T) {
	const line = `{"t_ms":5,"node":"ue","event":"paging","etws":true}`
	const indented = "{\r\n \"t_ms\": 5,\r\n \"node\": \"ue\", \"event\": \"paging\", \"etws\": true\r\n}"
	for text, second := range map[string]int{
		"[" + line + "," + line + "]": 1, "\uFEFF[\n" + indented + ",\n" + indented + "\n]\n": 6, indented + "\n" + indented: 5,
	} {
		entries, err := logfile.New("log", []byte(text)).All()
		if err != nil || len(entries) != 2 || entries[1].Line != second || !entries[1].ETWS || string(entries[1].JSON) != line {
			t.Errorf("%q gives %+v, %v", text, entries, err)
		}
	}
	for text, want := range map[string]string{
		"[" + line + ",\n":                    "log:2:1: the file ends before the ]",
		"[" + line[:20]:                       "ends in the middle of the event",
		`{"events":[` + line + `]}`:           `under the key "events"`,
		`[{"_index":"p","_source":{}}]`:       "as tshark describes it",
		"{\n\"format\":1,\"scenario\":\"s\"}": "a run's summary",
		"<?xml version=\"1.0\"?>\n<pdml>":     "XML",
		"\x28\xB5\x2F\xFD\x04":                "compressed",
	} {
		if _, err := logfile.New("log", []byte(text)).All(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}
