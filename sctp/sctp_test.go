package sctp_test

import (
	"errors"
	"io"
	"net/netip"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/sctp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestEachTransportCarriesAMessageAndAShutdown(t *testing.T) {
	for _, transport := range []sctp.Transport{sctp.Kernel, sctp.Raw, sctp.UDP} {
		t.Run(string(transport), func(t *testing.T) {
			listener, err := sctp.Listen("127.0.0.1:0", sctp.Config{Transport: transport})
			if errors.Is(err, sctp.ErrUnavailable) && transport != sctp.UDP {
				t.Skip(err)
			}
			must(t, err)
			defer listener.Close()
			at := listener.Addr()
			cfg := sctp.Config{Transport: transport, UDPPort: at.UDPPort, PPID: sctp.PPIDS1AP, From: []string{"127.0.0.1"}}
			client, err := sctp.Dial(t.Context(), at.String(), cfg)
			must(t, err)
			defer client.Abort()
			server, err := listener.Accept()
			must(t, err)
			defer server.Abort()
			if client.Transport() != transport || listener.Transport() != transport {
				t.Errorf("the transports are %s and %s", client.Transport(), listener.Transport())
			}
			if got, want := server.RemoteAddr().String(), client.LocalAddr().String(); got != want {
				t.Errorf("the peer is %s, want %s", got, want)
			}

			must(t, client.Send([]byte("hello")))
			m, err := server.Receive()
			if err != nil || string(m.Data) != "hello" || m.PPID != 18 {
				t.Errorf("received %+v, %v", m, err)
			}
			must(t, client.Close())
			if _, err := server.Receive(); !errors.Is(err, io.EOF) {
				t.Errorf("after a shutdown the error is %v", err)
			}
			must(t, listener.Close())
			if _, err := listener.Accept(); !errors.Is(err, sctp.ErrClosed) {
				t.Errorf("a closed listener gives %v", err)
			}
		})
	}
}

func TestAnyHostOfAMultihomedAddressWillDo(t *testing.T) {
	listener, err := sctp.Listen("127.0.0.1:0", sctp.Config{Transport: sctp.UDP})
	must(t, err)
	defer listener.Close()
	at := listener.Addr()
	at.IPs = append([]netip.Addr{netip.IPv6Loopback()}, at.IPs...)
	conn, err := sctp.Dial(t.Context(), at.String(), sctp.Config{Transport: sctp.UDP, UDPPort: at.UDPPort, From: []string{"127.0.0.1"}})
	must(t, err)
	defer conn.Abort()
	if got, want := conn.RemoteAddr().String(), listener.Addr().String(); got != want {
		t.Errorf("dialling %s reached %s, want %s", at, got, want)
	}
}

func TestBadInputNamesItsCause(t *testing.T) {
	for _, c := range []struct {
		address   string
		transport sctp.Transport
		want      string
	}{
		{"127.0.0.1", sctp.UDP, "write a host and a port"},
		{"::1:29168", sctp.UDP, "write a host and a port"},
		{"127.0.0.1:70000", sctp.UDP, "a number up to 65535"},
		{"127.0.0.1:29168", "tcp", `unknown transport "tcp"`},
	} {
		cfg := sctp.Config{Transport: c.transport}
		_, dialErr := sctp.Dial(t.Context(), c.address, cfg)
		_, listenErr := sctp.Listen(c.address, cfg)
		for _, err := range []error{dialErr, listenErr} {
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s on %s: the error is %v, want %q", c.address, c.transport, err, c.want)
			}
		}
	}
}
