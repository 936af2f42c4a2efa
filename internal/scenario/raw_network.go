package scenario

import (
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/lte"
)

// The raw structs hold the keys that only files have, each value with its place
// in the file. The loader decodes into them and into the model's specs, and the
// JSON Schema is made from both.

type rawNetwork struct {
	PLMN         field[plmn]                    `key:"plmn" doc:"MCC-MNC. Default 001-01."`
	SetupTimeout field[duration]                `key:"setup_timeout" doc:"How long the links may take to come up. Default 30s."`
	Radio        field[rawRadio]                `key:"radio" doc:"Defaults for every eNB."`
	CBC          orNone[rawCBC]                 `key:"cbc" doc:"The CBC named cbc, or none for a network without a CBC."`
	CBCs         []field[rawNamedCBC]           `key:"cbcs" doc:"Further CBCs."`
	MMEs         []field[rawMME]                `key:"mmes"`
	ENBs         []field[rawENB]                `key:"enbs"`
	UEs          []field[rawUE]                 `key:"ues"`
	Fleets       []field[rawFleet]              `key:"fleets" doc:"Many eNBs, cells and UEs at once."`
	CellPlan     field[brief[rawPlan]]          `key:"cell_plan" doc:"A CSV file with one cell a row."`
	Subscribers  field[string]                  `key:"subscribers" doc:"A CSV file of further subscribers, with the columns imsi, k and opc."`
	Profile      field[string]                  `key:"profile" doc:"A country's code, such as us or de, or the path of a profile's file. It sets how CAP is mapped and what handsets listen to."`
	CAP          rawProfile                     `key:"cap" doc:"How CAP messages become warnings. These keys outrank the profile's."`
	Geocodes     yamltree.Named[model.AreaSpec] `key:"geocodes" doc:"The area of each geocode that CAP messages use."`
	GeocodeFiles several[rawGeocodeFile]        `key:"geocode_files" doc:"GeoJSON files in which each feature is the area of a geocode."`
}

type rawEndpoint struct {
	Address   several[string]  `key:"address" doc:"The host at which it is reached in live use; several for multihoming."`
	Bind      several[string]  `key:"bind" doc:"The local addresses that it uses."`
	Transport field[transport] `key:"transport" doc:"How it speaks SCTP."`
	UDPPort   field[number]    `key:"udp_port" doc:"For the udp transport. Default 9899."`
	Control   field[string]    `key:"control" doc:"host:port of its control API."`
	External  field[bool]      `key:"external" doc:"Real equipment: talked to, not started."`
}

type rawCBC struct {
	ResponseTimeout field[duration] `key:"response_timeout" doc:"How long it waits for an MME. Default 5s."`
	RetryInterval   field[duration] `key:"retry_interval" doc:"How often it repeats a request to unconfirmed cells. Default 30s."`
	AuditInterval   field[duration] `key:"audit_interval" doc:"How often it repeats live warnings with report to every cell. Default never."`
	TriggerInterval field[duration] `key:"trigger_interval" doc:"How often it sends a geo-fencing trigger while a warning with coordinates is live. Default: as the profile says, or never."`
	NameCells       field[bool]     `key:"name_cells" doc:"List cells even where they make up whole tracking areas."`
	MNCOrder        field[mncOrder] `key:"mnc_order" doc:"How it orders a three-digit MNC in SBc-AP. Default s1ap."`
	SNMP            field[rawSNMP]  `key:"snmp" doc:"Where alarms go as traps."`
	rawTolerance
	rawEndpoint
}

type rawNamedCBC struct {
	Name field[string] `key:"name" jsonschema:"required"`
	rawCBC
}

type rawSNMP struct {
	Target    field[string] `key:"target" jsonschema:"required" doc:"host or host:port. Default port 162."`
	Community field[string] `key:"community" doc:"Default public."`
}

type rawMME struct {
	Name         field[string]   `key:"name" jsonschema:"required"`
	Pool         field[string]   `key:"pool" doc:"Default: a pool of its own."`
	PLMNs        several[plmn]   `key:"plmns" doc:"The PLMNs that it serves. Default: the network's."`
	GroupID      field[uint16]   `key:"group_id" doc:"Default: the number of its pool."`
	Code         field[uint8]    `key:"code" doc:"Default: its number in the pool."`
	Capacity     field[uint8]    `key:"capacity" doc:"Relative MME Capacity. Default 255."`
	TraceTimeout field[duration] `key:"trace_timeout" doc:"How long the delivery trace waits for an eNB. Default 5s."`
	TimeToWait   field[duration] `key:"time_to_wait" doc:"Sent in an S1 Setup Failure: 1s, 2s, 5s, 10s (the default), 20s or 60s."`
	S1Port       field[number]   `key:"s1_port" doc:"Default 36412."`
	SBcPort      orNone[number]  `key:"sbc_port" doc:"Default 29168. With none it has no SBc-AP, and no CBC dials it."`
	MNCOrder     field[mncOrder] `key:"mnc_order" doc:"How it orders a three-digit MNC in SBc-AP. Default s1ap."`
	Security     rawSecurity     `key:"security" doc:"The algorithms that protect NAS."`
	rawTolerance
	rawEndpoint
}

