package host

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/internal/signalling/emm"
)

// newNAS makes the non-access stratum of a modem that has its RRC layer.
func newNAS(m *modem) access.NAS {
	u := &m.handset.cfg
	card := u.Card()
	return emm.New(emm.Config{
		IMSI: u.IMSI, Keys: card.Credentials, SQN: card.SQN, Defects: u.Defects, Quiet: u.Log != model.LogAll,
	}, m, m.rrc)
}
