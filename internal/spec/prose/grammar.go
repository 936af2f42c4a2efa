package prose

import "strings"

var (
	abbreviations = NewSet("e.g i.e etc cf viz")
	modals        = NewSet("shall should may must will")
	conjunctions  = NewSet("and or but")

	// cues start a condition wherever they stand.
	cues = NewSet("if when whenever upon unless once while whilst after before until during except")
	// openingCues start a condition at the beginning of a sentence or an item.
	openingCues = NewSet("in for on at with depending based prior following as from otherwise else")
	// cuePhrases are cues of two words.
	cuePhrases = map[[2]string]bool{
		{"on", "receipt"}: true, {"on", "reception"}: true, {"on", "receiving"}: true, {"on", "expiry"}: true,
		{"at", "expiry"}: true, {"in", "case"}: true, {"only", "if"}: true, {"only", "when"}: true, {"only", "after"}: true,
		{"even", "if"}: true, {"even", "though"}: true, {"as", "soon"}: true, {"as", "long"}: true, {"provided", "that"}: true,
		{"depending", "on"}: true, {"due", "to"}: true,
	}

	// adverbs may stand before a subject or a verb.
	adverbs = NewSet("then additionally furthermore also instead subsequently automatically locally immediately " +
		"optionally finally first further either not however alternatively")

	// verbs are those with which a standard gives orders, in their base form.
	verbs = NewSet(`abort accept acknowledge activate add allow answer apply assemble assign attach attempt behave broadcast change check
		cipher clear compare complete consider continue create deactivate deem delete derive detach determine disable discard drop
		enable enter erase establish execute follow forward generate handle ignore include increment indicate inform initiate
		invoke keep maintain map mark memorize monitor move notify pass perform populate proceed process progress provide
		re-attach re-enable re-establish re-initiate refuse reject release remain remove replace reply report request resend reset respond
		restart resume retransmit retry return search select send set start stay stop store suspend take terminate transmit treat
		trigger try update use verify wait`)

	// actors are the nouns that can be the subject of an action.
	actors = NewSet("ue ues mme network enb me ms nas receiver sender node it amf e-utran sgsn usim")
)

// IsModal reports whether a word is "shall" or the like.
func IsModal(word string) bool { return modals[word] }

// IsCue reports whether a word starts a condition.
func IsCue(word string) bool { return cues[word] }

// IsAdverb reports whether a word may stand before a verb without changing what is done.
func IsAdverb(word string) bool { return adverbs[word] }

// IsVerb reports whether a word is a verb of action, as in "send" or "sends".
func IsVerb(word string) bool { return verbs[word] || isThirdPerson(word) }

func isThirdPerson(word string) bool {
	stem, ok := strings.CutSuffix(word, "s")
	if base, isY := strings.CutSuffix(stem, "ie"); isY {
		stem = base + "y"
	}
	return ok && (verbs[stem] || verbs[strings.TrimSuffix(stem, "e")])
}

// IsParticiple reports whether a word is the past participle of a verb of action.
func IsParticiple(word string) bool {
	if word == "sent" || word == "set" || word == "reset" || word == "kept" {
		return true
	}
	stem, ok := strings.CutSuffix(word, "ed")
	return ok && stem != "" && (verbs[stem] || verbs[stem+"e"] || verbs[stem[:len(stem)-1]])
}
