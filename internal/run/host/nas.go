package host

import (
	"errors"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// newNAS makes a UE's non-access stratum. Without one, a UE only listens.
var newNAS func(*model.UE, node.Env, access.RRC) access.NAS

var errNoUEs = errors.New("the MME serves no UEs")

func pageAtMME(*Node, lte.IMSI, *model.UEStep) error    { return errNoUEs }
func releaseAtMME(*Node, lte.IMSI, *model.UEStep) error { return errNoUEs }
func detachAtMME(*Node, lte.IMSI, *model.UEStep) error  { return errNoUEs }
