package sctp

import "fmt"

// Transport is a way to put SCTP on the network.
type Transport string

// Kernel and Raw are the same on the wire, and talk to each other. UDP talks
// only to UDP.
const (
	Auto   Transport = "auto"   // the first of the following that works here
	Kernel Transport = "kernel" // Linux's own SCTP
	Raw    Transport = "raw"    // IP protocol 132 from user space; needs CAP_NET_RAW
	UDP    Transport = "udp"    // RFC 6951; needs nothing
)

// ParseTransport checks the name of a transport. The empty name means Auto.
func ParseTransport(name string) (Transport, error) {
	switch t := Transport(name); t {
	case "":
		return Auto, nil
	case Auto, Kernel, Raw, UDP:
		return t, nil
	}
	return "", fmt.Errorf("unknown transport %q: use auto, kernel, raw or udp", name)
}

// Choose returns the transport that t stands for on this host, or ErrUnavailable
// with the cause and the remedy. It probes with a socket, so a caller that
// dials often does well to call it once.
func Choose(t Transport) (Transport, error) {
	t, err := ParseTransport(string(t))
	if err != nil {
		return "", err
	}
	switch t {
	case Kernel:
		err = probeKernel()
	case Raw:
		err = probeRaw()
	case Auto:
		switch {
		case probeKernel() == nil:
			t = Kernel
		case probeRaw() == nil:
			t = Raw
		default:
			t = UDP
		}
	}
	if err != nil {
		return "", err
	}
	return t, nil
}
