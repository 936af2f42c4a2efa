package cap

import (
	"github.com/pwslab/pwslab/internal/cap/profile"

	"errors"
	"fmt"
	"html"
	"regexp"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pwslab/pwslab/cbs"
)

// Only real HTML tags count, so that "<5 m" and "<unknown>" stay.
var (
	breakTag  = regexp.MustCompile(`(?i)[ \t]*(<br\s*/?>|</(p|div|li|tr|h[1-6])>)[ \t]*\n?`)
	inlineTag = regexp.MustCompile(`(?i)</?(a|b|i|u|p|em|strong|span|font|div|ul|ol|li|table|tr|td|h[1-6])(\s[^<>]*)?/?>`)
)

// word chooses the text and encodes it.
func (m *mapper) word(w *Warning, info Info) error {
	sources := m.settings.TextSources
	if len(sources) == 0 {
		sources = profile.DefaultTextSources()
	}
	i := slices.IndexFunc(sources, func(source string) bool { return textOf(info, source) != "" })
	if i < 0 {
		return fmt.Errorf("%w: the info has none of %s", ErrNoText, strings.Join(sources, ", "))
	}
	w.TextSource, w.Text = sources[i], textOf(info, sources[i])
	w.because("The text is from %s, the first text source that the info has.", w.TextSource)
	m.handleMarkup(w)

	language := w.Language
	if !profile.ValidLanguage(language) {
		w.because("%s is not a language code, so the language goes out as unspecified.", quote(language))
		language = ""
	}
	var err error
	w.DCS, w.Contents, err = cbs.Encode(w.Text, language)
	if errors.Is(err, cbs.ErrTooLong) {
		if m.settings.TooLong != profile.Shorten {
			return fmt.Errorf("%s: %w; shorten it, or set the network to shorten texts", w.TextSource, err)
		}
		whole := utf8.RuneCountInString(w.Text)
		w.Text, w.Shortened = shorten(w.Text), true
		w.because("The text was shortened from %d to %d characters: it stops at the last whole word that fits in %d pages, and %q marks the cut.",
			whole, utf8.RuneCountInString(w.Text), cbs.MaxPages, ellipsis)
		w.DCS, w.Contents, err = cbs.Encode(w.Text, language)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", w.TextSource, err)
	}
	size := cbs.Measure(w.Text, language)
	w.Pages = size.Pages
	if size.ForcedAt > 0 {
		w.because("It goes as UCS2 (0x%02X), as GSM 7-bit lacks %q (%U, character %d).", uint8(w.DCS), size.Forced, size.Forced, size.ForcedAt)
	} else {
		w.because("It goes as GSM 7-bit (0x%02X), which holds all of its characters.", uint8(w.DCS))
	}
	if slices.ContainsFunc(info.Parameters, func(p NamedValue) bool { return strings.EqualFold(p.String(), "BLOCKCHANNEL=CMAS") }) {
		w.because("It has BLOCKCHANNEL=CMAS, on which a US gateway would hold it back; that is not applied here.")
	}
	return nil
}

func textOf(info Info, source string) string {
	switch strings.ToLower(source) {
	case "description":
		return info.Description
	case "instruction":
		return info.Instruction
	case "headline":
		return info.Headline
	case "event":
		return info.Event
	}
	for _, p := range info.Parameters {
		if strings.EqualFold(p.Name, source) {
			return p.Value
		}
	}
	return ""
}

func (m *mapper) handleMarkup(w *Warning) {
	switch {
	case !breakTag.MatchString(w.Text) && !inlineTag.MatchString(w.Text):
	case m.settings.StripHTML:
		w.Text = strings.TrimSpace(html.UnescapeString(inlineTag.ReplaceAllString(breakTag.ReplaceAllString(w.Text, "\n"), "")))
		w.because("HTML tags were removed from it, and line breaks kept.")
	default:
		w.because("It holds HTML tags, which handsets show as they are; the network can be set to strip them.")
	}
}

// ellipsis is three full stops, as "…" would force UCS2.
const ellipsis = "..."

// shorten returns the longest start of text that fits with an ellipsis and ends
// with a whole word. Scripts without spaces are cut between characters.
func shorten(text string) string {
	const mostCharacters, longestWord = 93 * cbs.MaxPages, 40
	runes := []rune(fmt.Sprintf("%.*s", mostCharacters+1, text))
	n := sort.Search(len(runes), func(n int) bool { return cbs.Measure(string(runes[:n])+ellipsis, "").Pages > cbs.MaxPages }) - 1
	for cut := n; cut > max(0, n-longestWord); cut-- {
		if unicode.IsSpace(runes[cut]) {
			return strings.TrimRightFunc(string(runes[:cut]), unicode.IsSpace) + ellipsis
		}
	}
	for n > 1 && unicode.IsMark(runes[n]) {
		n--
	}
	return string(runes[:n]) + ellipsis
}
