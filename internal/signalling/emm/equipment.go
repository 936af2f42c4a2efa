package emm

import (
	"strings"

	"github.com/pwslab/pwslab/nas"
)

// Equipment is what a model of handset says about itself. The UE fills its
// identity, key set identifier and last tracking area into copies of the messages.
type Equipment struct {
	Attach      nas.AttachRequest
	PDN         nas.PDNConnectivityRequest
	Information nas.ESMInformationResponse
	Update      nas.TrackingAreaUpdateRequest
	// IMEISV has 16 digits. If it is empty, the UE makes one from its IMSI.
	IMEISV string
}

var (
	allAlgorithms = nas.Capability{0xF0, 0xF0} // EEA0 to EEA3, and EIA0 to EIA3
	nativeGUTI    = new(uint8(0))

	usualEquipment = Equipment{
		Attach: nas.AttachRequest{Type: nas.EPSAttach, UENetworkCapability: allAlgorithms, OldGUTIType: nativeGUTI},
		PDN:    nas.PDNConnectivityRequest{RequestType: nas.InitialRequest, PDNType: nas.IPv4},
		Update: nas.TrackingAreaUpdateRequest{Type: nas.TAUpdating, UENetworkCapability: allAlgorithms, OldGUTIType: nativeGUTI},
	}
)

// imeisv begins with 00, which marks a test handset (TS 23.003 6.2), and has software version 01.
func (u *UE) imeisv() string {
	if given := u.cfg.Equipment.IMEISV; given != "" {
		return given
	}
	digits := strings.Repeat("0", 12) + string(u.cfg.IMSI)
	return "00" + digits[len(digits)-12:] + "01"
}

// imei ends in the spare digit, which is sent as 0 (TS 23.003 6.2.1).
func (u *UE) imei() string { return u.imeisv()[:14] + "0" }
