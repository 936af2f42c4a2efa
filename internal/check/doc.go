// Package check judges what a UE received against what its cell owed it.
//
// It shares no code with the scheduler, the eNB or the UE, so that it can
// catch their mistakes. Paging occasions and SI windows are worked out here
// again, from TS 36.304 7.1 and TS 36.331 5.2.3.
package check
