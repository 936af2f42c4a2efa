package terminal

import (
	"io"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/pwslab/pwslab/internal/view/wording"
)

const (
	progressDelay = time.Second // a shorter run shows no bar
	progressSteps = 1000
)

// Progress is a bar that appears on a terminal once a run has proved long.
// Anywhere else it does nothing. It is not safe for concurrent use.
type Progress struct {
	w     io.Writer // nil if nothing is to be shown
	label string
	from  time.Time
	bar   *progressbar.ProgressBar
}

// NewProgress prepares a bar on w, usually standard error.
func NewProgress(w io.Writer, label string) *Progress {
	if !IsTTY(w) {
		return &Progress{}
	}
	return &Progress{w: w, label: wording.Safe(label), from: time.Now().Add(progressDelay)}
}

// Set says that done of total units of work are done. It is cheap to call often.
func (p *Progress) Set(done, total int64) {
	if p.w == nil || total <= 0 || time.Now().Before(p.from) {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(progressSteps,
			progressbar.OptionSetWriter(p.w),
			progressbar.OptionSetDescription(p.label),
			progressbar.OptionSetWidth(30),
			progressbar.OptionSetPredictTime(false),                // idle time is skipped, so the pace is uneven
			progressbar.OptionSetRenderBlankState(done < total/50), // or the first per cent shows nothing
			progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionClearOnFinish())
	}
	share := min(max(float64(done)/float64(total), 0), 1)
	_ = p.bar.Set(int(share * (progressSteps - 1))) // a bar that cannot be drawn is no reason to stop
}

// Close wipes the bar. Call it before printing anything else.
func (p *Progress) Close() {
	if p.bar != nil {
		_ = p.bar.Finish()
	}
	*p = Progress{}
}
