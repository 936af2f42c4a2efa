package node

// Values of reason in suppressed events, in the order in which a UE decides.
const (
	SuppressedHome         = "the USIM has the UE ignore warnings in its home network"
	SuppressedVisited      = "the USIM has the UE ignore warnings in a visited network"
	SuppressedOperator     = "the UE listens to an operator's own identifier only in its home network"
	SuppressedTest         = "an ETWS test is not shown"
	SuppressedOptedOut     = "the user has opted out, so the UE does not listen to this identifier"
	SuppressedOffByDefault = "the UE does not listen to this identifier, which is off by default"
	SuppressedNotListened  = "the UE does not listen to this identifier, which is not in its search list"
	SuppressedTrigger      = "a geo-fencing trigger is not shown"
	SuppressedLanguage     = "the warning is for UEs with another language"
	SuppressedNoFixYet     = "the UE waits for a position fix"
	SuppressedOutside      = "the UE is outside the warning area coordinates"
)
