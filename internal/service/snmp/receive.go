package snmp

import (
	"fmt"
	"strings"

	"github.com/gosnmp/gosnmp"
)

// TrapOID returns the OID that names the trap in a datagram, without a leading dot. It reads SNMPv1 and SNMPv2c.
func TrapOID(datagram []byte) (oid string, isTrap bool) {
	packet, err := (&gosnmp.GoSNMP{Version: gosnmp.Version2c}).SnmpDecodePacket(datagram)
	if err != nil {
		return "", false
	}
	if packet.PDUType == gosnmp.Trap { // RFC 3584 3.1
		return fmt.Sprintf("%s.0.%d", strings.TrimPrefix(packet.Enterprise, "."), packet.SpecificTrap), true
	}
	if packet.PDUType != gosnmp.SNMPv2Trap && packet.PDUType != gosnmp.InformRequest {
		return "", false
	}
	for _, binding := range packet.Variables {
		if name, ok := binding.Value.(string); ok && binding.Name == snmpTrapOID {
			return strings.TrimPrefix(name, "."), true
		}
	}
	return "", false
}
