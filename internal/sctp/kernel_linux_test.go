package sctp

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

func TestKernel(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	out := run(t, guest(t, buildForGuest(t), "^TestConn/kernel|^TestChoose|^TestGuest")...)
	wantPassed(t, out, "TestConnCarriesWholeMessages/kernel", "TestGuestMultihoming", "TestGuestAgreesWithCheckSize", "TestGuestUDPAgainstKernel")
	if strings.Contains(out, "--- SKIP") {
		t.Error("the guest skipped a test")
	}
}

func TestGuestRefusesRaw(t *testing.T) {
	onlyIn(t, "guest")
	_, err := Choose(Raw)
	wantError(t, err, ErrUnavailable, "this kernel has SCTP", "use transport kernel")
}

func TestGuestMultihoming(t *testing.T) {
	onlyIn(t, "guest")
	for _, addr := range []string{"10.0.1.1", "10.0.2.1", "10.0.1.2", "10.0.2.2"} {
		ip(t, "address add "+addr+"/32 dev lo")
		defer ip(t, "address delete "+addr+"/32 dev lo")
	}
	for _, network := range []string{"10.0.1", "10.0.2"} { // as if each had its own interface
		ip(t, "route replace table local local "+network+".1 dev lo src "+network+".2")
		ip(t, "route replace table local local "+network+".2 dev lo src "+network+".1")
	}
	cfg := Config{Transport: Kernel, Bind: []string{"10.0.1.1", "10.0.2.1"}, Port: PortS1AP, DeadPeer: 3 * time.Second}
	l := listen(t, new(Stack), cfg)
	cfg.Bind = []string{"10.0.1.2", "10.0.2.2"}
	client, server := dial(t, cfg, l.Addr()), accept(t, l)
	primary, spare := "10.0.1", "10.0.2"
	if client.RemoteAddr().IPs[0].String() == spare+".1" { // the kernel's choice
		primary, spare = spare, primary
	}
	if got := client.RemoteAddr().String(); got != primary+".1/"+spare+".1:36412" {
		t.Errorf("the client sees %s", got)
	}
	if got := server.RemoteAddr(); len(got.IPs) != 2 {
		t.Errorf("the server sees %v", got)
	}
	exchange(t, client, server, 40000)
	time.Sleep(time.Second) // heartbeats confirm the second path

	cut := func(network string) {
		ip(t, "route replace table local blackhole "+network+".1")
		ip(t, "route replace table local blackhole "+network+".2")
	}
	cut(primary)
	exchange(t, client, server, 40000)
	time.Sleep(cfg.DeadPeer)
	exchange(t, client, server, 40000)
	exchange(t, dial(t, Config{Transport: Kernel, Bind: []string{spare + ".2"}}, l.Addr()), accept(t, l), 1)

	cut(spare)
	expectEnd(t, client, ErrPeerDead)
	expectEnd(t, server, ErrPeerDead)
	_, err := tryDial(t, new(Stack), Config{Transport: Kernel, DeadPeer: MinDeadPeer}, l.Addr())
	wantError(t, err, ErrUnreachable, "not on transport udp")
}

// Linux has RFC 6951 too. On loopback it sends chunks of nearly 64 KiB.
func TestGuestUDPAgainstKernel(t *testing.T) {
	onlyIn(t, "guest")
	const setting = "/proc/sys/net/sctp/udp_port"
	check(t, os.WriteFile(setting, []byte("9899"), 0))
	t.Cleanup(func() { check(t, os.WriteFile(setting, []byte("0"), 0)) })
	l := listen(t, new(Stack), local(Kernel))
	client, server := dial(t, local(UDP), l.Addr()), accept(t, l)
	for _, n := range []int{1, 40000, 1 << 20} {
		exchange(t, client, server, n)
	}
	check(t, client.Close())
}
