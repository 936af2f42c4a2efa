package derive

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/reason"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// title words a test by its terms. No procedure repeats a sentence of the standard.
func title(test reason.Test) string {
	step := test.Steps[test.Condition]
	cause := step.String()
	switch {
	case step.Event.Kind == logic.Receive:
		cause = step.Message.String()
	case step.IsWait():
		for _, link := range test.Action.Chain() {
			if link.Kind == logic.Expire {
				cause = link.Term.String()
			}
		}
	}
	return fmt.Sprintf("%s (%s)", test.Action.Literal, cause)
}

// scenario writes a test as YAML.
func scenario(standard *spec.Standard, id string, test reason.Test, notices []string) []byte {
	var b bytes.Buffer
	b.WriteString(firstLine)
	fmt.Fprintf(&b, "name: %q\n", id+": "+title(test))
	fmt.Fprintf(&b, "description: |\n  Derived from %s by this chain:", cmp.Or(standard.Title, "the standard"))
	separator := ""
	for _, link := range test.Chain() {
		fmt.Fprintf(&b, "%s\n  %s", separator, textfile.Printable(link.String()))
		separator = ";"
	}
	b.WriteString(".\n")
	if len(notices) > 0 {
		b.WriteString("  A pass shows less than the requirement asks:\n")
	}
	for _, notice := range notices {
		fmt.Fprintf(&b, "  - %s\n", notice)
	}
	clause := "TS 24.301 " + test.Clause()
	fmt.Fprintf(&b, "accept: {clause: %s, roles: [ue]}\n", clause)
	writeNetwork(&b, test)
	w := stepWriter{out: &b, clause: clause, countBits: standard.Background.CountBits, area: 1}
	w.write(test)
	return b.Bytes()
}

func writeNetwork(b *bytes.Buffer, test reason.Test) {
	b.WriteString("\nnetwork:\n  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]\n")
	b.WriteString("  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}")
	moves := slices.DeleteFunc(slices.Clone(test.Steps), func(s reason.Step) bool { return s.Event.Kind != logic.NewArea })
	for i := range moves {
		fmt.Fprintf(b, ", {name: cell-%d, tac: %[1]d}", i+2)
	}
	state := map[reason.Start]string{reason.Off: "off", reason.Idle: "idle", reason.Connected: "connected"}[test.Start]
	fmt.Fprintf(b, "]}]\n  ues: [{name: ue-1, cell: cell-1, attach: true, state: %s}]\n", state)
}
