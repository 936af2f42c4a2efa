package emm

import (
	"errors"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

// Why a challenge is refused, besides [security.ErrMAC] (5.4.2.6).
var (
	errSeparationBit = errors.New("the separation bit is 0")
	errSQN           = errors.New("the SQN is out of range")
)

// usim checks the network's challenges.
type usim interface {
	// answer returns what it has computed even with errSeparationBit or errSQN.
	answer(m *nas.AuthenticationRequest, serving lte.PLMN) (security.Answer, error)
	auts(nas.RAND) nas.AUTS
}

// A milenageUSIM takes any SQN above the highest that it has accepted (TS 33.102 6.3.3).
type milenageUSIM struct {
	keys    security.Credentials
	highest security.SQN
}

func (s *milenageUSIM) answer(m *nas.AuthenticationRequest, serving lte.PLMN) (security.Answer, error) {
	answer, err := s.keys.Answer(m.RAND, m.AUTN, serving)
	switch {
	case err != nil:
		return answer, err
	case answer.AMF&security.SeparationBit == 0:
		return answer, errSeparationBit
	case answer.SQN <= s.highest:
		return answer, errSQN
	}
	s.highest = answer.SQN
	return answer, nil
}

func (s *milenageUSIM) auts(rand nas.RAND) nas.AUTS { return s.keys.AUTS(rand, s.highest) }
