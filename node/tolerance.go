package node

// Tolerance is a set of faults in peers' messages that a node logs and then bears
// with, although the standard has it refuse them. The zero value tolerates none.
type Tolerance uint16

// The faults that can be tolerated.
const (
	// TolerateIEOrder takes the IEs of a message in any order.
	TolerateIEOrder Tolerance = 1 << iota
	// TolerateRepeatedIE takes an IE that is repeated with the same value.
	TolerateRepeatedIE
	// TolerateBadIgnorableIE skips an undecodable IE of criticality ignore, unless it limits a warning's area.
	TolerateBadIgnorableIE
	// TolerateAlignment reads IEs that have padding after a cell identity or before a tracking area code.
	TolerateAlignment
	// TolerateRepetitionPeriod reads an S1AP Repetition Period over 4095 as an Extended Repetition Period.
	TolerateRepetitionPeriod

	// TolerateAll includes the faults that later releases add.
	TolerateAll = ^Tolerance(0)
)
