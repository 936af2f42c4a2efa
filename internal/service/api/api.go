// Package api holds what a daemon and its clients must agree on: the JSON of
// the control API's requests and answers, and the files by which a client finds
// a daemon and its token.
package api

import "time"

const (
	// DefaultWait is how long an order waits for its outcome, unless the request says otherwise.
	DefaultWait = time.Minute
	// LoopTimeout is how long a request waits for the daemon's event loop.
	LoopTimeout = 10 * time.Second
)

// Page is a part of a list.
type Page struct{ Offset, Limit int }

// Sizes of a page.
const (
	DefaultLimit = 200
	MaxLimit     = 5000
)
