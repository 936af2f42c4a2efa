package scenario

import (
	"cmp"
	"errors"
	"net"
	"net/netip"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/scheduler"
)

func radioOf(f field[rawRadio], base scheduler.Radio) scheduler.Radio {
	if !f.Given() {
		return base
	}
	r := f.Value
	radio := scheduler.Radio{
		PagingCycle:         durationOr(r.PagingCycle, base.PagingCycle),
		NB:                  scheduler.NB(r.NB.Or(nb(base.NB))),
		Duplex:              scheduler.Duplex(r.Duplex.Or(duplex(base.Duplex))),
		SIWindow:            durationOr(r.SIWindow, base.SIWindow),
		SIB10Period:         durationOr(r.SIB10Period, base.SIB10Period),
		SIB11Period:         durationOr(r.SIB11Period, base.SIB11Period),
		SIB12Period:         durationOr(r.SIB12Period, base.SIB12Period),
		SegmentSize:         numberOr(r.SegmentSize, 1, scheduler.MaxSegmentSize, base.SegmentSize),
		PrimaryPagingCycles: numberOr(r.PrimaryPagingCycles, 1, 65535, base.PrimaryPagingCycles),
		RepeatMode:          scheduler.RepeatMode(r.RepeatMode.Or(repeatMode(base.RepeatMode))),

		SecondaryPagingCycles: int(r.SecondaryPagingCycles.Or(cyclesOrAlways(base.SecondaryPagingCycles))),
	}
	err := radio.Validate()
	if wrong, ok := errors.AsType[*scheduler.SettingError](err); ok {
		cmp.Or(f.Get(wrong.Setting), f.Node).Check(err)
	}
	f.Check(err)
	return radio
}

func endpointOf(r rawEndpoint) model.Endpoint {
	e := model.Endpoint{
		Addresses: distinct(r.Address, host),
		Bind:      distinct(r.Bind, host),
		Transport: string(r.Transport.Value),
		UDPPort:   portOr(r.UDPPort, 0),
		External:  r.External.Value,
	}
	if r.Control.Given() {
		e.Control = hostPort(r.Control.Node, "")
	}
	return e
}

func isHost(s string) bool {
	_, err := netip.ParseAddr(s)
	return err == nil || s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`:/\,@[]`, r) })
}

func host(f field[string]) string {
	text := strings.Trim(f.Word("a host"), "[]")
	if !isHost(text) {
		f.Failf("%s must be a host name or an IP address, not %s; ports have keys of their own, and several hosts go in a list", f.Subject(), quote(f.Value))
	}
	return text
}

// hostPort reads host:port. The port may be left out if there is a default, and else the host may.
func hostPort(v *value, defaultPort string) string {
	const want = "host:port, such as 127.0.0.1:8080"
	text := v.Word(want)
	if bare := strings.Trim(text, "[]"); defaultPort != "" && isHost(bare) {
		return net.JoinHostPort(bare, defaultPort)
	}
	h, port, err := net.SplitHostPort(text)
	if _, badPort := strconv.ParseUint(port, 10, 16); err != nil || badPort != nil || !isHost(h) && (h != "" || defaultPort != "") {
		v.Mismatch(want)
	}
	return text
}
