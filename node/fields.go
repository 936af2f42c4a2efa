package node

import (
	"encoding/hex"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
)

// fields writes each field without reflection: a long run logs millions of events.
var fields = map[string]field{
	"protocol":              text(func(e *Event) Protocol { return e.Protocol }),
	"peer":                  text(func(e *Event) Name { return e.Peer }),
	"message":               text(func(e *Event) string { return e.Message }),
	"cause":                 text(func(e *Event) string { return e.Cause }),
	"warning":               text(func(e *Event) string { return e.Warning }),
	"message_id":            identifier(func(e *Event) cbs.MessageID { return e.MessageID }),
	"serial":                identifier(func(e *Event) cbs.SerialNumber { return e.Serial }),
	"request":               text(func(e *Event) Request { return e.Request }),
	"kind":                  text(func(e *Event) string { return e.Kind }),
	"type":                  text(func(e *Event) string { return e.WarningType }),
	"text":                  text(func(e *Event) string { return e.Text }),
	"language":              text(func(e *Event) string { return e.Language }),
	"reason":                text(func(e *Event) string { return e.Reason }),
	"pool":                  text(func(e *Event) string { return e.Pool }),
	"cells":                 number(func(e *Event) int { return e.Cells }),
	"asked":                 number(func(e *Event) int { return e.Asked }),
	"answered":              number(func(e *Event) int { return e.Answered }),
	"failed":                number(func(e *Event) int { return e.Failed }),
	"cell":                  text(func(e *Event) Name { return e.Cell }),
	"sfn":                   number(func(e *Event) lte.SFN { return e.SFN }),
	"subframe":              number(func(e *Event) lte.SubframeNumber { return e.Subframe }),
	"etws":                  flag(func(e *Event) bool { return e.ETWS }),
	"cmas":                  flag(func(e *Event) bool { return e.CMAS }),
	"sib":                   number(func(e *Event) lte.SIB { return e.SIB }),
	"segment":               number(func(e *Event) int { return e.Segment }),
	"last":                  flag(func(e *Event) bool { return e.Last }),
	"segments":              number(func(e *Event) int { return e.Segments }),
	"repeat_ms":             number(func(e *Event) lte.Duration { return e.Repeat }),
	"broadcasts":            number(func(e *Event) int { return e.Broadcasts }),
	"imsi":                  text(func(e *Event) lte.IMSI { return e.IMSI }),
	"step":                  number(func(e *Event) int { return e.Step }),
	"passed":                flag(func(e *Event) bool { return e.Passed }),
	"enb":                   text(func(e *Event) Name { return e.settings().ENB }),
	"plmn":                  text(func(e *Event) string { return e.settings().PLMN.String() }),
	"tac":                   number(func(e *Event) lte.TAC { return e.settings().TAC }),
	"cell_id":               number(func(e *Event) lte.CellID { return e.settings().CellID }),
	"paging_cycle_ms":       number(func(e *Event) lte.Duration { return e.settings().PagingCycle }),
	"nb":                    text(func(e *Event) string { return e.settings().NB }),
	"duplex":                text(func(e *Event) string { return e.settings().Duplex }),
	"si_window_ms":          number(func(e *Event) lte.Duration { return e.settings().SIWindow }),
	"sib10_period_ms":       number(func(e *Event) lte.Duration { return e.settings().SIB10Period }),
	"sib11_period_ms":       number(func(e *Event) lte.Duration { return e.settings().SIB11Period }),
	"sib12_period_ms":       number(func(e *Event) lte.Duration { return e.settings().SIB12Period }),
	"segment_size":          number(func(e *Event) int { return e.settings().SegmentSize }),
	"primary_paging_cycles": number(func(e *Event) int { return e.settings().PrimaryPagingCycles }),
	"repeat_mode":           text(func(e *Event) string { return e.settings().RepeatMode }),

	"unknown_tacs": list(NumberList, appendNumber, func(e *Event) []lte.TAC { return e.UnknownTACs }),
	"scheduled":    list(NumberList, appendNumber, func(e *Event) []lte.SIB { return e.Scheduled }),
	"failed_enbs":  list(StringList, appendString, func(e *Event) []Name { return e.FailedENBs }),

	"hex": {kind: StringValue, append: func(b []byte, e *Event) []byte {
		return append(hex.AppendEncode(append(b, '"'), e.Bytes), '"')
	}},
}

func (e *Event) settings() *CellSettings {
	if e.CellSettings == nil {
		return &CellSettings{}
	}
	return e.CellSettings
}
