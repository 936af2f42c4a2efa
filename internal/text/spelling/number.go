package spelling

import (
	"regexp"
	"strconv"
	"strings"
)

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
