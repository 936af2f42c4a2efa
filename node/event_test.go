package node_test

import (
	"encoding/json"
	"fmt"
	"reflect"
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
	case v.Type() == reflect.TypeFor[time.Time]():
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
