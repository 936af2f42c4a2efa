package node_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// fill gives each field a value that no other has.
func fill(v reflect.Value, n *int) {
	*n++
	switch {
	case v.Type() == reflect.TypeFor[time.Time](), v.Type() == reflect.TypeFor[*node.Facts]():
	case v.Type() == reflect.TypeFor[lte.PLMN]():
		v.Set(reflect.ValueOf(lte.PLMN{0x13, 0x40, 0x01}))
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			fill(v.Field(i), n)
		}
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem(), n)
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fill(v.Index(0), n)
		fill(v.Index(1), n)
	case v.Kind() == reflect.String:
		v.SetString(fmt.Sprint("text ", *n))
	case v.Kind() == reflect.Bool:
		v.SetBool(*n%2 == 0)
	default:
		v.Set(reflect.ValueOf(*n).Convert(v.Type()))
	}
}

func object(t *testing.T, v any) (fields map[string]json.RawMessage) {
	text, err := json.Marshal(v)
	if err == nil {
		err = json.Unmarshal(text, &fields)
	}
	if err != nil {
		t.Fatal(err)
	}
	return fields
}

// The struct tags, which readers of a log use, judge the writer.
func TestEachFieldIsWrittenAsItIsRead(t *testing.T) {
	type byTags node.Event
	var e node.Event
	fill(reflect.ValueOf(&e).Elem(), new(int))
	for _, e.Type = range node.Types() {
		got, all := object(t, e), object(t, byTags(e))
		want := map[string]json.RawMessage{"time": got["time"]}
		for _, name := range append(e.Type.Fields(), "t_ms", "node", "event") {
			want[name] = all[name]
		}
		nodetest.Equal(t, string(e.Type), got, want)
		var names []string
		for name, value := range e.Values() {
			nodetest.Equal(t, name, string(value), string(all[name]))
			names = append(names, name)
		}
		nodetest.Equal(t, "names", names, e.Type.Fields())
	}
}

func TestEmptyFields(t *testing.T) {
	for _, c := range []struct {
		event node.Event
		end   string
	}{
		{node.Event{Type: node.Notice}, `"event":"notice","reason":""}`},
		{node.Event{Type: node.Notice, MessageID: 4370}, `"message_id":4370,"serial":0,"reason":""}`},
		{node.Event{Type: node.SIB1}, `"scheduled":[],"cell":"","sfn":0,"subframe":0,"hex":""}`},
		{node.Event{Type: node.CellConfig}, `"repeat_mode":""}`},
	} {
		if line := string(c.event.AppendJSON(nil)); !strings.HasSuffix(line, c.end) {
			t.Errorf("%s does not end in %s", line, c.end)
		}
	}
}

func TestTextCannotSteerATerminal(t *testing.T) {
	e := node.Event{Type: node.Step, Text: "\"\\\n\x1b\x7f\u009b\u202e\u2028 津波 🌊"}
	line := e.AppendJSON(nil)
	if want := `"\"\\\n\u001b\u007f\u009b\u202e\u2028 津波 🌊"`; !strings.Contains(string(line), want) {
		t.Errorf("%s lacks %s", line, want)
	}
	var back node.Event
	if err := json.Unmarshal(line, &back); err != nil || back.Text != e.Text {
		t.Errorf("it came back as %q, %v", back.Text, err)
	}
}

func TestTS36331_5_2_3_Window(t *testing.T) {
	w := node.Window{Period: 160, Offset: 40, Length: 20}
	for at, want := range map[lte.Time]bool{39: false, 40: true, 59: true, 60: false, 10280: true} {
		nodetest.Equal(t, fmt.Sprint(at), w.Holds(at), want)
	}
}

func BenchmarkAppendJSON(b *testing.B) {
	e := segmentEvent()
	var line []byte
	for b.Loop() {
		line = e.AppendJSON(line[:0])
	}
}

func segmentEvent() *node.Event {
	return &node.Event{
		At: 1234, Wall: time.Unix(1e9, 0), Node: "ue-1", Type: node.SIB12,
		MessageID: 4370, Serial: 0x4010, Last: true, Cell: "cell-1", SFN: 123, Subframe: 4, Bytes: make([]byte, 90),
	}
}

func BenchmarkValidate(b *testing.B) {
	e := segmentEvent()
	for b.Loop() {
		if err := e.Validate(); err != nil {
			b.Fatal(err)
		}
	}
}

func TestEveryFieldIsWrittenOrRefused(t *testing.T) {
	for _, typ := range node.Types() {
		for _, f := range reflect.VisibleFields(reflect.TypeFor[node.Event]()) {
			name := f.Tag.Get("json")
			if node.FieldKind(name) == 0 {
				continue
			}
			e := node.Event{Type: typ}
			v := reflect.ValueOf(&e).Elem()
			if len(f.Index) > 1 {
				group := v.Field(f.Index[0])
				group.Set(reflect.New(group.Type().Elem()))
			}
			fill(v.FieldByIndex(f.Index), new(1))
			_, written := object(t, e)[name]
			err := e.Validate()
			if written == (err != nil) {
				t.Errorf("%s in %s: written is %v, and the error is %v", name, typ, written, err)
			}
		}
	}
}

func TestValidateNamesTheCause(t *testing.T) {
	for want, e := range map[string]node.Event{
		`cbc logged an event of the unknown type "relaod"`:                       {Node: "cbc", Type: "relaod"},
		"cbc logged a reload event with Pool, which such an event does not have": {Node: "cbc", Type: node.Reload, Pool: "east"},
		"<nil>": {Node: "cbc", Type: node.Reload, FailedENBs: []node.Name{}},
	} {
		nodetest.Equal(t, "error", fmt.Sprint(e.Validate()), want)
	}
}

func TestTimeHasMilliseconds(t *testing.T) {
	for _, at := range []time.Time{{}, time.Unix(1e9, 7e6), time.Unix(1e9, 999_999_999), time.Unix(1e9, 120e6).In(time.FixedZone("", 3600))} {
		got := object(t, node.Event{Wall: at})["time"]
		nodetest.Equal(t, "time", string(got), at.UTC().Format(`"2006-01-02T15:04:05.000Z"`))
	}
}

func TestRadioTypes(t *testing.T) {
	radio := slices.DeleteFunc(node.Types(), func(t node.Type) bool { return !t.IsRadio() })
	nodetest.Equal(t, "types", radio, []node.Type{node.Paging, node.SIB1, node.SIB10, node.SIB11, node.SIB12})
}
