package rundir

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// FileNames turns users' names into names of files in one folder. They are
// valid on Linux, macOS and Windows, and differ even where letter case and
// Unicode normalisation do not count. The zero value is ready to use.
type FileNames struct {
	uses map[string]int
}

// maxName leaves room for a number and an extension within 255 bytes.
const maxName = 200

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)`)

// For returns a new file name for name. Letters, digits, "-", "_" and inner
// dots stay; all else becomes "_". A name that is taken gets "~2", "~3" and so on.
func (f *FileNames) For(name string) string {
	var b strings.Builder
	for i, r := range name {
		if b.Len() >= maxName {
			break
		}
		innerDot := r == '.' && i > 0 && i < len(name)-1
		if !innerDot && r != '-' && !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) {
			r = '_'
		}
		b.WriteRune(r)
	}
	safe := b.String()
	if safe == "" || windowsDevice.MatchString(safe) {
		safe = "_" + safe
	}
	if f.uses == nil {
		f.uses = map[string]int{}
	}
	key := norm.NFD.String(cases.Fold().String(norm.NFD.String(safe)))
	f.uses[key]++
	if f.uses[key] > 1 {
		return fmt.Sprintf("%s~%d", safe, f.uses[key])
	}
	return safe
}
