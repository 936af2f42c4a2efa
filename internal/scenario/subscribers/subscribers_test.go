package subscribers_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/scenario/subscribers"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/nas/security"
)

const (
	k   = "000102030405060708090a0b0c0d0e0f"
	op  = "f0e0d0c0b0a090807060504030201000"
	row = "001010123456789," + k + "," + op
)

func TestFormsOfOneSubscriber(t *testing.T) {
	key, _ := security.ParseKey(k)
	operator, _ := security.ParseKey(op)
	want := mme.Subscriber{IMSI: "001010123456789", Credentials: security.Credentials{K: key, OPc: operator}, SQN: 32}
	for _, text := range []string{
		"imsi,k,opc,sqn\n" + row + ",32\n",
		"\ufeffOur SIMs\r\nName;IMSI;Ki;OPc;SQN\r\na;'001010123456789;" + strings.ToUpper(k) + ";0x" + op + ";000000000020\r\n",
		"imsi,key,opc,sqn\n" + row[2:] + ",0x20\n", // a spreadsheet took the zeros
	} {
		if got, _, err := subscribers.Read("sims.csv", []byte(text)); !slices.Equal(got, []mme.Subscriber{want}) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	got, _, err := subscribers.Read("sims.csv", []byte("imsi,k,op\n"+row))
	if err != nil || got[0].OPc != security.DeriveOPc(key, operator) {
		t.Errorf("OPc does not follow from op: %v", err)
	}
}

func TestMistakesArePlacedAndShowNoKey(t *testing.T) {
	for text, want := range map[string]string{
		row:                  "needs a header with the columns imsi, k, and opc or op",
		"imsi,k,opc\n":       "has no subscribers",
		"k,imsi,opc\n" + row: "sims.csv:2:17: an IMSI is 6 to 15 digits",
		"imsi,k,opc\n1.01012E+12," + k + "," + op: "format the column as text",
		"imsi,k,opc\n" + row + "0":                "sims.csv:2:50: opc: a key is 32 hex digits, and this has 33",
		"imsi,k,opc\n" + row + "\n" + row:         "also on line 2",
		"imsi,k,opc,op\n" + row + "," + op:        "both op and opc",
		"imsi,k,opc,sqn\n" + row + "," + k:        "sqn is a whole number",
	} {
		_, _, err := subscribers.Read("sims.csv", []byte(text))
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), k[:12]) || strings.Contains(err.Error(), op[:12]) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("imsi,k,opc,sqn\n" + row + ",32\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if list, _, err := subscribers.Read("sims.csv", data); (err == nil) == (len(list) == 0) {
			t.Fatalf("%d subscribers, and the error %v", len(list), err)
		}
	})
}
