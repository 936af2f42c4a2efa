package yamltree

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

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

var grouped = regexp.MustCompile(`^\d{1,3}(_\d{3})+$`)

// ParseUint reads a number in decimal or after 0x. Leading zeros do not make it octal.
func ParseUint(s string) (uint64, error) {
	s = strings.TrimPrefix(strings.ToLower(strings.TrimSpace(s)), "+")
	if digits, ok := strings.CutPrefix(s, "0x"); ok {
		return strconv.ParseUint(digits, 16, 64)
	}
	if strings.Contains(s, "_") && grouped.MatchString(s) {
		s = strings.ReplaceAll(s, "_", "")
	}
	return strconv.ParseUint(strings.TrimSuffix(s, ".0"), 10, 64)
}

// Uint reads a whole number from least to most.
func (n *Node) Uint(least, most uint64) uint64 {
	v, err := ParseUint(n.Scalar("a whole number"))
	if err == nil && v >= least && v <= most {
		return v
	}
	if _, negative := ParseUint(strings.TrimPrefix(n.Text, "-")); negative == nil || errors.Is(err, strconv.ErrRange) {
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
