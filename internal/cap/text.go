package cap

import (
	"github.com/pwslab/pwslab/internal/cap/profile"

	"cmp"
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
	if text := profile.Compose(w.Text); text != w.Text {
		w.Text = text
		w.because("Its accents were joined with their letters (NFC).")
	}
	return m.encode(w)
}

func (m *mapper) encode(w *Warning) error {
	language := w.Language
	if !profile.ValidLanguage(language) {
		w.because("%s is not a language code, so the language goes out as unspecified.", quote(language))
		language = ""
	}
	if err := m.fit(w, language); err != nil {
		return err
	}
	var err error
	w.DCS, w.Contents, err = profile.Encode(w.MessageID, w.Text, language)
	if errors.Is(err, cbs.ErrTooLong) {
		return fmt.Errorf("%s: %w; %s", w.TextSource, err, shortenHint)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", w.TextSource, err)
	}
	w.Pages = int(w.Contents[0])
	size := cbs.Measure(w.Text, language)
	if size.ForcedAt > 0 {
		w.because("It goes as UCS2 (0x%02X), as GSM 7-bit lacks %q (%U, character %d).", uint8(w.DCS), size.Forced, size.Forced, size.ForcedAt)
	} else {
		w.because("It goes as GSM 7-bit (0x%02X), which holds all of its characters.", uint8(w.DCS))
	}
	switch {
	case w.DCS != size.DCS:
		w.because("Each page names the language, by which handsets filter %d.", w.MessageID)
	case w.MessageID.LocalLanguage() != w.MessageID && w.DCS.Language() == "":
		w.because("Its pages cannot name the language, so handsets cannot filter it by theirs.")
	}
	return nil
}

const shortenHint = "shorten it, or give the network cap: {too_long: shorten}"

// fit does what the settings allow to bring the text within their limits and
// within 15 pages. It refuses a text that stays beyond the former.
func (m *mapper) fit(w *Warning, language string) error {
	if cbs.Measure(w.Text, language).Pages > cbs.MaxPages {
		if text := profile.PlainSpaces(w.Text); text != w.Text {
			w.Text = text
			w.because("Its unusual spaces became ordinary ones, so that it can go as GSM 7-bit.")
		}
	}
	size := cbs.Measure(w.Text, language)
	limit := m.characterLimit(w.TextSource)
	overLimit := limit > 0 && size.Characters > limit
	if m.settings.TooLong != profile.Shorten && overLimit {
		return fmt.Errorf("%s: %w: it has %d characters, and %s allows %d; %s", w.TextSource, cbs.ErrTooLong, size.Characters, m.owner(), limit, shortenHint)
	}
	if m.settings.TooLong != profile.Shorten || !overLimit && size.Pages <= cbs.MaxPages {
		return nil
	}
	w.Text = shorten(w.Text, cmp.Or(limit, mostCharacters), func(text string) bool {
		dcs, _, err := profile.Encode(w.MessageID, text, language)
		wanted, _, _ := profile.Encode(w.MessageID, sampleOf(text), language) // what it would get if there were room
		return !errors.Is(err, cbs.ErrTooLong) && (err != nil || dcs == wanted)
	})
	w.Shortened = true
	w.because("The text was shortened from %d to %d characters: it stops at the last whole word that fits, and %q marks the cut.",
		size.Characters, utf8.RuneCountInString(w.Text), ellipsis)
	return nil
}

// sampleOf returns one character that needs the same alphabet as the text.
func sampleOf(text string) string {
	if size := cbs.Measure(text, ""); size.ForcedAt > 0 {
		return string(size.Forced)
	}
	return "-"
}

// characterLimit returns 0 if the settings have none.
func (m *mapper) characterLimit(source string) int {
	overall, own := m.settings.MaxCharacters, m.settings.SourceLimits[strings.ToLower(source)]
	if overall > 0 && own > 0 {
		return min(overall, own)
	}
	return overall + own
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

// mostCharacters is what 15 pages of GSM 7-bit hold.
const mostCharacters = 93 * cbs.MaxPages

// shorten returns the longest start of text that ends with a whole word and,
// with an ellipsis, fits and has at most limit characters. Scripts without
// spaces are cut between characters.
func shorten(text string, limit int, fits func(string) bool) string {
	const longestWord = 40
	runes := []rune(fmt.Sprintf("%.*s", limit+1, text))
	n := sort.Search(len(runes), func(n int) bool { return n+len(ellipsis) > limit || !fits(string(runes[:n])+ellipsis) }) - 1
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
