package live

import (
	"testing"

	"github.com/pwslab/pwslab/internal/model"
)

func TestEveryProtocolHasAnAcceptor(t *testing.T) {
	for _, p := range model.Protocols {
		if acceptors[p.Name] == nil {
			t.Errorf("%s has no acceptor", p.Title)
		}
	}
}
