package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os/exec"
	"strings"
	"testing"
	"time"
)

func TestDecodeShowsWhatItCouldRead(t *testing.T) {
	const cause = `{"id":2,"criticality":"ignore","value":{"misc":"unknown-PLMN"}}`
	for pdu, want := range map[string]string{
		"4011000d00000200024001450041400160": cause + `,{"id":65,"criticality":"ignore","value":{"_raw":"60"}}]`,
		"4011000d000002000240014500414001":   cause + "]", // cut short
	} {
		for _, args := range [][]string{{"decode", "s1ap", pdu}, {"decode", "s1ap"}} {
			var out bytes.Buffer
			cmd := newRootCommand()
			cmd.SetArgs(args)
			cmd.SetIn(strings.NewReader(pdu))
			cmd.SetOut(&out)
			if err := cmd.Execute(); err == nil || !json.Valid(out.Bytes()) || !strings.Contains(out.String(), want) {
				t.Errorf("%v of %s gave %v and printed %s", args[:2], pdu, err, &out)
			}
		}
	}
}

func TestARefusedENBIsNotReady(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	udp := []string{"--transport", "udp", "--udp-port", fmt.Sprint(sparePort(t))}
	control := fmt.Sprint("127.0.0.1:", sparePort(t))
	spawn(t, dir, nil, append([]string{"mme", "--s1-listen", "127.0.0.1", "--sbc-listen", "127.0.0.1"}, udp...)...)
	enb := exec.Command("pwslab", append([]string{"enb", "--plmn", "001-02", "--tolerate", "ie-order,alignment", "--control", control}, udp...)...)
	enb.Dir = dir
	must(t, enb.Start())
	defer func() { _, _ = enb.Process.Kill(), enb.Wait() }()
	var body []byte
	for start := time.Now(); !bytes.Contains(body, []byte("cause unknown-PLMN")); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatalf("/readyz does not name the cause: %s", body)
		}
		response, err := http.Get("http://" + control + "/readyz")
		if err != nil {
			continue
		}
		body, _ = io.ReadAll(response.Body)
		must(t, response.Body.Close())
		if response.StatusCode != http.StatusServiceUnavailable {
			t.Fatalf("/readyz gives %s: %s", response.Status, body)
		}
	}
}
