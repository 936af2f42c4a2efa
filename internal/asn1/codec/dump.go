package codec

import (
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// maxRepeated bounds the octets of a dump whose * lines stand for repeated rows.
const maxRepeated = 16 << 20

var (
	dumpRow   = regexp.MustCompile(`^\s*(?:0x)?([0-9a-fA-F]{4,16})h?(?:(:)\s|\s|:?$)`)
	dumpGroup = regexp.MustCompile(`^[\s-]*([0-9a-fA-F]+)(?:[\s-]|$)`)
)

// StartsDump reports whether a line is the first of a dump with offsets, as od,
// xxd, hexdump, tcpdump and Wireshark write them. Without a colon, an offset
// differs from leading zero octets in that it is wider than the groups after it.
func StartsDump(line string) bool {
	m := dumpRow.FindStringSubmatch(line)
	if m == nil {
		return false
	}
	offset, rest := m[1], line[len(m[0]):]
	first := dumpGroup.FindStringSubmatch(rest)
	switch {
	case first == nil:
		return false
	case m[2] == ":":
		return len(first[1]) != len(offset) || !strings.Contains(rest, ":") || strings.Contains(m[0], "0x")
	case strings.Trim(offset, "0") != "":
		// A part of a dump is known only by its wide gap.
		return len(first[1]) == 2 && strings.HasPrefix(rest, " ")
	case len(offset) == 7: // od and hexdump; no octets have an odd number of digits
		return true
	}
	_, err := hex.DecodeString(strings.Join(strings.Fields(rest), ""))
	uniform := !slices.ContainsFunc(strings.Fields(rest), func(group string) bool { return len(group) > len(first[1]) })
	return len(first[1]) < len(offset) && (uniform || err != nil)
}

// ContinuesDump reports whether a line can be a further one of the dump that has that first line.
func ContinuesDump(first, line string) bool {
	if strings.TrimSpace(line) == "*" {
		return true
	}
	start, m := dumpRow.FindStringSubmatch(first), dumpRow.FindStringSubmatch(line)
	return start != nil && m != nil && len(m[1]) == len(start[1]) && strings.Trim(m[1], "0") != ""
}

// dump gathers the rows of a dump.
type dump struct {
	octets  []byte
	width   int   // of the previous row
	repeat  bool  // a * stands before this row
	radixes []int // in which all offsets so far are right
}

// ParseDump reads a text whose first line passes [StartsDump]. It checks each
// offset against the octets before it, so a lost row is an error.
func ParseDump(text string) ([]byte, error) {
	d := dump{radixes: []int{16, 8, 10}}
	for line := range strings.Lines(text) {
		line = strings.TrimFunc(line, isBlank)
		if line == "" || line == "*" {
			d.repeat = d.repeat || line == "*"
			continue
		}
		if err := d.add(line); err != nil {
			return nil, fmt.Errorf("%w: in this dump with an offset column, %w", ErrHex, err)
		}
	}
	if d.repeat {
		return nil, fmt.Errorf("%w: the dump ends with a *, and no offset says how many rows that stands for", ErrHex)
	}
	return d.octets, nil
}

func (d *dump) add(line string) error {
	m := dumpRow.FindStringSubmatch(line)
	if m == nil {
		return fmt.Errorf("the line %.20q has no offset", line)
	}
	offset, rest := m[1], line[len(m[0]):]
	if len(d.octets) == 0 && len(offset) == 7 {
		d.radixes = []int{8, 16, 10} // od counts in octal
	}
	if err := d.seek(offset); err != nil {
		return err
	}
	if first := dumpGroup.FindStringSubmatch(rest); first != nil && len(first[1]) != 2 && m[2] == "" && len(offset) != 8 {
		return fmt.Errorf("%.8q is a word in the machine's byte order, or not hex; dump single octets, with od -tx1, hexdump -C or xxd", first[1])
	}
	row, err := rowOctets(rest)
	if err != nil {
		return fmt.Errorf("the row at offset %s %w", offset, err)
	}
	d.octets = append(d.octets, row...)
	d.width = len(row)
	return nil
}

// seek checks an offset, and fills in the rows that a * left out.
func (d *dump) seek(offset string) error {
	value := func(radix int) int {
		n, err := strconv.ParseInt(offset, radix, 32)
		if err != nil {
			return -1
		}
		return int(n)
	}
	d.radixes = slices.DeleteFunc(d.radixes, func(radix int) bool {
		ahead := value(radix) - len(d.octets)
		if d.repeat && d.width > 0 {
			return ahead <= 0 || ahead%d.width != 0
		}
		return ahead != 0
	})
	if len(d.radixes) == 0 {
		return fmt.Errorf("the offset %s follows %d octet(s); a row is missing or damaged", offset, len(d.octets))
	}
	end := value(d.radixes[0])
	if d.repeat && end > maxRepeated {
		return fmt.Errorf("the * before offset %s leads past the limit of %d MiB", offset, maxRepeated>>20)
	}
	for len(d.octets) < end {
		d.octets = append(d.octets, d.octets[len(d.octets)-d.width:]...)
	}
	d.repeat = false
	return nil
}

// rowOctets reads groups of digits up to the column of text, which may look like more of them.
func rowOctets(row string) ([]byte, error) {
	var octets []byte
	for {
		rest := strings.TrimSpace(row)
		group := dumpGroup.FindStringSubmatch(row)
		// One space is enough only before a text that cannot be hex.
		apart := group == nil || strings.HasPrefix(row, "  ") || strings.HasPrefix(row, "\t") || len(group[1])%2 == 1
		if rest == "" || len(octets) > 0 && (rest[0] == '|' || rest[0] == '>' || apart && shows(rest, octets)) {
			return octets, nil
		}
		if group == nil || len(group[1])%2 == 1 {
			return nil, fmt.Errorf("has %.20q, which is neither hex nor the text of the octets before it", rest)
		}
		octets, _ = hex.AppendDecode(octets, []byte(group[1])) // the pattern has checked the digits
		row = row[strings.Index(row, group[1])+len(group[1]):]
	}
}

// shows reports whether a text has a character for each octet: its own if it is printable, and else a mark.
func shows(text string, octets []byte) bool {
	const longestRow = 256
	if len(octets) > longestRow || len(text) > 4*longestRow {
		return false
	}
	shown := []rune(strings.ReplaceAll(text, " ", ""))
	octets = slices.DeleteFunc(slices.Clone(octets), func(c byte) bool { return c == ' ' })
	return slices.EqualFunc(shown, octets, func(r rune, c byte) bool {
		if c > ' ' && c <= '~' {
			return r == rune(c)
		}
		return r == '.' || r > '~'
	})
}

var (
	arrayStart = regexp.MustCompile(`^[^{"']*(=|\]\s*(byte|uint8))\s*\{`)
	comment    = regexp.MustCompile(`(?m)/\*.*\*/|//.*$`)
	arrayItem  = regexp.MustCompile(`^0[xX][0-9a-fA-F]{1,2}$`)
)

// StartsArray reports whether a line declares an array of octets, as xxd -i and Wireshark write it for C.
func StartsArray(line string) bool { return arrayStart.MatchString(line) }

// EndsArray reports whether a line has the closing brace.
func EndsArray(line string) bool { return strings.Contains(comment.ReplaceAllString(line, ""), "}") }

func parseArray(text string) ([]byte, error) {
	_, items, _ := strings.Cut(comment.ReplaceAllString(text, " "), "{")
	items, _, closed := strings.Cut(items, "}")
	if !closed {
		return nil, fmt.Errorf("%w: the array has no closing brace", ErrHex)
	}
	for item := range strings.FieldsFuncSeq(items, func(r rune) bool { return r == ',' || isBlank(r) }) {
		if !arrayItem.MatchString(item) {
			return nil, fmt.Errorf("%w: %.20q in the array is not an octet such as 0x2b", ErrHex, item)
		}
	}
	return ParseHex(items)
}
