// Package cbc is a Cell Broadcast Centre (TS 23.041, TS 29.168). It keeps what
// each cell should broadcast and works through the MMEs of each pool until that
// holds: it fails over to another MME, repeats requests to cells that did not
// confirm, and reloads cells that restart.
//
// # Use
//
// A [CBC] is a [node.Core]: it has no goroutine, socket or clock. Its driver
// gives it links, messages and timers, one call at a time. Its user gives it
// orders: [CBC.Warn], [CBC.Update], [CBC.Kill], [CBC.KillAll] and [CBC.Submit].
// An order returns before any MME has answered. The outcome comes as events,
// and can be read from [CBC.Warnings] and [CBC.Cells].
//
// The rest of this comment is for those who change the package.
//
// # Broadcasts, requests and attempts
//
// A broadcast is all that the CBC knows about one [cbs.Reference]. Its [Record]
// says what should be on the air, and is the only part that is saved. An order
// changes records and queues requests. A request is one SBc-AP message for one
// pool of MMEs, and an attempt is that message sent to one MME.
//
// A request is in one of three states:
//
//	inFlight -> inFlight  the MME refuses, times out or loses its link: the next MME is tried
//	inFlight -> closed    an MME accepts it, or it is out of date when the next MME is due
//	inFlight -> waiting   every MME of the pool has failed
//	waiting  -> inFlight  a retry is due, or a link to the pool comes up
//	waiting  -> closed    an MME accepts it late, or it no longer matters
//	closed   -> inFlight  the response that closed it may have been for another request
//
// The last line is needed because a response names only the warning. If two
// requests for one warning get one response between them, both are sent again.
//
// Three kinds of request close instead of waiting. A Stop-All would later stop
// newer warnings too, so it is replaced by a stop for each warning. A retry to
// unconfirmed cells is made anew from the cells' flags. A stop for an area that
// neither the plan nor any MME of the pool knows has nothing to stop.
//
// # The state of a warning
//
// [Status] derives a warning's [State]. The first line that fits applies:
//
//	Replaced     another warning that is not concurrent took all of its area
//	Stopping     it has ended, a stop is outstanding, and a cell may still send it
//	Stopped      it has ended
//	Delayed      its start has not come
//	Pending      its latest order awaits an MME's response in some pool
//	Expired      its last period is over, and an MME accepted it or none was asked
//	Undelivered  no MME has accepted it since it was last started
//	Accepted     an MME has accepted it, which says nothing of any cell
//
// # The state of a cell
//
// A broadcast has seven flags for each cell of the [Plan]. Two say what the CBC
// intends:
//
//   - wanted: the cell should broadcast the warning. Starting the warning in an
//     area sets it; stopping or replacing it there clears it. Expiry does not.
//   - everWanted: the cell was wanted at some time. It is never cleared.
//
// Three say what is still to be done. The CBC acts on them only if the warning
// has [Warning.Report] set, since otherwise no cell ever confirms anything:
//
//   - writeUnconfirmed: the cell has not confirmed the broadcast. It is set with
//     wanted, and again when the cell fails, restarts or reports that it has
//     dropped the warning. A Write-Replace Warning Indication clears it.
//   - stopUnconfirmed: the cell has not confirmed a stop. It is set when the cell
//     is taken out of the area, and when an everWanted cell confirms a broadcast
//     that it should no longer have. A Stop Warning Indication clears it, and so
//     does the cell's confirmation of a warning that replaces this one.
//   - uncertain: the cell may have changed without the CBC hearing of it, as when
//     a link was down, indications may have crossed, or an audit is due. The next
//     retry clears it, and sends the cell a write if it is wanted and a stop if not.
//
// Two help to read indications:
//
//   - stopAsked: the stops that were last accepted cover the cell. An eNB lists
//     only the cells in which it stopped something, so its answer also confirms
//     its other cells that have this flag.
//   - cancelled: the cell reported a cancellation while it was wanted. If it then
//     confirms the broadcast through another MME, the order of the two is unknown,
//     and the cell becomes uncertain.
//
// For example, a warning is started, confirmed, stopped and confirmed again:
//
//	Warn                              everWanted wanted writeUnconfirmed
//	Write-Replace Warning Indication  everWanted wanted
//	Kill                              everWanted stopUnconfirmed
//	Stop Warning Response             everWanted stopUnconfirmed stopAsked
//	Stop Warning Indication           everWanted
//
// A cell can be both wanted and stopUnconfirmed, after an update that keeps the
// serial number. A retry then sends it the stop first and the write second.
//
// Repeats to unconfirmed cells back off, for each broadcast, until there is news:
// an order, a link that comes back, or an indication that something has changed.
//
// # Which came first
//
// Requests through different MMEs can overtake each other, and many things
// happen in one millisecond, so times cannot order them. One counter,
// CBC.sequence, numbers every change of a record and every request. A request
// keeps its number in seq, and a broadcast keeps three marks:
//
//   - shrunkSeq is its last loss of area, by a stop or a replacement. A write
//     with a lower number would start what has since been stopped. It is not
//     tried again as it is, but rebuilt for the cells that are still wanted. If
//     an MME accepts it all the same, a stop follows.
//   - writtenSeq is its last request to write. A stop with a lower number that
//     is accepted after a delay may have undone that write.
//   - changedSeq is its last start or loss of area. A Stop-All with a lower number
//     that is accepted after a delay may have ended the broadcast. So may the
//     write of another warning, if neither of the two is concurrent.
//
// In the last two cases the broadcast is written again. Each repair goes through
// the MME that accepted the delayed request, so that it arrives after it.
//
// # Geo-fencing triggers
//
// With [Config.TriggerInterval], a live warning that has coordinates is named in
// a [cbs.Trigger] at each whole interval after its start. A trigger is a broadcast
// of its own, sent once in the warning's cells, so it fails over like any other.
// It has no name, is in no list and is not saved: its time follows from the
// warning's record, so a restart changes nothing. When the warning loses any of
// its area, its latest trigger is stopped, or a UE could still show a dead warning.
//
// # Invariants
//
// These hold whenever no call into the CBC is in progress:
//
//   - There is one broadcast for each reference that the CBC remembers.
//   - Records are saved before the requests that follow from them are sent, so a
//     crash leaves nothing on the air that the CBC does not know. If saving
//     fails, the requests still go out, and the error is [ErrNotSaved].
//   - A pool's list of open requests holds exactly those that are not closed.
//   - A wanted cell is everWanted, and a writeUnconfirmed cell is wanted.
//   - shrunkSeq <= changedSeq, and no mark exceeds CBC.sequence.
//
// Flags, marks and requests are not saved. After a restart the CBC rebuilds the
// flags from the records, and sends every live warning and outstanding stop
// again. A cell that already has a warning treats it as a duplicate.
package cbc
