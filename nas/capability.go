package nas

// KSI is a NAS key set identifier (9.9.3.21): 0 to 6, plus 8 for a mapped context.
type KSI uint8

// NoKey says that no key is available.
const NoKey KSI = 7

// Capability is a UE network capability (9.9.3.34) or a UE security capability
// (9.9.3.36). Both begin with a bit for each EEA, and then one for each EIA. In JSON it is hex.
type Capability []byte

// HasEEA reports whether the UE supports a ciphering algorithm.
func (c Capability) HasEEA(a EEA) bool { return len(c) > 0 && c[0]&(0x80>>a) != 0 }

// HasEIA reports whether the UE supports an integrity algorithm.
func (c Capability) HasEIA(a EIA) bool { return len(c) > 1 && c[1]&(0x80>>a) != 0 }

// Replay returns the UE security capability that a SECURITY MODE COMMAND replays
// to a UE that sent c and the given MS network capability, which may be nil (9.9.3.36).
func (c Capability) Replay(msNetworkCapability Octets) Capability {
	replay := make(Capability, 5)
	copy(replay[:4], c)
	replay[3] &= 0x7F // the UCS2 bit is spare here
	if ms := msNetworkCapability; len(ms) >= 2 {
		replay[4] = ms[0]>>7<<6 | ms[1]>>1&0x3F // GEA1, then GEA2 to GEA7 (TS 24.008 10.5.5.12)
	}
	switch {
	case replay[4] != 0:
		return replay
	case replay[2] != 0 || replay[3] != 0:
		return replay[:4]
	}
	return replay[:2]
}

// MarshalText writes hex.
func (c Capability) MarshalText() ([]byte, error) { return Octets(c).MarshalText() }

// UnmarshalText reads hex.
func (c *Capability) UnmarshalText(text []byte) error { return (*Octets)(c).UnmarshalText(text) }

func (c *Capability) encode(b []byte) ([]byte, error) { return (*Octets)(c).encode(b) }
func (c *Capability) decode(b []byte) error           { return (*Octets)(c).decode(b) }
