package model

import "github.com/pwslab/pwslab/node"

// Choices lists the kinds.
func (FaultKind) Choices() []string {
	return texts(Silent, Slow, Down, Refuse, PWSFailure, Loss, Cut, MissedPaging, ExtraPaging, ShiftedPaging,
		LostSegment, MisorderedSegment, WrongSIPeriod, StaleSIB1, ExtraBroadcast, MissingBroadcast)
}

// Choices lists the states.
func (UEState) Choices() []string { return texts(Idle, Connected, Off) }

// Choices lists the levels.
func (LogLevel) Choices() []string { return texts(LogAll, LogAlerts, LogNone) }

func texts[S ~string](values ...S) []string {
	out := make([]string, len(values))
	for i, v := range values {
		out[i] = string(v)
	}
	return out
}

// Shows reports whether a UE at this level logs events of that type.
func (l LogLevel) Shows(t node.Type) bool { return l == LogAll || l == LogAlerts && !t.IsRadio() }
