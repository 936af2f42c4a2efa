package node

// Type is the value of an event's "event" field.
type Type string

// Events of the CBC, the MME and the eNB.
const (
	Send          Type = "send"
	Recv          Type = "recv"
	LinkUp        Type = "link_up"
	LinkDown      Type = "link_down"
	ProtocolError Type = "protocol_error" // a received message was faulty (TS 36.413 clause 10)
	Notice        Type = "notice"         // something that an operator should know
	Submitted     Type = "submitted"      // a warning or a stop entered the network here
	Accepted      Type = "accepted"       // the MME took the request; nothing is said about delivery
	Refused       Type = "refused"
	Timeout       Type = "timeout"
	LateResponse  Type = "late_response"
	Undelivered   Type = "undelivered" // no MME of a pool accepted
	Confirmed     Type = "confirmed"   // an area indication reached the CBC
	Interrupted   Type = "interrupted" // cells that should broadcast a warning have failed
	Reload        Type = "reload"      // the CBC sends a warning to restarted cells
	Retry         Type = "retry"       // the CBC repeats a request to unconfirmed cells
	Alarm         Type = "alarm"
	AlarmCleared  Type = "alarm_cleared"
	Trace         Type = "trace"
)

// Events of a cell and of a UE.
const (
	CellConfig     Type = "cell_config"
	BroadcastStart Type = "broadcast_start"
	BroadcastEnd   Type = "broadcast_end"
	Camped         Type = "camped"   // the UE is in a cell from now on
	Detached       Type = "detached" // the UE is off or has lost its cell
	Paging         Type = "paging"
	SIB1           Type = "sib1"
	SIB10          Type = "sib10"
	SIB11          Type = "sib11"
	SIB12          Type = "sib12"
	Alert          Type = "alert"
	Duplicate      Type = "duplicate"
	Suppressed     Type = "suppressed" // a new warning that the UE does not show
)

// Events of a UE that attaches. An MME logs the first two as well, with the UE as their peer.
const (
	NASSend  Type = "nas_send"
	NASRecv  Type = "nas_recv"
	EMMState Type = "emm_state"
	RRCSend  Type = "rrc_send"
	RRCRecv  Type = "rrc_recv"
	RRCState Type = "rrc_state"
)

// Events of the lab. The first three carry the name of the node that they happened to.
const (
	Fault   Type = "fault"
	Heal    Type = "heal"
	Restart Type = "restart"
	Step    Type = "step"
	Verdict Type = "verdict"
	RunEnd  Type = "run_end"
)

// Role is a set of kinds of node.
type Role uint8

// The kinds of node.
const (
	RoleCBC Role = 1 << iota
	RoleMME
	RoleENB
	RoleCell
	RoleUE
	RoleLab

	network = RoleCBC | RoleMME | RoleENB
)

// Lists of fields that several types share.
const (
	message  = "protocol peer message message_id? serial? cause? stream? hex"
	response = "peer? message_id? serial? request? warning? cause? unknown_tacs? reason?"
	nas      = "peer? message cause? reason? plain? hex"
	radio    = " cell sfn subframe hex"
	segment  = "message_id serial segment last" + radio
)

// eventTable defines each type of event: who logs it, and its fields in the
// order written. A field goes by its JSON tag in [Event]. One marked "?" is left
// out when it is empty.
var eventTable = []struct {
	typ    Type
	roles  Role
	fields string
}{
	{Send, network, message},
	{Recv, network, message + " ppid?"},
	{LinkUp, network, "protocol peer"},
	{LinkDown, network, "protocol peer reason?"},
	{ProtocolError, network, "protocol peer reason"},
	{Notice, network | RoleCell | RoleUE | RoleLab, "peer? message_id? serial? reason"},
	{Submitted, RoleCBC | RoleMME, "request warning message_id serial type? language? text?"},
	{Accepted, RoleCBC, response},
	{Refused, RoleCBC, response},
	{Timeout, RoleCBC, response},
	{LateResponse, RoleCBC, response},
	{Undelivered, RoleCBC, "pool message_id serial request warning reason"},
	{Confirmed, RoleCBC, "peer message_id serial request warning cells failed failed_enbs?"},
	{Interrupted, RoleCBC, "peer message_id serial warning cells"},
	{Reload, RoleCBC, "peer message_id serial warning cells broadcasts"},
	{Retry, RoleCBC, "pool message_id serial request warning cells"},
	{Alarm, RoleCBC, "kind peer cell? reason?"},
	{AlarmCleared, RoleCBC, "kind peer cell?"},
	{Trace, RoleMME, "message_id serial request asked answered failed failed_enbs omc_id?"},
	{CellConfig, RoleCell, "enb plmn tac cell_id paging_cycle_ms nb duplex si_window_ms sib10_period_ms " +
		"sib11_period_ms sib12_period_ms segment_size primary_paging_cycles repeat_mode secondary_paging_cycles? loss?"},
	{BroadcastStart, RoleCell, "sib message_id serial segments repeat_ms broadcasts"},
	{BroadcastEnd, RoleCell, "sib message_id serial broadcasts reason"},
	{Camped, RoleUE, "cell imsi reason"},
	{Detached, RoleUE, "reason"},
	{Paging, RoleUE, "etws cmas" + radio},
	{SIB1, RoleUE, "scheduled" + radio},
	{SIB10, RoleUE, "message_id serial type" + radio},
	{SIB11, RoleUE, segment},
	{SIB12, RoleUE, segment},
	{Alert, RoleUE, "kind message_id serial type? language? text? reason? cell? warning? delay_ms?"},
	{Duplicate, RoleUE, "kind message_id serial"},
	{Suppressed, RoleUE, "kind message_id serial reason"},
	{NASSend, RoleUE | RoleMME, nas},
	{NASRecv, RoleUE | RoleMME, nas},
	{EMMState, RoleUE, "state substate? reason?"},
	{RRCSend, RoleUE, "protocol message cause? cell hex"},
	{RRCRecv, RoleUE, "protocol message cause? cell hex"},
	{RRCState, RoleUE, "state cell reason?"},
	{Fault, network | RoleCell | RoleUE, "kind peer?"},
	{Heal, network | RoleCell | RoleUE, "peer?"},
	{Restart, network | RoleUE, ""},
	{Step, RoleLab, "step text"},
	{Verdict, RoleLab, "step passed text reason?"},
	{RunEnd, RoleLab, "passed reason?"},
}
