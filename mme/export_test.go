package mme

import "github.com/pwslab/pwslab/nas"

// Revise lets a test make the choices that are an operator's.
func (m *MME) Revise(revise func(nas.Message)) { m.revise = revise }
