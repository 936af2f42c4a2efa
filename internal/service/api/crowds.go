package api

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// CrowdQuery asks a daemon what the unnamed UEs of some of its cells have received.
type CrowdQuery struct {
	Boot   string      `json:"boot,omitempty" doc:"The boot in which the times count. If the daemon has restarted since, the request is refused."`
	Since  lte.Time    `json:"since_ms"`
	Until  lte.Time    `json:"until_ms"`
	Groups []CellGroup `json:"groups"`
}

// CellGroup is cells whose UEs may be counted together.
type CellGroup struct {
	Key   string      `json:"key,omitempty" doc:"Empty, unless warnings share an identifier and a serial number. Then each group has its own."`
	Cells []node.Name `json:"cells"`
}

// CrowdItem is one line of the answer to a [CrowdQuery].
type CrowdItem struct {
	Crowd *node.Crowd `json:"crowd,omitempty" doc:"UEs that all fared alike."`
	Done  bool        `json:"done,omitempty" doc:"The last line."`
}
