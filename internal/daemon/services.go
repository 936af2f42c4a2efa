package daemon

import "time"

// Control says how a daemon is steered, and where it keeps its state.
type Control struct {
	Addr      string // host:port
	Token     string
	TokenFile string
	State     string // a folder
}

// plugIn adds to cfg.Hooks before any node starts. Times count from epoch, which
// is that of the event log. release is called after the nodes have stopped.
func plugIn(_ *Config, _ time.Time) (release func() error, err error) {
	return func() error { return nil }, nil
}
