package server

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/node"
)

// ownCBC returns the daemon's CBC, or the main one if it has none.
func (s *Server) ownCBC(h *host.Host) node.Name {
	for i := range s.opts.Network.CBCs {
		if name := s.opts.Network.CBCs[i].Name; h.Node(name) != nil {
			return name
		}
	}
	return model.MainCBC
}

// knownWarnings are the warnings that an order can name. They are copied from
// the host, so that the order can be checked without holding up the loop.
type knownWarnings struct {
	cbc      node.Name            // the default sender
	warnings []*model.Warning     // of two with one name, the later counts
	through  map[string]node.Name // the node that each last went through
}

func (s *Server) knownWarnings(r *request) (*knownWarnings, error) {
	return query(r.Context(), s, func(h *host.Host) *knownWarnings {
		known := &knownWarnings{cbc: s.ownCBC(h), warnings: slices.Clone(s.opts.Warnings), through: map[string]node.Name{}}
		for _, n := range h.Nodes() {
			for _, w := range n.Orders() {
				known.add(w, n.Name())
			}
		}
		for _, b := range s.bypassed {
			known.add(b.Warning, b.From)
		}
		return known
	})
}

func (k *knownWarnings) add(w *model.Warning, through node.Name) {
	k.warnings = append(k.warnings, w)
	k.through[w.Name] = through
}

// sender returns the node through which a change to a warning goes, unless the order names one.
func (k *knownWarnings) sender(warning string) node.Name { return cmp.Or(k.through[warning], k.cbc) }

// freeName returns the first of warning-1, warning-2 and so on that is not in use.
func (s *Server) freeName(h *host.Host) string {
	taken := map[string]bool{}
	for _, w := range s.opts.Warnings {
		taken[w.Name] = true
	}
	for _, b := range s.bypassed {
		taken[b.Warning.Name] = true
	}
	for _, n := range h.Nodes() {
		if core := n.CBC(); core != nil {
			for _, w := range core.Warnings() {
				taken[w.Name] = true
			}
		}
	}
	for i := 1; ; i++ {
		if name := fmt.Sprintf("warning-%d", i); !taken[name] {
			return name
		}
	}
}

// noteBypass remembers a warning that went straight to an MME, so that it can be stopped by name.
func (s *Server) noteBypass(from node.Name, w *model.Warning) {
	s.bypassed = slices.DeleteFunc(s.bypassed, func(b model.Warn) bool { return b.Warning.Name == w.Name })
	s.bypassed = append(s.bypassed[max(0, len(s.bypassed)-cbc.MaxLive):], model.Warn{From: from, Warning: w})
}
