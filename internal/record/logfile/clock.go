package logfile

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/lte"
)

// WallLayout is the form of an event's time of day.
const WallLayout = "2006-01-02T15:04:05.000Z"

// maxTime leaves room for milliseconds since 1970, and for sums of times.
const maxTime lte.Time = 1 << 46

const day = 24 * lte.Hour

func timeOf(ms float64) (lte.Time, bool) {
	return lte.Time(math.Round(ms)), math.Abs(ms) <= float64(maxTime)
}

// timeHeadings are in the order of preference.
var timeHeadings = []string{"t_ms", "time_ms", "timestamp_ms", "ms", "t_s", "time_s", "seconds", "time", "timestamp", "clock", "t"}

var (
	inSeconds = regexp.MustCompile(`(?i)(^|[\s_(\[/])(s|secs?|seconds?)[)\]]?$`)
	otherUnit = regexp.MustCompile(`(?i)[(\[]([uµμn]s|min|h)[)\]]$`)
	clockTime = regexp.MustCompile(`(?i)^(?:([\pL\d][\pL\d ,./-]{4,30}\d)[T ,]+)?(?:(\d+):)?(\d\d?):(\d\d)(?:[.,](\d+))? *([AP]M)? *(Z|UTC|[+-]\d\d:?\d\d)?$`)
)

// clock reads the times of a table: numbers, or times of day with or without a date.
type clock struct {
	*sheet.Table
	column, wall int
	seconds      bool
	whole        bool // all values are whole numbers, so 1,280 is no fraction
	ofDay        bool

	previous lte.Time
	turns    lte.Duration // the days or hours that the times leave out
	digits   int          // the most that a fraction of a second has
}

func newClock(t *sheet.Table) (c *clock, err error) {
	c = &clock{Table: t}
	c.column, err = t.Column(timeHeadings...)
	if err != nil {
		return nil, err
	}
	if c.column < 0 {
		return nil, t.Errorf(t.Header[0], `the header has no column "t_ms" or "time"`)
	}
	c.wall, err = t.Column("time")
	if err != nil {
		return nil, err
	}
	heading := t.Header[c.column]
	if otherUnit.MatchString(heading.Text) {
		return nil, t.Errorf(heading, "%q: give times in milliseconds, in seconds or as the time of day", heading.Text)
	}
	c.ofDay = t.Len() > 0 && strings.Contains(t.Row(0).At(c.column).Text, ":")
	c.seconds = inSeconds.MatchString(heading.Text)
	c.whole = !c.ofDay && t.Find(func(r sheet.Row) bool {
		_, err := t.Int(c.field(r))
		return err != nil
	}) < 0
	if !c.ofDay && !c.seconds && !strings.HasSuffix(sheet.Key(heading.Text), "ms") {
		if !c.whole && c.withinASecond() {
			return nil, t.Errorf(heading, `%q names no unit, and its values look like seconds; call the column "time (s)", or "t_ms" for milliseconds`, heading.Text)
		}
		t.Notef(heading, `%q is taken as milliseconds; for seconds, call the column "time (s)"`, heading.Text)
	}
	return c, nil
}

// withinASecond reports whether the times, taken as milliseconds, would make too short a log to be likely.
func (c *clock) withinASecond() bool {
	first, last := math.Inf(1), math.Inf(-1)
	for _, r := range c.Rows() {
		if ms, err := c.Small(c.field(r)); err == nil {
			first, last = min(first, ms), max(last, ms)
		}
	}
	return first < last && last-first < float64(lte.Second)
}

// field returns a row's time without the unit that a cell's format may add.
func (c *clock) field(r sheet.Row) sheet.Field {
	f := r.At(c.column)
	if number, ok := strings.CutSuffix(f.Text, "ms"); ok && !c.seconds {
		f.Text = strings.TrimSpace(number)
	}
	return f
}

// wallTime returns the date and time of a row, which are only for show.
func (c *clock) wallTime(r sheet.Row) (wall time.Time) {
	if text := r.At(c.wall).Text; text != "" {
		wall, _ = time.Parse(time.RFC3339, text)
	}
	return wall
}

func (c *clock) read(r sheet.Row) (_ lte.Time, err error) {
	f := c.field(r)
	var ms float64
	switch {
	case c.ofDay:
		return c.timeOfDay(f)
	case c.seconds:
		ms, err = c.Small(f)
		ms *= 1000
	case c.whole:
		n, _ := c.Int(f)
		ms = float64(n)
	default:
		ms, err = c.Float(f)
	}
	at, ok := timeOf(ms)
	if err == nil && !ok {
		return 0, c.Errorf(f, "%q is too large for a time", f.Text)
	}
	return at, err
}

func (c *clock) timeOfDay(f sheet.Field) (lte.Time, error) {
	m := clockTime.FindStringSubmatch(strings.TrimPrefix(f.Text, "'"))
	if m == nil {
		return 0, c.Errorf(f, "%q is not a time such as 14:05:09.280", excerpt(f.Text))
	}
	date, fraction, half, zone := m[1], m[5], strings.ToUpper(m[6]), strings.ReplaceAll(m[7], ":", "")
	number := func(s string) lte.Duration {
		n, _ := strconv.ParseInt(s, 10, 32) // digits or nothing; too many give the largest number
		return lte.Duration(n)
	}
	hours, minutes, seconds := number(m[2]), number(m[3]), number(m[4])
	if minutes > 59 || seconds > 60 || hours > 1<<20 {
		return 0, c.Errorf(f, "%q is not a time such as 14:05:09.280", excerpt(f.Text))
	}
	if half != "" {
		hours %= 12
		if half == "PM" {
			hours += 12
		}
	}
	c.digits = max(c.digits, len(fraction))
	at := lte.Time(hours*lte.Hour + minutes*lte.Minute + seconds*lte.Second + (number((fraction + "0000")[:4])+5)/10)
	if offset, err := time.Parse("-0700", zone); err == nil {
		_, east := offset.Zone()
		at -= lte.Time(east) * 1000
	}
	if midnight, err := time.Parse("2006-1-2", strings.ReplaceAll(date, "/", "-")); err == nil {
		return at + lte.Time(midnight.UnixMilli()), nil
	}
	// Other dates do not tell the day from the month. A large step back is
	// midnight or, in a spreadsheet's mm:ss.000, the full hour.
	turn := day
	if m[2] == "" {
		turn = lte.Hour
	}
	switch step := at.Add(c.turns).Sub(c.previous); {
	case step < -turn/2:
		c.turns += turn
	case step > turn/2 && c.previous != 0:
		c.turns -= turn
	}
	c.previous = at.Add(c.turns)
	return c.previous, nil
}

// finish makes times of day count from the first of them.
func (c *clock) finish(rows []timedRow) error {
	if !c.ofDay || len(rows) == 0 {
		return nil
	}
	// Programs that drop trailing zeros leave two digits where all times fall on frames.
	if c.digits < 2 && len(rows) > 1 {
		return c.Errorf(c.Row(0).At(c.column), "the times have lost their milliseconds; format the column as hh:mm:ss.000 and save it again")
	}
	first := rows[0].at
	for i := range rows {
		first = min(first, rows[i].at)
	}
	for i := range rows {
		rows[i].at -= first
	}
	return nil
}
