package orders

import (
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/cap"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
)

// Order is the warning that one info makes, with the reasons for its values.
type Order struct {
	*model.Warning

	Pages      int
	TextSource string // the element or parameter
	Shortened  bool
	Expires    time.Time     // zero if the info does not say
	Cells      []*model.Cell // nil without a network
	Nationwide bool
	Why        []string // a sentence for each choice

	message messageKey
	info    cap.Warning
}

func newOrder(w cap.Warning, message messageKey) Order {
	return Order{
		Warning: &model.Warning{
			Warning: cbc.Warning{
				Name: w.Name, Source: message.source, Test: message.test, MessageID: w.MessageID, Type: w.Type, Concurrent: w.Type == nil,
				DCS: w.DCS, Contents: w.Contents,
				Repeat: lte.DurationOf(w.Period), Broadcasts: w.Broadcasts, Delay: lte.DurationOf(w.Delay),
			},
			Text: w.Text, Language: w.Language, Shapes: w.Area,
		},
		Pages: w.Pages, TextSource: w.TextSource, Shortened: w.Shortened, Expires: w.Expires, Why: w.Why,
		message: message, info: w,
	}
}

// place chooses the cells. Its error is a refusal.
func (o *Order) place(w cap.Warning, net *model.Network) error {
	coverage := cap.Coverage{Index: net.Index(), Geocodes: map[string][]int{}}
	for _, code := range w.Geocodes {
		for _, key := range []string{code.String(), code.Value} {
			switch region, ok := net.Geocodes[key]; {
			case !ok || coverage.Geocodes[key] != nil:
			case region.Everywhere(): // it lists no cell, which here means nowhere
				coverage.Geocodes[key] = []int{}
			default:
				coverage.Geocodes[key] = net.Positions(region.Area)
			}
		}
	}
	chosen, err := coverage.Choose(w, net.CAP)
	if err != nil {
		return err
	}
	o.Report, o.Coordinates, o.Why = net.CAP.Report, chosen.Coordinates, slices.Concat(o.Why, chosen.Why)
	all := net.Cells()
	o.Nationwide = chosen.Everywhere
	if o.Nationwide {
		o.Cells = all
	}
	for _, i := range chosen.Cells {
		o.Cells, o.Area.Cells = append(o.Cells, all[i]), append(o.Area.Cells, all[i].ECGI)
	}
	return nil
}
