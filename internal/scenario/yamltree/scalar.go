package yamltree

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Scalar returns a scalar's text as typed. Want describes it for a message.
func (n *Node) Scalar(want string) string {
	if n.Kind != Scalar {
		n.Mismatch(want)
	}
	return n.Text
}

// Word is [Node.Scalar] without the space around it.
func (n *Node) Word(want string) string { return strings.TrimSpace(n.Scalar(want)) }

// Bool reads true or false, yes or no, on or off.
func (n *Node) Bool() bool {
	const want = "true or false"
	switch strings.ToLower(n.Word(want)) {
	case "true", "yes", "on":
		return true
	case "false", "no", "off":
	default:
		n.Mismatch(want)
	}
	return false
}

// Uint reads a whole number from least to most.
func (n *Node) Uint(least, most uint64) uint64 {
	v, err := spelling.ParseUint(n.Scalar("a whole number"))
	if err == nil && v >= least && v <= most {
		return v
	}
	if _, negative := spelling.ParseUint(strings.TrimPrefix(n.Text, "-")); negative == nil || errors.Is(err, strconv.ErrRange) {
		n.Failf("%s cannot be %s; use %d to %d", n.Subject(), textfile.Excerpt(n.Text), least, most)
	}
	n.Mismatch(fmt.Sprintf("a whole number from %d to %d, in decimal or with 0x", least, most))
	return 0
}

// Float reads a finite decimal number.
func (n *Node) Float() float64 {
	const want = "a number, with a point for decimals"
	v, err := strconv.ParseFloat(strings.Replace(n.Word(want), "\u2212", "-", 1), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		n.Mismatch(want)
	}
	return v
}

// Choose returns the choice that a scalar spells. What names the choices, as in "event".
func Choose[S ~string](n *Node, what string, choices []S) S {
	c, err := spelling.Choose(what, n.Scalar("a name"), choices)
	n.Check(err)
	return c
}
