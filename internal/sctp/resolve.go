package sctp

import (
	"context"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strings"
)

// lookUp returns a host's addresses, IPv4 first.
func lookUp(ctx context.Context, host string) ([]netip.Addr, error) {
	if ip, err := netip.ParseAddr(strings.Trim(host, "[]")); err == nil {
		return []netip.Addr{ip.Unmap()}, nil
	}
	ips, err := net.DefaultResolver.LookupNetIP(ctx, "ip", host)
	if err != nil {
		return nil, fmt.Errorf("cannot find %q: %w: check the name, or give an IP address", host, err)
	}
	for i, ip := range ips {
		ips[i] = ip.Unmap()
	}
	slices.SortStableFunc(ips, func(a, b netip.Addr) int { return a.BitLen() - b.BitLen() })
	return ips, nil
}

// resolveBind returns one address for each name, or none to mean all addresses.
func resolveBind(ctx context.Context, hosts []string) ([]netip.Addr, error) {
	var local []netip.Addr
	for _, host := range hosts {
		if host == "" {
			return nil, nil
		}
		ips, err := lookUp(ctx, host)
		if err != nil {
			return nil, err
		}
		if ips[0] == netip.IPv6Unspecified() {
			return nil, nil
		}
		if !slices.Contains(local, ips[0]) {
			local = append(local, ips[0])
		}
	}
	if slices.Contains(local, netip.IPv4Unspecified()) {
		return []netip.Addr{netip.IPv4Unspecified()}, nil
	}
	return local, nil
}

// resolvePeer returns the peer's addresses that the local ones can reach. One
// name that resolves is enough, since the others are only further paths.
func resolvePeer(ctx context.Context, hosts []string, local []netip.Addr) ([]netip.Addr, error) {
	var peer []netip.Addr
	failure := fmt.Errorf("cannot reach %q from %v: bind to an address of the same IP version", hosts, local)
	for _, host := range hosts {
		ips, err := lookUp(ctx, host)
		if err != nil {
			failure = err
		}
		for _, ip := range ips {
			if ip.IsUnspecified() { // a listener's own address: this host, as with TCP
				ip = loopback(ip)
			}
			if sourceFor(ip, local).IsValid() && !slices.Contains(peer, ip) {
				peer = append(peer, ip)
			}
		}
	}
	if len(peer) == 0 {
		return nil, failure
	}
	return peer, nil
}

func loopback(family netip.Addr) netip.Addr {
	if family.Is4() {
		return netip.AddrFrom4([4]byte{127, 0, 0, 1})
	}
	return netip.IPv6Loopback()
}

func wildcards() []netip.Addr {
	return []netip.Addr{netip.IPv4Unspecified(), netip.IPv6Unspecified()}
}

// sourceFor returns the first local address of the peer's IP version, if any.
func sourceFor(peer netip.Addr, local []netip.Addr) netip.Addr {
	if len(local) == 0 {
		local = wildcards()
	}
	for _, ip := range local {
		if ip.Is4() == peer.Is4() {
			return ip
		}
	}
	return netip.Addr{}
}
