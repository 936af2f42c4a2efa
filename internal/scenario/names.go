package scenario

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// These functions apply the model's rules for names to one value of a file.

// itself is the key of the value that is being checked.
const itself model.Key = ""

// label checks the name of a warning, a pool or a geocode.
func label(v *value) string {
	name, err := model.CheckLabel(itself, v.Scalar("a name"))
	failIf(v, err)
	return name
}

// newName checks the name of a node, a cell, a UE or a fleet.
func newName(v *value) node.Name {
	name, err := model.CheckName(itself, v.Scalar("a name"))
	failIf(v, err)
	return name
}

// resolveName returns the name that a value refers to, which must have one of the roles.
func resolveName(n *model.Network, v *value, roles node.Role) node.Name {
	name, err := n.Resolve(itself, node.Name(v.Scalar("the name of "+model.DescribeRoles(roles))), roles)
	failIf(v, err)
	return name
}

func (l *loader) warningName(v *value) string {
	w, err := l.validator.ResolveWarning(itself, v.Scalar("the name of a warning"))
	failIf(v, err)
	return w.Name
}

func causeName(v *value, protocols []node.Protocol) string {
	name, err := model.CauseName(itself, v.Scalar("a name"), protocols)
	failIf(v, err)
	return name
}

// messageName also returns those of the protocols that have the message.
func messageName(v *value, protocols []node.Protocol) (string, []node.Protocol) {
	name, protocols, err := model.MessageName(itself, v.Scalar("a name"), protocols)
	failIf(v, err)
	return name, protocols
}
