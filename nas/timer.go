package nas

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/pwslab/pwslab/lte"
)

// GPRSTimer is a timer's value as it is sent: a unit in three bits and a count in
// five (9.9.3.16, 9.9.3.16A). In JSON it is a duration such as "54m", or
// "deactivated". Where that would be read back in another unit, it is the octet.
type GPRSTimer uint8

// Deactivated is the value of a timer that is not to run.
const Deactivated GPRSTimer = 0xE0

// Units that are not defined count as minutes (TS 24.008 10.5.7.3).
var timerUnits = [7]lte.Duration{2 * lte.Second, lte.Minute, 6 * lte.Minute, lte.Minute, lte.Minute, lte.Minute, lte.Minute}

// NewGPRSTimer codes a duration, if that can be done exactly.
func NewGPRSTimer(d lte.Duration) (GPRSTimer, error) {
	if d == 0 {
		return 0, nil
	}
	for _, code := range []GPRSTimer{1, 2, 0} {
		if unit := timerUnits[code]; d > 0 && d%unit == 0 && d/unit <= 31 {
			return code<<5 | GPRSTimer(d/unit), nil
		}
	}
	return 0, fmt.Errorf("a NAS timer cannot be %v: it is up to 31 times 2s, 1m or 6m", d)
}

// Duration returns the timer's length, and false if it is deactivated.
func (t GPRSTimer) Duration() (lte.Duration, bool) {
	if t >= Deactivated {
		return 0, false
	}
	return timerUnits[t>>5] * lte.Duration(t&31), true
}

func (t GPRSTimer) String() string {
	d, active := t.Duration()
	switch {
	case !active:
		return "deactivated"
	case d > 0 && d%lte.Minute == 0:
		return fmt.Sprintf("%dm", int64(d/lte.Minute))
	}
	return fmt.Sprintf("%ds", int64(d/lte.Second))
}

// MarshalJSON writes the form that [GPRSTimer] describes.
func (t GPRSTimer) MarshalJSON() ([]byte, error) {
	d, _ := t.Duration()
	if usual, _ := NewGPRSTimer(d); t != usual && t != Deactivated {
		return json.Marshal(uint8(t))
	}
	return json.Marshal(t.String())
}

// UnmarshalJSON reads a duration, "deactivated" or the octet.
func (t *GPRSTimer) UnmarshalJSON(text []byte) error {
	if json.Unmarshal(text, (*uint8)(t)) == nil {
		return nil
	}
	word := strings.Trim(string(text), `"`)
	if word == "deactivated" {
		*t = Deactivated
		return nil
	}
	d, err := time.ParseDuration(word)
	if err != nil {
		return fmt.Errorf("%.40s is not a duration such as 2m, deactivated, or an octet", text)
	}
	*t, err = NewGPRSTimer(lte.DurationOf(d))
	return err
}

// GPRSTimer3 is a timer's value with a wider range of units (9.9.3.16B). In JSON it is the octet.
type GPRSTimer3 uint8

// Duration returns the timer's length, and false if it is deactivated (TS 24.008 10.5.7.4a).
func (t GPRSTimer3) Duration() (lte.Duration, bool) {
	units := [8]lte.Duration{10 * lte.Minute, lte.Hour, 10 * lte.Hour, 2 * lte.Second, 30 * lte.Second, lte.Minute, 320 * lte.Hour}
	return units[t>>5] * lte.Duration(t&31), t>>5 != 7
}
