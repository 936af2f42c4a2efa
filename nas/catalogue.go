package nas

import "slices"

// kind is what all messages of one type have in common (9.8).
type kind struct {
	protocol Protocol
	code     MessageType
	ways     ways
	name     string
}

// ways is a set of directions.
type ways uint8

const (
	uplinkOnly   ways = 1 << Uplink
	downlinkOnly ways = 1 << Downlink
	bothWays          = uplinkOnly | downlinkOnly
)

func (w ways) has(d Direction) bool { return w&(1<<d) != 0 }

func create[T any, P interface {
	*T
	Message
}]() Message {
	return P(new(T))
}

var catalogue = []func() Message{
	create[ServiceRequest],
	create[AttachRequest],
	create[AttachAccept],
	create[AttachComplete],
	create[AttachReject],
	create[DetachRequest],
	create[NetworkDetachRequest],
	create[DetachAccept],
	create[TrackingAreaUpdateRequest],
	create[TrackingAreaUpdateAccept],
	create[TrackingAreaUpdateComplete],
	create[TrackingAreaUpdateReject],
	create[ExtendedServiceRequest],
	create[ControlPlaneServiceRequest],
	create[ServiceReject],
	create[ServiceAccept],
	create[GUTIReallocationCommand],
	create[GUTIReallocationComplete],
	create[AuthenticationRequest],
	create[AuthenticationResponse],
	create[AuthenticationReject],
	create[AuthenticationFailure],
	create[IdentityRequest],
	create[IdentityResponse],
	create[SecurityModeCommand],
	create[SecurityModeComplete],
	create[SecurityModeReject],
	create[EMMStatus],
	create[EMMInformation],
	create[DownlinkNASTransport],
	create[UplinkNASTransport],
	create[CSServiceNotification],
	create[DownlinkGenericNASTransport],
	create[UplinkGenericNASTransport],
	create[ActivateDefaultEPSBearerContextRequest],
	create[ActivateDefaultEPSBearerContextAccept],
	create[ActivateDefaultEPSBearerContextReject],
	create[ActivateDedicatedEPSBearerContextRequest],
	create[ActivateDedicatedEPSBearerContextAccept],
	create[ActivateDedicatedEPSBearerContextReject],
	create[ModifyEPSBearerContextRequest],
	create[ModifyEPSBearerContextAccept],
	create[ModifyEPSBearerContextReject],
	create[DeactivateEPSBearerContextRequest],
	create[DeactivateEPSBearerContextAccept],
	create[PDNConnectivityRequest],
	create[PDNConnectivityReject],
	create[PDNDisconnectRequest],
	create[PDNDisconnectReject],
	create[ESMInformationRequest],
	create[ESMInformationResponse],
	create[ESMDummyMessage],
	create[ESMStatus],
}

// byCode finds a message by direction and type. EMM and ESM use different types.
var byCode = func() (table [2][256]func() Message) {
	for _, create := range catalogue[1:] { // a SERVICE REQUEST has no type
		k := create().kind()
		for _, d := range []Direction{Uplink, Downlink} {
			if k.ways.has(d) {
				table[d][k.code] = create
			}
		}
	}
	return table
}()

// Name returns the message's name as logs and JSON spell it, such as
// "AttachRequest". Both kinds of detach request are "DetachRequest".
func Name(m Message) string { return m.kind().name }

// Names returns the sorted names of the messages that travel in a direction.
func Names(d Direction) []string {
	var names []string
	for _, create := range catalogue {
		if k := create().kind(); k.ways.has(d) {
			names = append(names, k.name)
		}
	}
	slices.Sort(names)
	return names
}

// New returns an empty message, or nil if none of that name travels in the direction.
func New(name string, d Direction) Message {
	for _, create := range catalogue {
		if m := create(); Name(m) == name && m.kind().ways.has(d) {
			return m
		}
	}
	return nil
}
