package api

import (
	"time"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Seq numbers a daemon's events from 1.
type Seq uint64

// Item is one line of the event stream. Beside seq it has one of daemon, event, gap and now_ms.
type Item struct {
	Seq      Seq         `json:"seq" doc:"Pass it as after to resume behind this line."`
	Daemon   *Daemon     `json:"daemon,omitempty" doc:"The first line."`
	Event    *node.Event `json:"event,omitempty"`
	Unlogged bool        `json:"unlogged,omitempty" doc:"The event is of a cell or UE that is not logged."`
	Facts    *node.Facts `json:"facts,omitempty" doc:"The content of a targeted or placed event, which no log holds."`
	Gap      Seq         `json:"gap,omitempty" doc:"So many events have left the backlog unread."`
	Now      *lte.Time   `json:"now_ms,omitempty" doc:"A mark: every event before this time has been sent."`
}

// DefaultMark is the time between the marks of a stream, unless the request says otherwise.
const DefaultMark = time.Second
