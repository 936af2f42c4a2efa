package model

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/node"
)

// Tolerated is an item of "tolerate": the name of a fault, "all" or "none".
type Tolerated string

// Choices lists the names.
func (Tolerated) Choices() []string {
	return append(erroneous.ToleranceNames(node.TolerateAll), "all", "none")
}

// Faults returns what one of the choices stands for.
func (t Tolerated) Faults() node.Tolerance {
	if t == "all" {
		return node.TolerateAll
	}
	return erroneous.ToleranceNamed(string(t))
}

// ParseTolerance reads names as people type them, in any case and with hyphens or underscores.
func ParseTolerance(at Key, names []string) (set node.Tolerance, err error) {
	choices := Tolerated("").Choices()
	for _, name := range names {
		i := slices.IndexFunc(choices, func(c string) bool { return spelling.Fold(c) == spelling.Fold(strings.TrimSpace(name)) })
		if i < 0 {
			return 0, mistakef(at, "%s is no fault that can be tolerated; use %s", quote(name), strings.Join(choices, ", "))
		}
		set |= Tolerated(choices[i]).Faults()
	}
	return set, nil
}
