package erroneous

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/node"
)

// A tolerance is a fault that a node can be told to bear with, and its repair.
type tolerance struct {
	fault node.Tolerance
	name  string
	// repair changes a container, and reports whether it had the fault.
	repair func(*container) bool
}

// tolerances are applied in this order, so an IE is skipped only if nothing can read it.
var tolerances = []tolerance{
	{node.TolerateRepeatedIE, "repeated_ie", (*container).dropRepeats},
	{node.TolerateIEOrder, "ie_order", (*container).sort},
	{node.TolerateAlignment, "alignment", (*container).realign},
	{node.TolerateRepetitionPeriod, "repetition_period", (*container).extendPeriod},
	{node.TolerateBadIgnorableIE, "bad_ignorable_ie", (*container).dropUndecodable},
}

// ToleranceNames names the faults of a set, as the key "tolerate" does.
func ToleranceNames(set node.Tolerance) (names []string) {
	for _, t := range tolerances {
		if set&t.fault != 0 {
			names = append(names, t.name)
		}
	}
	return names
}

// ToleranceNamed returns the fault of that name, or none.
func ToleranceNamed(name string) node.Tolerance {
	if i := slices.IndexFunc(tolerances, func(t tolerance) bool { return t.name == name }); i >= 0 {
		return tolerances[i].fault
	}
	return 0
}

// receive judges a PDU by the standard. If the tolerated faults are all that is
// wrong with it, the verdict is that on the repaired PDU.
func (d *dialect[M, D]) receive(pdu []byte, serves func(M) bool, tolerated node.Tolerance) Result[M, D] {
	strict := d.receiveStrictly(pdu, serves)
	// Wrong alignment can go unnoticed by the decoder, and give wrong cells.
	if strict.Proceed && tolerated&node.TolerateAlignment == 0 {
		return strict
	}
	if r, faults := d.repaired(pdu, serves, tolerated); r.Proceed {
		problem := strict.Problem
		if strict.Proceed {
			problem = d.name(r.Message) + ": an IE has padding where X.691 has none"
		}
		r.Tolerated = fmt.Sprintf("%s; tolerated (%s)", problem, strings.Join(ToleranceNames(faults), ", "))
		return r
	}
	if strict.Proceed {
		return strict
	}
	if cause := codec.Describe(d.protocol, pdu).Cause; cause != "" && strict.undecodable {
		strict.advice = "; its cause is " + cause
	}
	if r, faults := d.repaired(pdu, serves, node.TolerateAll); r.Proceed {
		strict.advice += fmt.Sprintf("; to bear with this, set `tolerate: [%s]`", strings.Join(ToleranceNames(faults), ", "))
	}
	strict.Problem += strict.advice
	return strict
}

// repaired judges the PDU without those of the tolerated faults that it has, and
// returns them. If it has none, the result is without Proceed.
func (d *dialect[M, D]) repaired(pdu []byte, serves func(M) bool, tolerated node.Tolerance) (r Result[M, D], faults node.Tolerance) {
	if tolerated == 0 {
		return r, 0
	}
	frame, err := ap.ReadFrame(d.pdu, pdu)
	if err != nil || frame.Message == nil {
		return r, 0
	}
	table, extensionTable := ap.Sets(frame.Message)
	ies, extensions := container{table, frame.IEs}, container{extensionTable, frame.Extensions}
	for _, t := range tolerances {
		for _, c := range []*container{&ies, &extensions} {
			if tolerated&t.fault != 0 && t.repair(c) {
				faults |= t.fault
			}
		}
	}
	if faults == 0 {
		return r, 0
	}
	frame.IEs = ies.ies
	frame.Extensions = extensions.ies
	pdu, err = frame.Encode()
	if err != nil {
		return r, 0
	}
	return d.receiveStrictly(pdu, serves), faults
}
