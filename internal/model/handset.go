package model

import "github.com/pwslab/pwslab/ue"

// SearchList returns what the network's UEs listen to, or nil for everything.
func (n *Network) SearchList() *ue.SearchList {
	h := n.Handsets()
	if h == nil {
		return nil
	}
	return &ue.SearchList{
		AlwaysOn: h.AlwaysOn, DefaultOn: h.DefaultOn, DefaultOff: h.DefaultOff,
		LanguageFiltered: h.LanguageFiltered, Language: h.Language, SecondLanguage: h.SecondLanguage,
	}
}
