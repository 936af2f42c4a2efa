package remote

import (
	"testing"
	"time"
)

func TestASlowAnswerIsNoSkew(t *testing.T) {
	asked := time.Unix(1000, 0)
	for read, want := range map[time.Duration]time.Duration{-30: -30, 0: 0, 60: 0, 100: 0, 140: 40} {
		if got := leastSkew(asked.Add(read), asked, asked.Add(100)); got != want {
			t.Errorf("a clock that reads %d between 0 and 100 is off by %d, want %d", read, got, want)
		}
	}
}
