package accept_test

import (
	"fmt"
	"net"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/accept"
	"github.com/pwslab/pwslab/internal/scenario"
)

func TestAnAbsentDevicePassesNothingAndIsAwaitedOnce(t *testing.T) {
	for _, role := range []string{"mme", "enb"} {
		socket, err := net.ListenPacket("udp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer socket.Close()
		port := socket.LocalAddr().(*net.UDPAddr).Port
		if role == "enb" { // it is pwslab that listens
			socket.Close()
		}
		bench, err := scenario.ParseBench("bench.yaml", fmt.Appendf(nil,
			"{device: {role: %s, transport: udp, udp_port: %d}, peers: {mmes: {bind: 127.0.0.1}}, setup_timeout: 50ms}", role, port))
		if err != nil {
			t.Fatal(err)
		}
		suite, err := accept.NewSuite(bench, []string{"setup", "error-in-error-indication", "error-order"})
		if err != nil {
			t.Fatal(err)
		}
		r := suite.Run(t.Context(), accept.Options{
			Dir: t.TempDir(), Notice: func(string) {}, Begin: func(int, int, string) {}, End: func(int, int, *accept.Result) {},
		})
		if last := r.Cases[2].Reason; r.Passed || r.Count(accept.Inconclusive) != 3 || !strings.Contains(last, "not tried") || !strings.Contains(last, "has no link") {
			t.Errorf("%s: %+v", role, r.Cases)
		}
	}
}

func TestClausesAreInTheStandardsOrder(t *testing.T) {
	want := []string{"START-2", "START-13", "TS 29.168 4.3.3.2", "TS 29.168 4.3.3A.2", "TS 29.168 4.3.4", "TS 36.413 8.7.3", "TS 36.413 8.12", "TS 36.413 10.2"}
	got := slices.Clone(want)
	slices.Reverse(got)
	slices.SortFunc(got, accept.CompareClauses)
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
