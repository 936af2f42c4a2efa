package node

import (
	crand "crypto/rand"
	"math/rand/v2"
)

// StreamLink is a [Link] whose association has more streams than the one that Send uses.
type StreamLink interface {
	Link
	// SendOn is Send on a stream from 1 to [UEStreams]. An association that has
	// fewer streams maps each number to one of them, always the same.
	SendOn(stream Stream, pdu []byte)
}

// Stream is the number of an SCTP stream.
type Stream uint16

// UEStreams is how many streams, besides stream 0, carry UE-associated signalling.
const UEStreams = 7

// SendForUE sends UE-associated signalling. All messages with the same number,
// which is the eNB UE S1AP ID, take the same stream, and that is not stream 0
// (TS 36.412 clause 7). A link that is no [StreamLink] gets them through Send.
func SendForUE(link Link, ue uint32, pdu []byte) {
	if streams, ok := link.(StreamLink); ok {
		streams.SendOn(Stream(1+ue%UEStreams), pdu)
	} else {
		link.Send(pdu)
	}
}

// RandomEnv is an [Env] that supplies a core's random numbers, so that a run can be repeated from its seed.
type RandomEnv interface {
	Env
	Rand() *rand.Rand
}

// RandOf returns the random numbers of a [RandomEnv]. For another Env it
// returns a new source that nobody can predict. A core calls it once.
func RandOf(env Env) *rand.Rand {
	if seeded, ok := env.(RandomEnv); ok {
		return seeded.Rand()
	}
	var seed [32]byte
	_, _ = crand.Read(seed[:]) // it never fails
	return rand.New(rand.NewChaCha8(seed))
}

// Redactor is a [Core] whose messages can hold what must not be recorded, such as the IMSI of a stranger.
type Redactor interface {
	Core
	// Redact returns a message of one of its links as a log or a capture may
	// hold it: the message itself, or a changed copy.
	Redact(link Link, pdu []byte) []byte
}
