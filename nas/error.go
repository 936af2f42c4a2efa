package nas

import "fmt"

// Fault is a class of error in clause 7.
type Fault uint8

// The faults that decoding finds.
const (
	TooShort         Fault = iota + 1 // there is no message type (7.2)
	OtherProtocol                     // the first octet is not that of an EMM or ESM message
	UnknownType                       // also a type of the other direction (7.4)
	InvalidMandatory                  // also an unknown IE whose comprehension is required (7.5)
	ConditionalIE                     // 7.7.2
)

// Error tells why octets are not a message.
type Error struct {
	Fault    Fault
	Protocol Protocol
	// Message holds what was read before the fault. It is nil if the type is not known.
	Message Message

	header ESMHeader
	detail error
}

func tooShort(b []byte) *Error {
	return &Error{Fault: TooShort, detail: fmt.Errorf("%d octet(s) are too few for a NAS message", len(b))}
}

func (e *Error) Error() string {
	if e.Message != nil {
		return fmt.Sprintf("%s: %v", Name(e.Message), e.detail)
	}
	return fmt.Sprint(e.detail)
}

// Status returns the EMM STATUS or ESM STATUS that clause 7 gives as the answer,
// or nil if the octets are to be ignored. A faulty status message gets none, so
// that two peers cannot keep each other busy. For the few messages that 7.5.3
// answers with a reject instead, the receiver looks at Message.
func (e *Error) Status() Message {
	switch e.Message.(type) {
	case *EMMStatus, *ESMStatus:
		return nil
	}
	var cause EMMCause
	switch e.Fault {
	case UnknownType:
		cause = MessageTypeNonExistent
	case InvalidMandatory:
		cause = InvalidMandatoryInformation
	case ConditionalIE:
		cause = ConditionalIEError
	default:
		return nil
	}
	if e.Protocol == ESM {
		return &ESMStatus{ESMHeader: e.header, Cause: ESMCause(cause)} // protocol errors have the same numbers
	}
	return &EMMStatus{Cause: cause}
}
