package cap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/language"
)

// localLanguage returns the language that goes out under the identifiers that
// every handset shows. Unless the network fixes it, the alert has an info in it.
func (m *mapper) localLanguage() string {
	if m.settings.Language != "" {
		return m.settings.Language
	}
	for _, preferred := range m.settings.LocalLanguages {
		for _, info := range m.alert.Infos {
			if sameLanguage(languageOf(info), preferred) {
				return languageOf(info)
			}
		}
	}
	return languageOf(m.alert.Infos[0])
}

// checkLanguage gives a warning in an additional language its identifier. Its error is a refusal.
func (m *mapper) checkLanguage(w *Warning) error {
	w.Additional = !sameLanguage(w.Language, m.local)
	if !w.Additional {
		return nil
	}
	allowed := m.settings.AdditionalLanguages
	if len(allowed) > 0 && !slices.ContainsFunc(allowed, func(tag string) bool { return sameLanguage(tag, w.Language) }) {
		return fmt.Errorf("%w: it is in %s, and beside %s %s sends only %s", ErrNotBroadcast, quote(w.Language), quote(m.local), m.owner(), strings.Join(allowed, ", "))
	}
	if twin, ok := w.MessageID.AdditionalLanguage(); ok && twin != w.MessageID {
		w.MessageID = twin
		w.because("It becomes %d, as %s is an additional language beside %s.", twin, quote(w.Language), quote(m.local))
	}
	return nil
}

// languageOf applies CAP's default (CAP 1.2, 3.2.2).
func languageOf(info Info) string { return cmp.Or(info.Language, "en-US") }

// sameLanguage takes "en-GB", "EN_us" and "eng" for one language.
func sameLanguage(a, b string) bool { return baseLanguage(a) == baseLanguage(b) }

func baseLanguage(tag string) string {
	code, _, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(tag), "_", "-"), "-")
	if base, err := language.ParseBase(code); err == nil {
		return base.String()
	}
	return code
}
