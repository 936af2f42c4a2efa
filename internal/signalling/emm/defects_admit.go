package emm

import (
	"errors"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

// reconsider gives a message that was discarded for the given reason a second chance.
func reconsider(u *UE, reason error, accept func(*inbound) bool) {
	admit := u.admit
	u.admit = func(pdu []byte) (inbound, error) {
		in, err := admit(pdu)
		if errors.Is(err, reason) && accept(&in) && in.message != nil {
			return in, nil
		}
		return in, err
	}
}

func overlook(reason error) func(*UE) {
	return func(u *UE) { reconsider(u, reason, func(*inbound) bool { return true }) }
}

// acceptPlainBeforeSecurity leaves the rejects alone, which have defects of their own.
func acceptPlainBeforeSecurity(u *UE) {
	reconsider(u, errNotSecured, func(in *inbound) bool {
		_, isReject := rejectionOf(*in)
		return !isReject
	})
}

// obeyPlainReject turns #25 and #31 into #15, which also leads to limited service.
func obeyPlainReject(p procedure) func(*UE) {
	return func(u *UE) {
		reconsider(u, errNotSecured, func(in *inbound) bool {
			if r, _ := rejectionOf(*in); r.ends != p {
				return false
			}
			in.protected = true
			return true
		})
		alter(u, func(in *inbound) {
			r, _ := rejectionOf(*in)
			if in.pdu.Header.Wraps() || !in.protected || !r.is(p, nas.NotAuthorizedForCSG, nas.RedirectionTo5GCNRequired) {
				return
			}
			switch m := in.message.(type) {
			case *nas.AttachReject:
				m.Cause = nas.NoSuitableCellsInTrackingArea
			case *nas.TrackingAreaUpdateReject:
				m.Cause = nas.NoSuitableCellsInTrackingArea
			case *nas.ServiceReject:
				m.Cause = nas.NoSuitableCellsInTrackingArea
			}
		})
	}
}

// openWith reads a message under a context that the UE should not have used.
func (in *inbound) openWith(c *security.Context) bool {
	plain, _, err := c.Open(in.pdu)
	if err != nil {
		return false
	}
	in.protected = true
	in.decode(plain)
	return true
}

func acceptReplay(u *UE) {
	reconsider(u, security.ErrReplay, func(in *inbound) bool {
		earlier := *u.contexts.current()
		earlier.Received -= min(earlier.Received, 256)
		return in.openWith(&earlier)
	})
}

// acceptBadMAC reads the message with null integrity, which checks nothing.
func acceptBadMAC(u *UE) {
	reconsider(u, security.ErrMAC, func(in *inbound) bool {
		if u.contexts.current() == nil {
			return false
		}
		unchecked := *u.contexts.current()
		return unchecked.Select(nas.EIA0, unchecked.Ciphering()) == nil && in.openWith(&unchecked)
	})
}
