package cap

import (
	"errors"
	"strings"
	"testing"
)

func TestWhatWouldGrowFarBeyondTheFileIsRefused(t *testing.T) {
	const info = "<info><description>x</description></info>"
	huge := strings.Repeat("x", 250_000)
	for mentions, inside := range map[string]string{
		"the identifier has 250000 bytes": "<identifier>" + huge + "</identifier>" + strings.Repeat(info, MaxInfos),
		"the sender has":                  "<sender>" + huge + "</sender>" + info,
		"the language has":                "<info><language>" + huge + "</language></info>",
		"1000 references":                 "<references>" + strings.Repeat("a ", MaxReferences+1) + "</references>" + info,
		"10000 references in all":         strings.Repeat("<alert><references>"+strings.Repeat("a ", MaxReferences)+"</references></alert>", 11),
		"1000 info blocks":                strings.Repeat("<INFO/>", MaxInfos+1),
		"100000 attributes":               "<info" + strings.Repeat(" a=''", MaxAttributes+1) + "/>",
		"200000 points":                   "<info><area><polygon>" + strings.Repeat("1 1 ", MaxPoints+1) + "</polygon></area></info>",
		"holes included":                  "<info><area>" + strings.Repeat("<geocode>EXCLUDE_POLYGON=1,1</geocode>", MaxShapes+1) + "</area></info>",
	} {
		if _, err := Parse([]byte("<alert>" + inside + "</alert>")); !errors.Is(err, ErrLimit) || !strings.Contains(err.Error(), mentions) {
			t.Errorf("got %.200v, want a limit with %q", err, mentions)
		}
	}
}
