package daemon_test

import (
	"math/rand/v2"
	"runtime"
	"sync"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/sctp/wire"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
)

// served has a warning go all the way, and be answered.
func served(cbc, enb *process) {
	cbc.t.Helper()
	cbc.warn("cbc", "{message_id: 4371, text: Flood., report: true}")
	cbc.await(`"confirmed"`)
	enb.await(`"broadcast_start"`)
}

func (s *site) startAll() (mme, enb, cbc *process) {
	mme, enb, cbc = s.start("mme-a"), s.start("enb-1"), s.start("cbc")
	enb.await(`"S1SetupResponse"`)
	cbc.await(`"link_up"`)
	return mme, enb, cbc
}

func TestAFloodOfGarbageStarvesNobody(t *testing.T) {
	s := newSite(t, oneENB)
	_, enb, cbc := s.startAll()
	flooder := s.join(2, "flooder")
	var group sync.WaitGroup
	defer group.Wait()
	defer flooder.Abort()
	group.Go(func() {
		for random := rand.NewChaCha8([32]byte{}); ; {
			garbage := make([]byte, 200)
			_, _ = random.Read(garbage)
			if flooder.Send(garbage) != nil {
				return
			}
		}
	})
	for range 500 {
		next(t, flooder, "ErrorIndication")
	}
	served(cbc, enb)
	next(t, flooder, "ErrorIndication")
}

func TestAStalledReaderIsDropped(t *testing.T) {
	for name, c := range map[string]struct{ size, count int }{"bytes": {1 << 20, 40}, "messages": {64, 100_000}} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, oneENB)
			mme, enb, cbc := s.startAll()
			s.join(2, "flooder") // and it reads no more
			send := &model.Action{Send: &model.Send{From: "mme-a", To: "flooder", Bytes: make([]byte, c.size)}}
			check(t, mme.loop.Call(t.Context(), func(h *host.Host) {
				for range c.count {
					_, _ = h.Do(send)
				}
			}))
			mme.await(`"link_down"`, "flooder", "does not keep up")
			served(cbc, enb)
			nodetest.Equal(t, "links lost", mme.count(`"link_down"`), 1)
		})
	}
}

func heap() int64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc)
}

// It is not parallel, since it weighs the process.
func TestHalfOpenAndAbandonedAssociationsLeaveNothing(t *testing.T) {
	s := &site{T: t, udpPort: freeUDPPort(t)}
	s.yaml = s.place(oneENB)
	_, enb, cbc := s.startAll()
	before, b := heap(), s.bare()
	for b.Source = 1024; b.Source < 11024; b.Source++ {
		b.init(1)
		b.await(wire.InitAck)
	}
	for range 200 {
		c, err := s.tryDial(sctp.PortS1AP, 0)
		check(t, err)
		c.Abort()
	}
	served(cbc, enb)
	eventually(t, "the memory to return", func() bool { return heap()-before < 512<<10 })
}
