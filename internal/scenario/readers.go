package scenario

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/node"
)

// The model knows no YAML, so the forms in which its types may be written are given here.
func init() {
	yamltree.Register(readDuration)
	yamltree.Register(readEAI)
	yamltree.Register(readOctets)
	yamltree.Register(readShare)
	yamltree.Register(readPoint)
	yamltree.Register(readPolygon)
	yamltree.Register(readCircle)
	yamltree.Register(readGeoJSON)
	yamltree.Register(readTarget)
	yamltree.Register(func(n *value) model.Message { return x697Value{n} })
	registerShortForm(func(name string) model.WarnSpec { return model.WarnSpec{Warning: name} })
	registerShortForm(func(name string) model.KillSpec { return model.KillSpec{Warning: &name} })
	registerShortForm(func(file string) model.CAPSpec { return model.CAPSpec{File: file} })
	registerShortForm(func(ue string) model.ConnectSpec { return model.ConnectSpec{UE: node.Name(ue)} })
	registerShortForm(func(ue string) model.ReleaseSpec { return model.ReleaseSpec{UE: node.Name(ue)} })
	registerShortForm(func(ue string) model.PageSpec { return model.PageSpec{UE: node.Name(ue)} })
	registerShortForm(func(ue string) model.DetachSpec { return model.DetachSpec{UE: node.Name(ue)} })
	registerShortForm(func(ue string) model.AtMME { return model.AtMME{UE: node.Name(ue)} })
	registerShortForm(func(ue string) model.HoldSpec { return model.HoldSpec{AtMME: model.AtMME{UE: node.Name(ue)}} })
	registerShortForm(func(ue string) model.ResumeSpec { return model.ResumeSpec{AtMME: model.AtMME{UE: node.Name(ue)}} })
	yamltree.Register(readNASFields)
}

const shortOrLong = "a name, or keys with values"

// registerShortForm lets a spec also be written as only the value of its main key.
func registerShortForm[T any](short func(string) T) {
	yamltree.Register(func(n *value) (spec T) {
		if n.Kind != yamltree.Mapping {
			return short(n.Scalar(shortOrLong))
		}
		yamltree.DecodeKeys(n, &spec)
		return spec
	})
}

// readTarget reads keys, or only a name, or only the two ends of a link.
func readTarget(n *value) (t model.TargetSpec) {
	switch n.Kind {
	case yamltree.Mapping:
		yamltree.DecodeKeys(n, &t)
	case yamltree.Sequence:
		t.Link = read[[]node.Name](n)
	default:
		t.Node = new(read[node.Name](n))
	}
	return t
}
