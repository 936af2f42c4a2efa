package cbc

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// See "Geo-fencing triggers" in the package comment.

// triggerDCS is 8-bit data, since a trigger is no text.
const triggerDCS cbs.DCS = 0x44

// fenced reports whether UEs may have stored the broadcast for a trigger.
func (b *broadcast) fenced() bool {
	w := &b.Warning
	return w.Concurrent && len(w.Coordinates) > 0 && len(w.Contents) > 0 && w.MessageID != cbs.GeofencingTrigger
}

// armTrigger sets the time of the broadcast's next trigger: a whole number of intervals after its start.
func (c *CBC) armTrigger(b *broadcast) {
	interval := c.cfg.TriggerInterval
	b.triggerAt = lte.Never
	if interval <= 0 || !b.fenced() {
		return
	}
	at := b.Start.Add((c.env.Now().Sub(b.Start)/interval + 1) * interval)
	if !b.live(at) {
		return
	}
	b.triggerAt = at
	c.env.At(at, func() {
		if b.triggerAt == at && b.onAir(c.env.Now()) {
			c.sendTrigger(c.dueWith(b))
			c.commitOrLog()
		}
	})
}

// dueWith returns b and the broadcasts that can share its trigger, such as its translations.
func (c *CBC) dueWith(b *broadcast) []*broadcast {
	sameChange := func(x, y AreaChange) bool { return x.Removed == y.Removed && x.Area.equal(y.Area) }
	group := []*broadcast{b}
	for _, o := range c.broadcasts {
		due := o != b && o.triggerAt == b.triggerAt && o.onAir(c.env.Now())
		if due && len(group) < cbs.MaxTriggered && slices.EqualFunc(o.Areas, b.Areas, sameChange) {
			group = append(group, o)
		}
	}
	return group
}

// sendTrigger has one trigger broadcast once, for warnings that have the same area.
func (c *CBC) sendTrigger(group []*broadcast) {
	now := c.env.Now()
	var named cbs.Trigger
	for _, b := range group {
		named.Warnings = append(named.Warnings, b.reference())
		// Triggers must not pile up in a cell that takes longer than an interval to send one.
		if b.trigger != nil && b.trigger.mayRun(now) {
			c.stopTrigger(b)
		}
	}
	contents, _ := named.Encode() // dueWith keeps to the limit
	t := &broadcast{
		Record: Record{
			Warning: Warning{
				MessageID: cbs.GeofencingTrigger, Serial: new(c.triggerSerial()),
				DCS: triggerDCS, Contents: contents, Broadcasts: 1, Concurrent: true,
			},
			Start: now,
			Areas: slices.Clone(group[0].Areas),
		},
		cells: slices.Clone(group[0].cells), begun: true, isTrigger: true, retryAt: lte.Never,
	}
	c.writeAgain(t, c.pools, 0)
	for _, b := range group {
		b.trigger = t
		c.armTrigger(b)
	}
}

// stopTrigger stops the latest trigger that names a broadcast.
func (c *CBC) stopTrigger(b *broadcast) {
	t := b.trigger
	b.trigger = nil
	if t == nil || t.Ended != nil {
		return
	}
	c.remove(t, Area{})
	for _, area := range t.added() {
		c.ask(t, node.Stop, area, c.pools, 0)
	}
}

// triggerSerial returns a new serial number, so that no eNB or handset takes the trigger for a duplicate.
func (c *CBC) triggerSerial() cbs.SerialNumber {
	for {
		c.triggers++
		s := cbs.NewSerialNumber(cbs.ScopePLMN, c.triggers>>4, uint8(c.triggers&cbs.MaxUpdate))
		if c.byReference[cbs.Reference{MessageID: cbs.GeofencingTrigger, Serial: s}] == nil {
			return s
		}
	}
}
