package scenario

import (
	"reflect"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/node"
)

// rawTolerance is the key that every kind of node has for its peers' faults.
type rawTolerance struct {
	Tolerate several[model.Tolerated] `key:"tolerate" doc:"Faults in its peers' messages that it logs and then bears with. Default none."`
}

func (r rawTolerance) faults() (set node.Tolerance) {
	for _, item := range r.Tolerate.Value {
		set |= item.Value.Faults()
	}
	return set
}

// orNone is a value, or the word "none".
type orNone[T any] struct {
	none  bool
	value field[T]
}

func (o *orNone[T]) ReadYAML(n *value) {
	o.none = n.Kind == yamltree.Scalar && n.Is("none")
	if !o.none {
		o.value.ReadYAML(n)
	}
}

func (*orNone[T]) unlessNone() reflect.Type { return reflect.TypeFor[T]() }
