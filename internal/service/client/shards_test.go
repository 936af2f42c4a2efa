package client

import (
	"slices"
	"testing"
)

func TestARangeStandsForSeveralAddresses(t *testing.T) {
	got, err := Expand([]string{"cbc:8700", "enb-{9..11}:8720", "load{08..10}:1", "[::1]:{8720..8720}"})
	want := []string{"cbc:8700", "enb-9:8720", "enb-10:8720", "enb-11:8720", "load08:1", "load09:1", "load10:1", "[::1]:8720"}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := Expand([]string{"enb-{1..99999}:8720"}); err == nil {
		t.Error("a range of 99,999 addresses was taken")
	}
}
