package scenario

import (
	"errors"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/subscribers"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/lte"
)

// addSubscribers reads the HSS's file. A UE that is in it, and has no sim of its own, gets its keys from there.
func (l *loader) addSubscribers(f field[string]) {
	if !f.Given() {
		return
	}
	relative, data := l.read(f.Node, "file of subscribers")
	list, notes, err := subscribers.Read(l.display(relative), data)
	if wrong, ok := errors.AsType[*sheet.Error](err); ok {
		yamltree.FailAt(model.Position{File: wrong.File, Line: wrong.Line, Column: wrong.Column}, "%v", wrong.Err)
	}
	f.Check(err)
	for _, note := range notes {
		l.notice(f.Node, "%s", note)
	}
	l.net.Subscribers = list
	rows := make(map[lte.IMSI]int, len(list))
	for i := range list {
		rows[list[i].IMSI] = i
	}
	for i := range l.net.UEs {
		u := &l.net.UEs[i]
		if row, listed := rows[u.IMSI]; listed && u.SIM == nil {
			u.SIM = &model.SIM{Credentials: list[row].Credentials, SQN: list[row].SQN}
		}
	}
}
