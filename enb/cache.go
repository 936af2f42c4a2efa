package enb

import (
	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// Cache lets eNBs on one goroutine share work. Cells that are told the same
// things at the same times share one decoding of the request, one encoding of
// the SIBs and one schedule.
// The zero Cache is ready for use.
type Cache struct {
	idle map[scheduler.Radio]*scheduler.Schedule

	// These hold for one instant only, so the cache does not grow with time.
	now         lte.Time
	received    map[string]*received
	orders      map[request]*order
	transitions map[transitionKey]*transition
}

// received is a decoded PDU, which nobody changes.
type received struct {
	verdict   erroneous.S1APResult
	tolerated node.Tolerance // by the eNB that judged it
	area      area
}

type transitionKey struct {
	from    *scheduler.Schedule
	command command
}

func (c *Cache) at(now lte.Time) {
	if c.orders == nil || now != c.now {
		c.now = now
		c.orders = map[request]*order{}
		c.transitions = map[transitionKey]*transition{}
		c.received = map[string]*received{}
	}
}

// receive decodes a request once for all eNBs, since its list of cells may be long.
func (c *Cache) receive(now lte.Time, pdu []byte, tolerated node.Tolerance) *received {
	c.at(now)
	in := c.received[string(pdu)] // not through memo, which would copy the key
	if in == nil || in.tolerated != tolerated {
		in = &received{verdict: erroneous.TolerantS1AP(pdu, serves, tolerated), tolerated: tolerated}
		in.area = areaOf(in.verdict.Message)
		c.received[string(pdu)] = in
	}
	return in
}

func (c *Cache) idleSchedule(radio scheduler.Radio) *scheduler.Schedule {
	if c.idle == nil {
		c.idle = map[scheduler.Radio]*scheduler.Schedule{}
	}
	return memo(c.idle, radio, func() *scheduler.Schedule { return scheduler.New(radio) })
}

func (c *Cache) order(now lte.Time, r request) *order {
	c.at(now)
	return memo(c.orders, r, r.encode)
}

func (c *Cache) apply(from *scheduler.Schedule, now lte.Time, cmd command) *transition {
	c.at(now)
	if from.Idle(now) { // cells that differed in the past are alike again
		from = c.idleSchedule(from.Radio())
	}
	return memo(c.transitions, transitionKey{from, cmd}, func() *transition { return apply(from, now, cmd) })
}

func memo[K comparable, V any](known map[K]V, key K, compute func() V) V {
	v, ok := known[key]
	if !ok {
		v = compute()
		known[key] = v
	}
	return v
}