type rawENB struct {
	Name   field[string]    `key:"name" jsonschema:"required"`
	ID     field[number]    `key:"id" doc:"Allocated when left out."`
	IDType field[idType]    `key:"id_type" doc:"Default macro."`
	PLMN   field[plmn]      `key:"plmn" doc:"Default: the network's."`
	MMEs   several[string]  `key:"mmes" doc:"The MMEs or pools that it joins. Default: all."`
	Radio  field[rawRadio]  `key:"radio"`
	Cells  []field[rawCell] `key:"cells"`
	rawTolerance
	rawEndpoint
}

type rawCell struct {
	Name   field[string]    `key:"name" jsonschema:"required"`
	ID     field[number]    `key:"id" doc:"Within the eNB. Allocated when left out."`
	TAC    field[uint16]    `key:"tac" doc:"Default 1."`
	EAI    several[lte.EAI] `key:"eai" doc:"Its emergency areas."`
	At     field[geo.Point] `key:"at" doc:"[latitude, longitude]"`
	Radius field[metres]    `key:"radius" doc:"Of its coverage, in metres. Default 0."`
}

type rawUE struct {
	Name       field[string]         `key:"name" jsonschema:"required"`
	Cell       field[string]         `key:"cell" jsonschema:"required"`
	IMSI       field[imsi]           `key:"imsi" doc:"Allocated when left out."`
	State      field[model.UEState]  `key:"state" doc:"Default idle."`
	Log        field[model.LogLevel] `key:"log" doc:"Default all."`
	At         field[geo.Point]      `key:"at" doc:"[latitude, longitude]. Without it the UE does not know where it is."`
	FixTime    field[duration]       `key:"fix_time" doc:"How long it takes to find its position. Default 0s."`
	Attach     field[bool]           `key:"attach" doc:"It registers with an MME before the steps begin, and after power_on."`
	SIM        field[rawSIM]         `key:"sim" doc:"Its keys. Allocated when left out."`
	Subscribed field[bool]           `key:"subscribed" doc:"With false the HSS does not know it, and its attach is refused."`
	Defects    several[defect]       `key:"defects" doc:"Deliberate departures from TS 24.301, to show that a test can fail."`
	rawHandset
}

type rawFleet struct {
	Name        field[string] `key:"name" jsonschema:"required"`
	ENBs        field[number] `key:"enbs" jsonschema:"required" doc:"How many eNBs."`
	CellsPerENB field[number] `key:"cells_per_enb" doc:"Default 3."`
	ENBsPerTAC  field[number] `key:"enbs_per_tac" doc:"Default 50."`
	Bounds      field[bounds] `key:"bounds" doc:"Two corners, [[lat, lon], [lat, lon]], between which the cells are spread."`
	rawGroup
	rawEndpoint
}

type rawPlan struct {
	File       field[string] `key:"file" jsonschema:"required" doc:"Relative to the file that names it."`
	Radius     field[metres] `key:"radius" doc:"Of the cells whose row gives none. Default 0."`
	Population field[string] `key:"population" doc:"The heading of the column that has each cell's number of UEs. For an empty one ues_per_cell counts."`
	rawGroup
	rawEndpoint
}

// rawGroup holds what a fleet and a cell plan have in common.
type rawGroup struct {
	UEsPerCell field[number]         `key:"ues_per_cell" doc:"Default 0."`
	MMEs       several[string]       `key:"mmes" doc:"The MMEs or pools that the eNBs join. Default: all."`
	Radio      field[rawRadio]       `key:"radio"`
	Log        field[model.LogLevel] `key:"log" doc:"With none, nothing about the members or their links is logged."`
	Attach     field[bool]           `key:"attach" doc:"The UEs register with an MME before the steps begin."`
	Positions  field[bool]           `key:"positions" doc:"The UEs are spread over their cells' coverage, and know where they are."`
	rawTolerance
	rawHandset
}

type rawRadio struct {
	PagingCycle         field[duration]   `key:"paging_cycle" doc:"320ms, 640ms, 1280ms (the default) or 2560ms."`
	NB                  field[nb]         `key:"nb" doc:"Paging occasions in a cycle. Default T."`
	Duplex              field[duplex]     `key:"duplex" doc:"Default fdd."`
	SIWindow            field[duration]   `key:"si_window" doc:"1ms, 2ms, 5ms, 10ms, 15ms, 20ms (the default) or 40ms."`
	SIB10Period         field[duration]   `key:"sib10_period" doc:"80ms, 160ms (the default) and so on to 5120ms."`
	SIB11Period         field[duration]   `key:"sib11_period" doc:"80ms to 5120ms. Default 320ms."`
	SIB12Period         field[duration]   `key:"sib12_period" doc:"80ms to 5120ms. Default 320ms."`
	SegmentSize         field[number]     `key:"segment_size" doc:"Octets of text in one SIB. Default 200."`
	PrimaryPagingCycles field[number]     `key:"primary_paging_cycles" doc:"For how many cycles a primary notification is paged. Default 4."`
	RepeatMode          field[repeatMode] `key:"repeat_mode" doc:"Default continuous."`

	SecondaryPagingCycles field[cyclesOrAlways] `key:"secondary_paging_cycles" after:"primary_paging_cycles" doc:"For how many cycles each round of SIB11 or SIB12 is paged, or always. Default 1."`
	Loss                  field[model.Share]    `key:"loss" doc:"The share of what is sent that each UE misses, such as 0.1 or 10%. Default 0."`
}
