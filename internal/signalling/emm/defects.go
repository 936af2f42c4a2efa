package emm

import (
	"slices"

	"github.com/pwslab/pwslab/nas"
)

// DefectName is how a scenario asks for a defect.
type DefectName string

// Defect is a deliberate departure from TS 24.301. It shows that a test can fail,
// and says nothing about any real handset.
type Defect struct {
	Name   DefectName
	Clause string
	// Does completes "The UE ...".
	Does string

	wrap func(*UE)
}

// Defects lists the departures that a UE can be given.
var Defects = []Defect{
	{"keeps_deleted_key", "4.4.2.1", "goes on using a key set that it was told to delete", keepDeletedKey},
	{"keeps_old_context", "4.4.2.1", "still accepts the previous security context after a new one is in use", keepOldContext(false)},
	{"keeps_context_in_emergency", "4.4.2.1", "still accepts the previous security context after one with the null algorithms is in use", keepOldContext(true)},
	{"keeps_stored_context", "4.4.2.1", "leaves the stored security context valid when it attaches", keepStoredContext},
	{"accepts_replay", "4.4.3.2", "accepts a NAS COUNT a second time", acceptReplay},
	{"sends_after_wrap_around", "4.4.3.5", "lets a NAS COUNT wrap around, and goes on", forgetWrapAround(false)},
	{"keeps_key_after_wrap_around", "4.4.3.5", "releases the connection when a NAS COUNT is used up, but keeps the key", forgetWrapAround(true)},
	{"releases_at_null_wrap_around", "4.4.3.5", "releases the connection when a NAS COUNT wraps around under EIA0", releaseAtNullWrapAround},
	{"accepts_plain_before_security", "4.4.4.2", "processes any plain message before the connection is secured", acceptPlainBeforeSecurity},
	{"accepts_bad_mac", "4.4.4.2", "processes a message with a wrong MAC", acceptBadMAC},
	{"accepts_plain_after_security", "4.4.4.2", "processes a plain message on a secured connection", overlook(errPlain)},
	{"accepts_unciphered", "4.4.5", "processes an unciphered message after ciphering has started", overlook(errUnciphered)},
	{"ignores_separation_bit", "5.4.2.6", "answers a challenge whose separation bit is 0", acceptChallenge(errSeparationBit)},
	{"ignores_sqn", "5.4.2.6", "answers a challenge whose sequence number is old", acceptChallenge(errSQN)},
	{"ignores_hash_mme", "5.4.3.3", "does not compare HASH-MME with its own request", ignoreHashMME},
	{"accepts_eia0", "5.4.3.3", "accepts null integrity outside an emergency session", acceptEIA0},
	{"trusts_plain_t3402", "5.3.6", "uses the T3402 of a plain ATTACH REJECT", trust(func(r rejection) bool { return r.t3402 != nil })},
	{"ignores_t3402", "5.3.6", "does not use the T3402 of a protected ATTACH REJECT", ignoreT3402},
	{"trusts_plain_reject", "5.3.7b", "starts no T3247 after a plain reject, and so never comes back", trust(rejection.restricts)},
	{"trusts_plain_authentication_reject", "5.4.2.5", "starts no T3247 after a plain AUTHENTICATION REJECT", trustAuthenticationReject},
	{"accepts_plain_attach_reject_25", "5.5.1.2.5", "gives up its cell after a plain ATTACH REJECT #25", obeyPlainReject(attach)},
	{"trusts_plain_attach_t3346", "5.5.1.2.5", "uses the T3346 of a plain ATTACH REJECT", trustT3346(attach)},
	{"accepts_plain_update_reject_25", "5.5.3.2.5", "gives up its cell after a plain TRACKING AREA UPDATE REJECT #25", obeyPlainReject(update)},
	{"trusts_plain_update_t3346", "5.5.3.2.5", "uses the T3346 of a plain TRACKING AREA UPDATE REJECT", trustT3346(update)},
	{"accepts_plain_service_reject_25", "5.6.1.5", "gives up its cell after a plain SERVICE REJECT #25 or #31", obeyPlainReject(service)},
	{"trusts_plain_service_t3346", "5.6.1.5", "uses the T3346 of a plain SERVICE REJECT", trustT3346(service)},
}

func (d Defect) installIf(u *UE) {
	if slices.Contains(u.cfg.Defects, d.Name) {
		d.wrap(u)
	}
}

// alter changes each admitted message before the UE processes it.
func alter(u *UE, change func(*inbound)) {
	process := u.process
	u.process = func(in inbound) {
		change(&in)
		process(in)
	}
}

// trust makes the UE treat some plain rejects as protected ones.
func trust(which func(rejection) bool) func(*UE) {
	return func(u *UE) {
		alter(u, func(in *inbound) {
			if r, isReject := rejectionOf(*in); isReject && which(r) {
				in.protected = true
			}
		})
	}
}

func trustT3346(p procedure) func(*UE) {
	return trust(func(r rejection) bool { return r.is(p, nas.Congestion) })
}

func trustAuthenticationReject(u *UE) {
	alter(u, func(in *inbound) {
		if _, isReject := in.message.(*nas.AuthenticationReject); isReject {
			in.protected = true
		}
	})
}

func ignoreT3402(u *UE) {
	alter(u, func(in *inbound) {
		if m, isReject := in.message.(*nas.AttachReject); isReject {
			m.T3402 = nil
		}
	})
}

func ignoreHashMME(u *UE) {
	alter(u, func(in *inbound) {
		if m, isCommand := in.message.(*nas.SecurityModeCommand); isCommand {
			m.HashMME = nil
		}
	})
}

func acceptEIA0(u *UE) {
	process := u.process
	u.process = func(in inbound) {
		_, isCommand := in.message.(*nas.SecurityModeCommand)
		if !isCommand || u.emergency {
			process(in)
			return
		}
		u.emergency = true
		process(in)
		u.emergency = false
	}
}
