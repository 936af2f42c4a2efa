package mme

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

// compose builds a probe's message.
func (c *connection) compose(p Probe) (nas.Message, error) {
	message := nas.New(p.Message, nas.Downlink)
	switch msg := message.(type) {
	case nil:
		return nil, fmt.Errorf("%q is not a NAS message that an MME sends", p.Message)
	case *nas.SecurityModeCommand:
		return c.composeCommand(p)
	case *nas.AuthenticationRequest:
		vector, err := c.alteredVector(p.Alter)
		if err != nil {
			return nil, err
		}
		c.ue.spoiled = p.Alter != "" || p.Fields != nil
		message = c.authenticationRequest(vector)
	case *nas.AttachAccept:
		message = c.attachAccept()
	case *nas.TrackingAreaUpdateAccept:
		message = c.updateAccept()
	case *nas.GUTIReallocationCommand:
		message = c.reallocationCommand()
	case *nas.ActivateDefaultEPSBearerContextRequest:
		message = c.defaultBearerRequest()
	case *nas.IdentityRequest:
		msg.Type = nas.IdentityIMSI
	case *nas.NetworkDetachRequest:
		msg.Type = nas.ReattachNotRequired
	case *nas.AttachReject:
		msg.Cause = nas.ProtocolError
	case *nas.TrackingAreaUpdateReject:
		msg.Cause = nas.ProtocolError
	case *nas.ServiceReject:
		msg.Cause = nas.ProtocolError
	case *nas.EMMStatus:
		msg.Cause = nas.ProtocolError
	case *nas.DownlinkNASTransport:
		msg.Container = nas.Octets{0x89, 0x04} // a CP-ACK of SMS
	case *nas.DownlinkGenericNASTransport:
		msg.ContainerType, msg.Container = 1, nas.Octets{0}
	case *nas.ESMInformationRequest:
		if c.pdn != nil {
			msg.PTI = c.pdn.PTI
		}
	case *nas.ModifyEPSBearerContextRequest:
		msg.Bearer = defaultBearer
	case *nas.DeactivateEPSBearerContextRequest:
		msg.Bearer, msg.Cause = defaultBearer, nas.ESMRegularDeactivation
	}
	return message, p.setFields(message)
}

func (p Probe) setFields(message nas.Message) error {
	if p.Fields == nil {
		return nil
	}
	return nas.SetFields(message, p.Fields)
}

func (c *connection) alteredVector(alter Alteration) (security.Vector, error) {
	rand := c.m.random()
	if alter != StaleSQN && alter != NoSeparationBit {
		vector, err := c.m.cfg.HSS.Vector(c.ue.imsi, rand, c.tai.PLMN)
		if alter == WrongAUTNMAC {
			vector.AUTN[len(vector.AUTN)-1] ^= 1
		}
		return vector, err
	}
	subscribers, ok := c.m.cfg.HSS.(*Subscribers)
	if !ok {
		return security.Vector{}, errors.New("this alteration needs the subscriber's keys, which the HSS keeps to itself")
	}
	subscriber := subscribers.byIMSI[c.ue.imsi]
	if alter == StaleSQN {
		return subscriber.Vector(rand, 0, security.SeparationBit, c.tai.PLMN), nil
	}
	return subscriber.Vector(rand, subscriber.nextSQN(), 0, c.tai.PLMN), nil
}

// composeCommand builds a SECURITY MODE COMMAND for the newest context, or the one that its fields name.
func (c *connection) composeCommand(p Probe) (nas.Message, error) {
	contexts := c.ue.contexts()
	if p.Protection == OldContext {
		if c.ue.old == nil {
			return nil, errNoOld
		}
		contexts = []*security.Context{c.ue.old}
	}
	newest := c.m.localContext(0) // with no context, the UE gets a command that it cannot verify
	if len(contexts) > 0 {
		newest = contexts[0]
	}
	msg, _ := c.securityModeCommand(newest)
	if err := p.setFields(msg); err != nil {
		return nil, err
	}
	base := newest
	if i := slices.IndexFunc(contexts, func(context *security.Context) bool { return context.KSI == msg.KSI }); i >= 0 {
		base = contexts[i]
	}
	if msg.Integrity == nas.EIA0 {
		msg, _ = c.securityModeCommand(nil)
		if err := p.setFields(msg); err != nil {
			return nil, err
		}
		base = c.m.localContext(msg.KSI)
	}
	if err := c.alterCommand(msg, p.Alter); err != nil {
		return nil, err
	}
	command, err := newCommand(base, msg)
	if err != nil { // it names an algorithm that nobody has, so it is protected with the usual ones
		usual, _ := c.securityModeCommand(base)
		command, err = newCommand(base, usual)
	}
	c.command = command
	return msg, err
}

func (c *connection) alterCommand(msg *nas.SecurityModeCommand, alter Alteration) error {
	switch alter {
	case WrongHashMME:
		msg.HashMME = security.HashMME(c.requestPlain)
		msg.HashMME[0] ^= 1
	case WrongCapabilities:
		if len(msg.ReplayedCapability) == 0 {
			return errors.New("there are no capabilities to alter")
		}
		msg.ReplayedCapability[0] ^= 0x40 // 128-EEA1
	}
	return nil
}
