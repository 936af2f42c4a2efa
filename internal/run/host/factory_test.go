package host

import (
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

func TestEveryKindHasOneFactory(t *testing.T) {
	rows := map[node.Role]int{}
	for _, row := range factories {
		rows[row.role]++
	}
	for _, kind := range model.Kinds {
		if rows[kind.Role] != 1 {
			t.Errorf("%s has %d factories", kind.Noun, rows[kind.Role])
		}
	}
}
