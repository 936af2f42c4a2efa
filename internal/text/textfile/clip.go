package textfile

import "strconv"

// Clip keeps the first most characters of a text, and appends mark if there were more.
func Clip(text string, most int, mark string) string {
	count := 0
	for offset := range text {
		if count == most {
			return text[:offset] + mark
		}
		count++
	}
	return text
}

// Excerpt shortens a user's text to what an error message shows of it.
func Excerpt(text string) string { return Clip(text, 60, "...") }

// Quote puts an [Excerpt] in quotes.
func Quote(text string) string { return strconv.Quote(Excerpt(text)) }
