package daemon

import (
	"net"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/node"
)

func TestACardServesTheHostAndOtherContainers(t *testing.T) {
	got := addresses(&net.TCPAddr{IP: net.IPv6unspecified, Port: 8700}, []string{"127.0.0.1:8701"}, &model.Endpoint{Addresses: []string{"mme-a"}})
	if want := []string{"127.0.0.1:8701", "127.0.0.1:8700", "mme-a:8700"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyABusyDefaultPortIsGivenUp(t *testing.T) {
	busy, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer busy.Close()
	network, err := scenario.ParseNetwork("test", []byte("mmes: [{name: mme-a}]"))
	if err != nil {
		t.Fatal(err)
	}
	cfg := &Config{Network: network, Name: "cbc", Nodes: []node.Name{"cbc"}, Control: Control{Default: busy.Addr().String()}}
	a, err := openAPI(cfg)
	if err != nil {
		t.Fatal(err)
	}
	defer a.close()
	if !strings.Contains(a.greeting, a.listener.Addr().String()+", since "+cfg.Control.Default+" is taken") {
		t.Errorf("it says %q", a.greeting)
	}
	cfg.Network.CBCs[0].Control = cfg.Control.Default
	if _, err := openAPI(cfg); err == nil || !strings.Contains(err.Error(), "--control") {
		t.Errorf("a busy port that was chosen gives %v", err)
	}
}
