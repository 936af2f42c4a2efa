package wording

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Safe escapes what could steer a terminal or reorder a line.
func Safe[T ~string](s T) string { return textfile.Printable(string(s)) }

// Prefixed returns prefix and s, or nothing if s is empty.
func Prefixed(prefix, s string) string {
	if s == "" {
		return ""
	}
	return prefix + s
}

// Seconds writes 1280 milliseconds as "1.280 s".
func Seconds[T ~int64](ms T) string { return fmt.Sprintf("%d.%03d s", ms/1000, ms%1000) }

// Number writes 1020000 as "1,020,000".
func Number(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0 && n > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Count writes "1 cell" or "3 cells".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// List writes the first few of total names, as in "a, b, c, d and 7 more".
func List[T ~string](names []T, total int) string {
	const most = 4
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, Safe(name))
	}
	s := strings.Join(shown, ", ")
	if total > len(shown) && len(shown) > 0 {
		s += " and " + Number(total-len(shown)) + " more"
	}
	return s
}
