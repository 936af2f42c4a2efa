package extract

import (
	"strings"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// entry gives the meaning of some wordings; see pattern for how they are written.
type entry struct {
	patterns []pattern
	logic.Literal
	implies []logic.Literal // further conditions that the wording carries
}

// means returns an entry whose term takes its name and value from the wording. Semicolons divide wordings.
func means(kind logic.Kind, wordings string) entry {
	e := entry{Literal: logic.Literal{Term: logic.Term{Kind: kind}}}
	for wording := range strings.SplitSeq(wordings, ";") {
		e.patterns = append(e.patterns, compile(wording))
	}
	return e
}

// meansNothing returns an entry for wordings that ask for nothing.
func meansNothing(wordings string) entry { return means(0, wordings) }

func (e entry) named(name string) entry {
	e.Name = name
	return e
}

func (e entry) valued(value string) entry {
	e.Value = value
	return e
}

func (e entry) not() entry {
	e.Negated = true
	return e
}

// in says which message the wording speaks of; "" is any.
func (e entry) in(message string) entry {
	e.implies = append(e.implies, logic.Literal{Term: logic.Term{Kind: logic.Receive, Name: message}})
	return e
}

const (
	authenticationRequest = "AUTHENTICATION REQUEST"
	securityModeCommand   = "SECURITY MODE COMMAND"
)

// conditionLexicon is tried in order, and each entry uses up the words that it matches.
var conditionLexicon = []entry{
	// Security.
	means(logic.Wrap, "count ... wrap* around|round? occurs?; wrap-around|wraparound; wrap* around|round"),
	meansNothing("kasme ... established using aka; for some reason; need of sending ...; sending next uplink nas message; in present document; for non switch off"),
	means(logic.TakeIntoUse, "partial ... context taken into use ...; tak*|activat* partial ...").named(logic.PartialContext),
	means(logic.TakeIntoUse, "creat* ... context using|with null|eia0 ...; context using|with null|eia0 ... created ...; context with eia0 ...").named(logic.NullContext),
	means(logic.Secured, `establish* secure exchange ...; secure exchange of? nas? messages? established? for? nas? signalling? connection?; secured;
		security activat*|established|active; activat* of? nas? security; encryption|ciphering ... started ...;
		security mode control procedure? ... completed ...; security context in use`),
	means(logic.NullIntegrity, "eia0 used|in ..."),
	means(logic.Indicates, "null integrity protection? algorithm? eia0? ...; eia0 ...").named("EIA0").in(securityModeCommand),
	means(logic.Flawed, "separation bit ... NUMBER; separation bit ... zero|cleared|unset").named(logic.SeparationBit).in(authenticationRequest),
	means(logic.Flawed, "sqn ... out of range; sqn ... invalid|stale|wrong; invalid|stale|wrong sqn").named(logic.SQN).in(authenticationRequest),
	means(logic.Flawed, "mac code|value ... invalid|wrong|incorrect; invalid|wrong|incorrect mac code; mac ... autn ... invalid|wrong|incorrect").
		named(logic.AUTNMAC).in(authenticationRequest),
	means(logic.Flawed, "hash* ... differ*|mismatch* ...; wrong|incorrect|different hash*").named(logic.HashMME).in(securityModeCommand),
	means(logic.Flawed, "hash* ... match*|equal* ...").named(logic.HashMME).not().in(securityModeCommand),
	means(logic.Flawed, "replayed ... capabilities ... altered|differ*|mismatch* ...; capabilities ... altered|differ*|mismatch* ...; altered|wrong|mismatch*|incorrect ... capabilities").
		named(logic.Capabilities).in(securityModeCommand),
	meansNothing("replayed ue? security capabilities"),
	means(logic.Replayed, `replayed nas? signalling? message|messages; message ... replayed; replay*; count ... accepted|received|used ...;
		repeat*|same|accepted|used|old nas? count ...; same nas? message ...; message ... twice|second ...`).in(""),
	means(logic.Verified, "fail* integrity check|verification|protection; integrity check|verification fail*; bad|wrong|invalid|incorrect mac; mac invalid|wrong").not(),
	means(logic.Verified, "integrity checked; pass* integrity check; integrity verifies correctly?; good|valid|correct mac"),
	means(logic.Protected, "integrity protected|protection; integrity-protected; security? protected; protected"),
	means(logic.Protected, "non-integrity protected; unprotected|plain|plaintext").not(),
	means(logic.Ciphered, "unciphered|unencrypted ...; should ciphered not ...").not().in(""),
	means(logic.Ciphered, "ciphered|ciphering|encrypted|encryption"),

	// Counters and timers.
	means(logic.CounterBelow, "first NUMBER expiries of timer?").named(logic.Expiries),
	means(logic.CounterIs, "fifth").named(logic.Expiries).valued("4"),
	means(logic.CounterBelow, "COUNTER less|below|lower than? NUMBER"),
	means(logic.CounterIs, "COUNTER greater? or? equal*|set|reach* to? NUMBER; COUNTER NUMBER"),
	means(logic.Carries, `TIMER value ie? present|included; inclu*|contain*|with|carr* TIMER value? ie? different|other? from? deactivated?;
		value indicates timer neither zero nor deactivated`),
	means(logic.Expire, `expir*|timeout of? PROCEDURE? TIMER; PROCEDURE TIMER expir*;
		TIMER expir*|timeout|times|runs out?`),
	means(logic.Running, "TIMER running"),
	means(logic.Start, "TIMER started; start* TIMER"),
	means(logic.Stop, "TIMER stopped"),

	// What happens to the UE.
	means(logic.Release, `release of? existing? nas? signalling? connection; connection released; lower layer failure; releases nas? signalling? connection;
		changes from emm-connected to emm-idle; enter* emm-idle`),
	means(logic.Page, "paging|paged request|indication|message? using? s-tmsi? with? cn? domain? indicator? set? to? ps?"),
	means(logic.NewArea, `cell change into tracking area ...; detects current tai not in ...; change of cell into tracking area ...; tracking area of serving cell changed;
		enter* cell which provides normal service; enter*|reselect*|re-select*|mov* ... tracking area|areas ...`),
	means(logic.Other, "detach due to switch off; due to switch off").named("due to switching off"),
	means(logic.SwitchOn, "switch*|power* on|up; switched-on"),
	means(logic.SwitchOff, "switch*|power* off; switched-off"),
	means(logic.LosePower, "loses power"),
	means(logic.UserAsks, "user asks for PROCEDURE"),
	means(logic.UserAsks, "pending user data ...; uplink signalling pending; user data pending").named("service request"),
	means(logic.UserAsks, "mobile originated PROCEDURE required"),

	// States and procedures.
	meansNothing("triggered PROCEDURE in emm-idle ..."),
	means(logic.Leave, "leav*|left STATE ...; mov* from STATE ..."),
	means(logic.Enter, "enter* STATE"),
	means(logic.InState, "in STATE; STATE"),
	means(logic.Connect, "enter* emm-connected"),
	means(logic.Connected, "in emm-connected|connected; emm-connected|connected"),
	means(logic.Connected, "in emm-idle|idle; emm-idle|idle").not(),
	means(logic.Other, "PROCEDURE performed due ...").named("for a particular reason"),
	means(logic.Needed, "PROCEDURE needed"),
	means(logic.Initiate, "initiat*|start*|perform* PROCEDURE"),
	means(logic.Ongoing, "ongoing|during PROCEDURE; PROCEDURE ongoing|under|in way|progress?; PROCEDURE performed"),

	// What the UE stores.
	means(logic.Delete, "delet* eksi|ksi ...; eksi|ksi deleted").named(logic.KeySetID),
	means(logic.Holds, "partial native? eps? security? context").named(logic.PartialContext),
	means(logic.Holds, "stored eps? security context invalid").named(logic.StoredContext).not(),
	means(logic.Holds, "valid|current|stored|holds|given ... security context exists?").named(logic.Context),
	means(logic.Holds, "valid guti available?").named(logic.GUTI),
	means(logic.Holds, "usim invalid").named(logic.USIM).not(),
	means(logic.Holds, "valid usim inserted?").named(logic.USIM),
	means(logic.Holds, "update status equal? to? eu1 updated?").named(logic.Updated),
	means(logic.Holds, "update status different|set to|from eu1|eu2 not? updated?").named(logic.Updated).not(),
	means(logic.Holds, "tai|area ... forbidden tracking areas ...").named(logic.ForbiddenArea),
	means(logic.Holds, "plmn ... forbidden plmn|plmns ...").named(logic.ForbiddenPLMN),
	means(logic.Holds, "tai ... in|of tai list").named(logic.RegisteredArea),

	// Messages.
	means(logic.Abnormal, "other emm? cause|causes ... treated ..."),
	means(logic.Covered, "exception of cases described in subclause|subclauses NUMBER ...").not(),
	means(logic.Cause, "CAUSE"),
	means(logic.Carries, "emm cause ie included?; inclu*|contain* emm cause ie").named("EMM cause"),
	means(logic.Carries, "inclu*|contain*|with|carr* guti").named(logic.GUTI),
	means(logic.Carries, "inclu*|contain*|with|carr* hash*").named(logic.HashMME),
	means(logic.Carries, "inclu*|contain*|with|carr* ELEMENT; ELEMENT included|present"),
	means(logic.Indicates, "imeisv request*?").named("IMEISV"),
	means(logic.Indicates, "imei").named("IMEI"),
	means(logic.Indicates, "parameter|identity|for|requesting|type imsi").named("IMSI"),
	means(logic.Accepted, "accepted"),
	means(logic.Receive, "network|mme send*|sent MESSAGE"),
	means(logic.Send, "send*|sent|transmit*|return* MESSAGE; MESSAGE sent"),
	means(logic.Receive, "MESSAGE received?"),
	means(logic.Receive, "nas signalling? message|messages; message|messages arriv*|outside ..."),
}

// fillers are the words that a condition may have besides those that the lexicon used up.
const fillers = `ue ues me nas emm esm eps entity receiver network mme it they its there if when upon on once while whilst whenever after
	at in of to for from by with as and or but nor which , . : ; - = / ie message messages signalling receive receives received receiving receipt
	reception arrives gets detects finds indicates indicated indicating indication contains containing contain contained includes including
	included carries carrying selects selecting selected set value values cause causes reject type detach identification identity parameter
	requested required depending mode timer established even though present occurs first four correct valid lower layers core autn amf field
	supplied during e-utra e-utran one following case result serving cell current only equal normal periodic s1 wb-s1 listed below
	requirements apply`

// actionLexicon is tried on each verb with its objects. Every entry that matches gives an action.
var actionLexicon = []entry{
	means(logic.Start, "start*|restart* ... TIMER; TIMER started|restarted; TIMER reset and started"),
	means(logic.Stop, "stop|stops|stopping ... TIMER; TIMER stopped"),
	means(logic.UseDefault, "default value ... used; use|uses|appl* default"),
	means(logic.UseSentValue, "appl*|use|uses received|sent|provided? TIMER? value; use|uses it"),
	means(logic.Enter, "enter* ... STATE; chang*|mov*|return* state? to STATE"),
	means(logic.Abort, "abort* ue? initiated? PROCEDURE; PROCEDURE aborted; abort* emm? signalling? procedure"),
	means(logic.Initiate, `initiat*|re-initiat*|perform|performs|start|starts|restart*|invok*|attempt*|retr* to? PROCEDURE;
		PROCEDURE initiated|re-initiated|started|restarted|performed|triggered; PROCEDURE aborted and re-initiated`),
	means(logic.Initiate, "attaches|re-attach*; perform* registration").named("attach"),
	means(logic.Initiate, "respond*|answer* to? paging").named("service request"),
	means(logic.Send, "send*|transmit*|retransmit*|resend*|return* ... MESSAGE; respond*|repl*|answer* with MESSAGE"),
	means(logic.Increment, "increment* COUNTER; COUNTER incremented"),
	means(logic.Reset, "reset* COUNTER; COUNTER reset"),
	means(logic.SetCounter, "set* COUNTER to NUMBER"),

	means(logic.Delete, "delet* ... guti").named(logic.GUTI),
	means(logic.Store, "store|stores ... guti").named(logic.GUTI),
	means(logic.Delete, "delet* ... eksi|ksi|ksiasme").named(logic.KeySetID),
	means(logic.Delete, "continue* to use|using current eps? security context").named(logic.KeySetID).not(),
	means(logic.Delete, "delet* previous*|former|old current? eps? security? context").named(logic.PreviousContext),
	means(logic.Invalidate, "eksi|ksi to ... no key is available; consider*|treat* ... keys|kasme ...").named(logic.Context),
	means(logic.Invalidate, "mark* ... usim|memory|stored ... invalid").named(logic.StoredContext),
	means(logic.Validate, "mark* it|stored ... valid").named(logic.StoredContext),
	means(logic.TakeIntoUse, "take|takes partial ... into use").named(logic.PartialContext),
	means(logic.TakeIntoUse, "take|takes null ... into use").named(logic.NullContext),
	means(logic.Store, "store|stores partial ... context").named(logic.PartialContext),
	means(logic.Invalidate, "consider* usim as? invalid for eps; usim considered as invalid for eps; usim considered invalid").named(logic.USIM),
	means(logic.Validate, "set* usim to valid for eps").named(logic.USIM),
	means(logic.Store, "set*|keep* eps? update status to eu1").named(logic.Updated),
	means(logic.Delete, "set* eps? update status to eu2|eu3").named(logic.Updated),
	means(logic.Store, "store|stores ... tai in ... forbidden tracking").named(logic.ForbiddenArea),
	means(logic.Delete, "remov*|eras* ... forbidden tracking").named(logic.ForbiddenArea),
	means(logic.Store, "store|stores plmn identity? in forbidden plmn|plmns").named(logic.ForbiddenPLMN),
	means(logic.Delete, "remov*|eras* ... forbidden plmn|plmns").named(logic.ForbiddenPLMN),
	means(logic.Store, "store|stores tai list").named(logic.RegisteredArea),

	means(logic.Include, "inclu*|return* ... in ELEMENT; inclu* ELEMENT"),
	means(logic.Include, "auts").named("AUTS"),
	means(logic.Include, "inclu*|providing|with imeisv").named("IMEISV"),
	means(logic.Include, "inclu*|providing|with imei").named("IMEI"),
	means(logic.Include, "inclu*|providing|with imsi").named("IMSI"),
	means(logic.ReleaseLocally, "releas* established|existing? nas|rrc? signalling? connection; connection|any released locally; connection ... released locally; local release; release locally resources"),
	means(logic.ReleaseLocally, "allow* ... count wrap*").not(),
	means(logic.MarkAbnormal, "considered as abnormal"),
	means(logic.Follow, "follow*|proceed* ... NUMBER , item"),
}

// verdictLexicon has the verbs whose object is the message being received. What they say of it is a condition.
var verdictLexicon = []entry{
	means(logic.Discard, "discard*|ignor*|drop|drops"),
	means(logic.Discard, "process|processes|processed").not(),
	means(logic.Refuse, "accept|accepts|accepted").not(),
	means(logic.Refuse, "reject|rejects|refuse*"),
}

// Wordings that are not terms of their own.
var (
	emergencyWording    = compile("emergency")
	atMostOnce          = means(0, "at most one|once; only once; twice; once at most; more once")
	sentValueWording    = compile("value provided|received|included|sent")
	rangeWordings       = []pattern{compile("NUMBER min*|second*|hour*? and|to|-|– NUMBER min*|second*|hour*"), compile("NUMBER min*|second*|hour*")}
	byWording           = compile("PROCEDURE initiated? by ue? by? sending")
	otherMessageWording = compile("message|messages other|except MESSAGE")
	listedWording       = compile("listed below")
)
