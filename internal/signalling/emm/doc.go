// Package emm is the UE's side of EPS mobility management (TS 24.301 V16.8.0,
// whose clause numbers the comments give), with as much session management as a
// default bearer needs.
//
// The UE is a data-only handset for LTE alone. It has no circuit-switched
// service, no other radio technology, no closed subscriber group and none of the
// optimisations for the Internet of Things. It is not configured to use T3245,
// and keeps none of the optional counters of 5.3.7b.
//
// The main state says which procedure is under way. The substate is not stored:
// it follows from the cell, the lists of forbidden areas, the update status and
// the timers. Whenever one of those changes, proceed starts the procedure that is
// due, if any (5.2.2.3, 5.2.3.2). So a timer that only holds the UE back, such as
// T3411 or T3346, needs no action of its own.
//
// A received message passes two stages. admit applies the security rules of 4.4,
// and process the procedures of clause 5. The [Defects] are wrappers round those
// two stages, round the USIM, or round the store of security contexts.
package emm
