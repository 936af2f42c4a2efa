package release

import (
	"regexp"
	"strings"
	"testing"
)

var (
	commandLine  = regexp.MustCompile(`^  (\S+)`)
	flagLine     = regexp.MustCompile(`^ +(?:(-\w), )?(--[\w-]+)( \S.*?)?  `)
	plainDefault = regexp.MustCompile(`\(default (\S+)\)$`)
)

func TestTheCommandsAndFlagsHold(t *testing.T) {
	t.Parallel()
	today := facts{}
	addCommand(t, today)
	hold(t, "commands", today)
}

// addCommand adds what --help says of a command and of those below it.
func addCommand(t *testing.T, f facts, words ...string) {
	name := strings.Join(append([]string{"pwslab"}, words...), " ")
	f.add(name, "command")
	section := ""
	for line := range strings.SplitSeq(string(pwslab(t, "", append(words, "--help")...)), "\n") {
		if !strings.HasPrefix(line, " ") {
			section = line
		}
		if match := commandLine.FindStringSubmatch(line); match != nil && strings.HasSuffix(section, "Commands:") {
			addCommand(t, f, append(words, match[1])...)
		}
		if match := flagLine.FindStringSubmatch(line); match != nil && strings.HasSuffix(section, "Flags:") {
			addFlag(f, name+" "+match[2], match[1], match[3], line)
		}
	}
}

func addFlag(f facts, flag, short, value, line string) {
	switch {
	case value == "":
		f.add(flag, "takes no value")
	case strings.Contains(value, "[="):
		f.add(flag, "may take a value")
	default:
		f.add(flag, "takes a value")
	}
	if short != "" {
		f.add(flag, "is also %s", short)
	}
	if match := plainDefault.FindStringSubmatch(line); match != nil {
		f.add(flag, "defaults to %s", strings.Trim(match[1], `"`))
	}
}
