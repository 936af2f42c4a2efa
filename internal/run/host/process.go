package host

import "github.com/pwslab/pwslab/node"

// Stop takes every node down for good, as when its process ends.
func (h *Host) Stop(reason string) {
	for _, n := range h.nodes {
		n.stop(reason, false)
	}
}

// Rename gives an MME's link the name that its eNB has since told. It reports
// false, and ends the link, if the link with that peer is cut.
func (p *Port) Rename(peer node.Name) bool {
	if !p.node.Reaches(peer) {
		p.end("the link is cut")
		return false
	}
	p.emit(node.Event{Type: node.LinkDown, Reason: "it goes on as " + string(peer)})
	p.peer = peer
	p.quiet = p.node.quietWith(peer)
	p.emit(node.Event{Type: node.LinkUp})
	return true
}
