package convert

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// caption matches the lines that tools write round a dump: tcpdump's summary,
// Wireshark's title, a comment, and the length that xxd -i declares.
var caption = regexp.MustCompile(`^\s*(\d\d:\d\d:\d\d\.\d+ |[\w -]+ \(\d+ bytes?\):\s*$|/\*.*\*/\s*$|//|unsigned int \w+ = \d+;)`)

// HexLines is [Lines], but yields a dump with offsets, or a declared array, as one item.
func HexLines(r io.Reader) Items {
	return func(yield func(string, error) bool) {
		var held strings.Builder
		first := ""
		flush := func() bool {
			item := held.String()
			held.Reset()
			first = ""
			return item == "" || yield(item, nil)
		}
		inArray := false
		for line, err := range Lines(r) {
			if err == nil && held.Len() > maxItem {
				err = fmt.Errorf("a dump is longer than the limit of %s", textfile.Size(maxItem))
			}
			if err != nil {
				yield("", err)
				return
			}
			if !inArray && !codec.ContinuesDump(first, line) {
				if !flush() {
					return
				}
				if caption.MatchString(line) {
					continue
				}
				inArray = codec.StartsArray(line)
				if codec.StartsDump(line) {
					first = line
				}
			}
			held.WriteString(line + "\n")
			inArray = inArray && !codec.EndsArray(line)
			if !inArray && first == "" && !flush() {
				return
			}
		}
		flush()
	}
}
