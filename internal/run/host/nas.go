package host

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/node"
)

// newNAS makes a UE's non-access stratum. Without one, a UE only listens.
var newNAS func(*model.UE, node.Env, access.RRC) access.NAS
