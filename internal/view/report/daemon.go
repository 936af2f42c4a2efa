package report

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// describeDaemon stands in for the summary that a daemon does not write. It has
// no verdict and no figures, since a daemon sees only its own part of a warning's path.
func describeDaemon(dir string, log *rundir.EventLog) (*summary.Summary, error) {
	folder, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	s := &summary.Summary{
		Format: summary.Format, Name: filepath.Base(folder), File: filepath.Base(log.Name), Live: true,
		Steps: []summary.Step{}, Checks: []summary.Check{}, Warnings: map[string]*summary.Warning{},
	}
	first := true
	_, err = scan(log, everyLine, func(en *entry) error {
		if first {
			first = false
			s.Start = en.at
		}
		s.Duration = max(s.Duration, en.at)
		if en.typ != node.Send && en.typ != node.Recv || knows(&s.Network, en.node) && knows(&s.Network, en.peer) {
			return nil
		}
		e, err := en.Event()
		if err == nil {
			learnRoles(&s.Network, e)
		}
		return err
	})
	return s, err
}

func knows(n *summary.Network, name node.Name) bool {
	return slices.Contains(n.CBCs, name) || slices.ContainsFunc(n.MMEs, func(m summary.MME) bool { return m.Name == name })
}

// sentByMME are S1AP messages that show which end of a link the MME is.
var sentByMME = []string{"S1SetupResponse", "S1SetupFailure", "WriteReplaceWarningRequest", "KillRequest", "DownlinkNASTransport", "Paging"}

// learnRoles finds the CBCs and the MMEs by what they send. The report takes other nodes for eNBs.
func learnRoles(n *summary.Network, e *node.Event) {
	from, to := e.Node, e.Peer
	if e.Type == node.Recv {
		from, to = to, from
	}
	var cbc, mme node.Name
	switch {
	case e.Protocol == node.SBcAP && strings.HasSuffix(e.Message, "Request"):
		cbc, mme = from, to
	case e.Protocol == node.SBcAP && e.Message != "ErrorIndication" && e.Message != "":
		cbc, mme = to, from
	case e.Protocol == node.S1AP && slices.Contains(sentByMME, e.Message):
		mme = from
	}
	if cbc != "" && !knows(n, cbc) {
		n.CBCs = append(n.CBCs, cbc)
	}
	if mme != "" && !knows(n, mme) {
		n.MMEs = append(n.MMEs, summary.MME{Name: mme})
	}
}
