package main

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const claimsIntroduction = `# The papers' claims

<!-- "make claims" writes this page from app/internal/generate/claims, by running the models. -->

These are the results that the five papers state of their models, and whether Striate finds them. What they say of
animals, and their derivations, are left out; [each model's page](models.md) lists the misprints.

- **Ours** is the median over seeds 1 to 3, or as many as the row gives, with their range. It is taken at the end of the preset
  named, under the settings after it. "Over" divides by the same seed's run with one more change. To repeat a value, give
  ` + "`striate run`" + ` the preset, ` + "`--set`, `--until` and `--seed`" + `.
- **The range that is asked for** is a tenth either side of the paper's number. Where the paper has only words or a figure,
  it is Striate's reading of them. Only the figures' captions were at hand.
- **Values that a paper does not print** are chosen here, and do not count as a change.

`

// The verdicts, in the order of the summary's columns.
const (
	asPrinted = "Yes"
	changed   = "Yes, with a change"
	inPart    = "In part"
	refuted   = "No"
)

func verdict(c claim, readings []reading) string {
	held := 0
	for _, r := range readings {
		if r.holds() {
			held++
		}
	}
	switch {
	case held == 0:
		return refuted
	case held < len(readings):
		return inPart
	case c.Changed != "":
		return changed
	}
	return asPrinted
}

// explained is a verdict with what the claimFiles has to say of it.
func explained(verdict string, c claim) string {
	change := c.Changed
	if change != "" && verdict != changed {
		change = "*Changed:* " + change
	}
	return strings.Join(strings.Fields("**"+verdict+".** "+c.Remark+" "+change+c.Impossible), " ")
}

func writeClaims() error {
	papers, err := readClaims()
	if err != nil {
		return err
	}
	page, err := claimsPage(papers, trial.read)
	if err != nil {
		return err
	}
	return writeText(filepath.Join("docs", "claims.md"), page)
}

// printClaims runs only the claims whose paper, place or words hold a text, and prints their rows.
func printClaims(text string) error {
	papers, err := readClaims()
	if err != nil {
		return err
	}
	for i, p := range papers {
		papers[i].Claims = slices.DeleteFunc(p.Claims, func(c claim) bool { return !strings.Contains(p.Paper+" "+c.Where+" "+c.Says, text) })
	}
	page, err := claimsPage(slices.DeleteFunc(papers, func(p paper) bool { return len(p.Claims) == 0 }), trial.read)
	fmt.Print(strings.TrimPrefix(page, claimsIntroduction))
	return err
}

func claimsPage(papers []paper, read func(trial) (reading, error)) (string, error) {
	verdicts := []string{asPrinted, changed, inPart, refuted}
	var summary, body markdown
	summary.head(append([]string{"Paper"}, verdicts...)...)
	for _, p := range papers {
		body.WriteString("\n## " + p.Paper + "\n\n" + strings.TrimSpace(p.Summary) + "\n\n")
		body.head("Where", "Claim", "The paper's value", "Ours, and the range asked for", "Reproduces")
		counts := map[string]int{}
		for _, c := range p.Claims {
			var readings []reading
			var lines []string
			for _, t := range c.Tests {
				r, err := read(t)
				if err != nil {
					return "", err
				}
				readings, lines = append(readings, r), append(lines, r.String())
			}
			v := verdict(c, readings)
			counts[v]++
			body.row(c.Where, c.Says, c.Value, strings.Join(lines, "<br>"), explained(v, c))
		}
		cells := []string{p.Paper}
		for _, v := range verdicts {
			cells = append(cells, strconv.Itoa(counts[v]))
		}
		summary.row(cells...)
	}
	return claimsIntroduction + summary.String() + body.String(), nil
}

// subject says what a trial measures.
func (t trial) subject() string {
	text := code(t.Measure) + " of " + code(t.Run)
	if t.Over != "" {
		text += " over " + code(t.Over)
	}
	if t.Percentile != 0 {
		text += fmt.Sprintf(", percentile %g", t.Percentile)
	}
	if t.Seeds != 0 {
		text += fmt.Sprintf(" of %d seeds", t.Seeds)
	}
	return text
}

func (t trial) wanted() string {
	switch {
	case t.Is != "":
		return t.Is
	case t.Max == nil:
		return "at least " + rounded(*t.Min, 4)
	case t.Min == nil:
		return "at most " + rounded(*t.Max, 4)
	}
	return rounded(*t.Min, 4) + " to " + rounded(*t.Max, 4)
}

func (r reading) String() string {
	show := func(v float64) string { return cmp.Or(r.measure.Label(v), rounded(v, 3)) }
	text := "**" + show(r.value()) + "**"
	if low, high := show(r.sorted[0]), show(r.sorted[len(r.sorted)-1]); low != high {
		text += " (" + low + " to " + high + ")"
	}
	mark := "✓"
	if !r.holds() {
		mark = "✗"
	}
	return fmt.Sprintf("%s: %s; %s %s", r.subject(), text, r.wanted(), mark)
}

// rounded writes a number to some significant digits, with all of its whole part and no exponent.
func rounded(v float64, digits int) string {
	if math.Abs(v) >= math.Pow10(digits) {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	short, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return strings.Replace(strconv.FormatFloat(short, 'f', -1, 64), "-", "−", 1)
}
