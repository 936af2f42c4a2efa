package cap

import (
	"fmt"

	"github.com/pwslab/pwslab/internal/cap/profile"
)

// national lists parameters that decide what goes out in one country. They are
// remarked on where the settings do not act on them.
var national = []struct {
	parameter profile.Parameter
	effect    string
}{
	{profile.Parameter{Name: "BLOCKCHANNEL", Value: "CMAS"}, "a US gateway would hold it back"},
	{profile.Parameter{Name: "DBGFBYPASS", Value: "TRUE"}, "a US gateway would send no coordinates"},
	{profile.Parameter{Name: "layer:SOREM:2.0:WirelessImmediate", Value: "No"}, "a Canadian gateway would hold it back"},
}

// applyParameters acts on the parameters that keep an info or its coordinates off the air. Its error is a refusal.
func (m *mapper) applyParameters(w *Warning, info Info) error {
	if p := findParameter(info, m.settings.Block); p != nil {
		return fmt.Errorf("%w: it has %s, on which %s keeps an alert from handsets", ErrNotBroadcast, p, m.owner())
	}
	bypass := findParameter(info, m.settings.NoCoordinates)
	if bypass != nil {
		w.NoCoordinates = true
		w.because("No coordinates are sent, as it has %s.", bypass)
	}
	for _, n := range national {
		applied := bypass != nil && n.parameter.Is(bypass.Name, bypass.Value)
		if !applied && findParameter(info, []profile.Parameter{n.parameter}) != nil {
			w.because("It has %s, on which %s; that is not applied here.", n.parameter, n.effect)
		}
	}
	return nil
}
