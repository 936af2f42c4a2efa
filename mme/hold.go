package mme

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

// trial is what the MME keeps so that a UE can be tested.
type trial struct {
	held    bool
	holdAt  string            // the name of the message at which the hold begins
	genuine bool              // it has answered a challenge
	spoiled bool              // the last challenge was altered
	old     *security.Context // the one before the current
	sent    []downlink        // the last protected message of each name, the newest last
}

func (t *trial) remember(out downlink) {
	t.sent = slices.DeleteFunc(t.sent, func(d downlink) bool { return d.name == out.name })
	t.sent = append(t.sent, out)
}

func (c *connection) held() bool { return c.ue != nil && c.ue.held }

func (c *connection) holdIfAt(message nas.Message) {
	if message != nil && c.ue != nil && c.ue.holdAt == nas.Name(message) {
		c.ue.hold()
	}
}

func (u *ue) hold() {
	u.held, u.holdAt = true, ""
	u.paging.Stop()
	for _, c := range []*connection{u.proved, u.latest} {
		if c != nil {
			c.timer.Stop()
		}
	}
}

// Hold makes the MME send a subscriber no NAS message of its own, on this or any
// later connection. It still reads and logs what the UE sends, and follows its
// security context. If at is the name of an uplink message, the MME serves the UE
// as usual until that arrives. Otherwise the hold begins now.
func (m *MME) Hold(imsi lte.IMSI, at string) error {
	u := m.subscriber(imsi)
	switch {
	case u == nil:
		return ErrUnknownSubscriber
	case at == "":
		u.hold()
	default:
		m.resume(u, at)
	}
	return nil
}

// Resume ends a hold. The MME goes on with whatever is open on the UE's connection.
func (m *MME) Resume(imsi lte.IMSI) error {
	u := m.subscriber(imsi)
	if u == nil {
		return ErrUnknownSubscriber
	}
	m.resume(u, "")
	return nil
}

func (m *MME) resume(u *ue, holdAt string) {
	u.holdAt = holdAt
	if !u.held {
		return
	}
	u.held = false
	u.idleSince = m.env.Now()
	c := u.connection()
	if c == nil {
		return
	}
	switch question := c.question.(type) {
	case *nas.AttachAccept, *nas.TrackingAreaUpdateAccept, *nas.GUTIReallocationCommand:
		c.awaitEMM(question)
	default: // advance asks anew
		c.question = nil
	}
	c.advance()
}

// Authenticated reports whether a subscriber has ever answered one of this MME's
// challenges. Until then, a handset that gives its IMSI may be anybody's.
func (m *MME) Authenticated(imsi lte.IMSI) bool {
	u := m.byIMSI[imsi]
	return u != nil && u.genuine
}
