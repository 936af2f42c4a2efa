package model

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
)

// Duration is a length of time in a spec. Its text has a unit, as in "10s".
type Duration lte.Duration

// DurationForm says in a message what a duration looks like.
const DurationForm = "a duration such as 80ms, 10s or 1h30m"

var (
	bareNumber = regexp.MustCompile(`^[+-]?[\d.]+$`)
	timeUnit   = regexp.MustCompile(`[a-z]+`)
)

// MarshalText writes whole milliseconds.
func (d Duration) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%dms", int64(d)), nil }

// UnmarshalText also takes spaces and units that are spelt out, as in "10 seconds".
func (d *Duration) UnmarshalText(text []byte) error {
	const at Key = ""
	typed := string(text)
	compact := strings.ToLower(strings.Join(strings.Fields(typed), ""))
	if compact != "0" && bareNumber.MatchString(compact) {
		return mistakef(at, "%s of %s has no unit; write %[2]ss for seconds or %[2]sms for milliseconds", at, textfile.Excerpt(compact))
	}
	t, err := time.ParseDuration(timeUnit.ReplaceAllStringFunc(compact, shortUnit))
	switch {
	case err != nil:
		return mistakef(at, "%s must be %s, not %s", at, DurationForm, quote(typed))
	case t < 0 || t > MaxDuration.Std():
		return durationOutOfRange(at, textfile.Excerpt(typed))
	case t%time.Millisecond != 0:
		return mistakef(at, "%s of %s is finer than a subframe; use whole milliseconds", at, textfile.Excerpt(typed))
	}
	*d = Duration(lte.DurationOf(t))
	return nil
}

func shortUnit(unit string) string {
	switch strings.TrimSuffix(unit, "s") {
	case "msec", "millisecond":
		return "ms"
	case "sec", "second":
		return "s"
	case "min", "minute":
		return "m"
	case "hr", "hour":
		return "h"
	}
	return unit
}

func durationOutOfRange(at Key, value string) error {
	return mistakef(at, "%s cannot be %s; use 0s to %dh", at, value, MaxDuration/lte.Hour)
}

// check refuses a duration that no text could have given. Nil passes.
func (d *Duration) check(at Key) error {
	if d != nil && (*d < 0 || *d > Duration(MaxDuration)) {
		return durationOutOfRange(at, lte.Duration(*d).String())
	}
	return nil
}

// Share is a number from 0 to 1.
type Share float64

// Polygon is a polygon in a spec.
type Polygon geo.Polygon

// MarshalText writes the corners as CAP does: "lat,lon lat,lon ...".
func (p Polygon) MarshalText() ([]byte, error) {
	corners := make([]string, len(p))
	for i, corner := range p {
		corners[i] = pointText(corner)
	}
	return []byte(strings.Join(corners, " ")), nil
}

// Circle is a circle in a spec.
type Circle geo.Circle

// MarshalText writes the centre as CAP does, and the radius with its unit: "35.6,139.7 500m".
func (c Circle) MarshalText() ([]byte, error) {
	return []byte(pointText(c.Centre) + " " + decimal(float64(c.Radius)) + "m"), nil
}

func pointText(p geo.Point) string { return decimal(p.Lat) + "," + decimal(p.Lon) }

func decimal(f float64) string { return strconv.FormatFloat(f, 'f', -1, 64) }

// WarningKind is the name of a [cbs.WarningKind], such as "earthquake".
type WarningKind string

// Choices lists the names, in the order of their codes.
func (WarningKind) Choices() []string {
	var names []string
	for k := cbs.Earthquake; k <= cbs.Other; k++ {
		names = append(names, k.String())
	}
	return names
}

// valueOr returns the value of a key, or a fallback if the key was left out.
func valueOr[T any](given *T, fallback T) T {
	if given == nil {
		return fallback
	}
	return *given
}
