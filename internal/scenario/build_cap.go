package scenario

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/internal/model"
)

// profileOf checks the settings one by one, so that a mistake points at its key.
func profileOf(r rawProfile) model.Profile {
	p := model.Profile{Report: r.Report.Value, Settings: profile.Settings{
		ETWS: r.ETWS.Value, AllowNationwide: r.AllowNationwide.Value, StripHTML: r.StripHTML.Value, TooLong: r.TooLong.Value,
	}}
	p.Repeat = positiveOr(r.Repeat, 0).Std()
	r.Repeat.Check(p.Validate())
	p.Language = r.Language.Value
	r.Language.Check(p.Validate())
	p.TextSources = distinct(r.TextSources, func(f field[string]) string { return f.Value })
	r.TextSources.Check(p.Validate())
	p.DefaultMessageID = cbs.MessageID(numberOr(r.DefaultMessageID, 1, 65535, 0))
	r.DefaultMessageID.Check(p.Validate())
	return p
}
