package mme

import (
	"errors"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
)

// HSS is what an MME asks of the home subscriber server. It answers at once.
type HSS interface {
	// Lookup reports whether an IMSI is a subscriber's, and what the log calls it.
	Lookup(imsi lte.IMSI) (name node.Name, known bool)
	// Vector makes a challenge from a random number, with a fresh SQN.
	Vector(imsi lte.IMSI, rand nas.RAND, serving lte.PLMN) (security.Vector, error)
	// Resynchronise takes the SQN with which the USIM answered a challenge (TS 33.102 6.3.5).
	Resynchronise(imsi lte.IMSI, rand nas.RAND, auts nas.AUTS) error
}

// ErrUnknownSubscriber reports an IMSI that the HSS does not hold.
var ErrUnknownSubscriber = errors.New("the HSS has no such subscriber")

// Subscriber is what an HSS knows of one USIM.
type Subscriber struct {
	Name node.Name // for the log; may be empty
	IMSI lte.IMSI
	security.Credentials
	SQN security.SQN // the highest that has been used
}

// Subscribers is an [HSS] in memory. The MMEs of one goroutine can share it.
// Where each has its own, or after a restart, a USIM refuses the first challenge
// and the two resynchronise.
type Subscribers struct{ byIMSI map[lte.IMSI]*Subscriber }

// NewSubscribers returns an HSS that holds a copy of the list. Of two entries with one IMSI, the later counts,
// and keeps the name of the earlier if it has none.
func NewSubscribers(list []Subscriber) *Subscribers {
	s := &Subscribers{byIMSI: make(map[lte.IMSI]*Subscriber, len(list))}
	for _, subscriber := range list {
		if earlier := s.byIMSI[subscriber.IMSI]; earlier != nil && subscriber.Name == "" {
			subscriber.Name = earlier.Name
		}
		s.byIMSI[subscriber.IMSI] = &subscriber
	}
	return s
}

// Lookup implements [HSS].
func (s *Subscribers) Lookup(imsi lte.IMSI) (node.Name, bool) {
	if subscriber := s.byIMSI[imsi]; subscriber != nil {
		return subscriber.Name, true
	}
	return "", false
}

// sqnIndex masks the part of an SQN that picks a USIM's counter (TS 33.102 C.3.2). It stays 0.
const sqnIndex = 31

func (s *Subscriber) nextSQN() security.SQN {
	s.SQN = ((s.SQN | sqnIndex) + 1) & security.MaxSQN
	return s.SQN
}

// Vector implements [HSS].
func (s *Subscribers) Vector(imsi lte.IMSI, rand nas.RAND, serving lte.PLMN) (security.Vector, error) {
	subscriber := s.byIMSI[imsi]
	if subscriber == nil {
		return security.Vector{}, ErrUnknownSubscriber
	}
	return subscriber.Vector(rand, subscriber.nextSQN(), security.SeparationBit, serving), nil
}

// Resynchronise implements [HSS].
func (s *Subscribers) Resynchronise(imsi lte.IMSI, rand nas.RAND, auts nas.AUTS) error {
	subscriber := s.byIMSI[imsi]
	if subscriber == nil {
		return ErrUnknownSubscriber
	}
	sqn, err := subscriber.OpenAUTS(rand, auts)
	if err != nil {
		return err
	}
	subscriber.SQN = sqn
	return nil
}
