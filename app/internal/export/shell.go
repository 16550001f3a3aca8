package export

import (
	"regexp"
	"strings"
)

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// ShellLine joins words so that a POSIX shell passes each on as it is.
func ShellLine(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; !plainWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

var (
	plainOnWindows = regexp.MustCompile(`^[\w+=:./\\-]+$`)
	// beforeQuote finds the backslashes that Windows would take to escape a quotation mark.
	beforeQuote = regexp.MustCompile(`(\\*)("|$)`)
)

// TerminalLine joins words for the usual terminal of a system, which is named as Go names it.
func TerminalLine(system string, words ...string) string {
	if system != "windows" {
		return ShellLine(words...)
	}
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; !plainOnWindows.MatchString(word) { // cmd knows no single quotes
			quoted[i] = `"` + strings.ReplaceAll(beforeQuote.ReplaceAllString(word, "$1$1$2"), `"`, `\"`) + `"`
		}
	}
	return strings.Join(quoted, " ")
}
