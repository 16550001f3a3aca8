package export

import "testing"

func TestWordsAreQuotedForEachSystemsTerminal(t *testing.T) {
	words := []string{"--set", `file=C:\my maps\`, `set = { kernel = "wide" }`, "0.5,0.5,2"}
	for system, want := range map[string]string{
		"darwin":  `--set 'file=C:\my maps\' 'set = { kernel = "wide" }' 0.5,0.5,2`,
		"windows": `--set "file=C:\my maps\\" "set = { kernel = \"wide\" }" "0.5,0.5,2"`,
	} {
		if got := TerminalLine(system, words...); got != want {
			t.Errorf("on %s the line is %s, want %s", system, got, want)
		}
	}
}
