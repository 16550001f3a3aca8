package main

import (
	"os"
	"strings"
	"testing"

	"striate/sim"
)

func TestTheClaimsCanBeRunAndIsOnItsPage(t *testing.T) {
	papers, err := readClaims()
	if err != nil || len(papers) != 5 {
		t.Fatalf("read %d papers: %v", len(papers), err)
	}
	file, err := os.ReadFile("../../../docs/claims.md")
	if err != nil {
		t.Fatal(err)
	}
	page := strings.ReplaceAll(string(file), `\|`, "|")
	for _, p := range papers {
		if p.Summary == "" || !strings.Contains(page, strings.TrimSpace(p.Summary)) {
			t.Errorf("the page lacks a summary of %s", p.Paper)
		}
		for _, c := range p.Claims {
			if (len(c.Tests) == 0) == (c.Impossible == "") {
				t.Errorf("%q needs either tests or a reason for having none", c.Says)
			}
			shown := []string{c.Says, c.Value, c.Changed, c.Impossible, c.Remark}
			for _, test := range c.Tests {
				if _, _, err := test.plan(test.Over); err != nil {
					t.Error(err)
				}
				shown = append(shown, test.subject()+":", "; "+test.wanted()+" ")
			}
			for _, text := range shown {
				if !strings.Contains(page, text) {
					t.Errorf("the page lacks %q; run make claims", text)
				}
			}
		}
	}
}

func TestVerdictsFollowTheReadings(t *testing.T) {
	one := 1.0
	above := func(sorted ...float64) reading { return reading{trial: trial{Min: &one}, sorted: sorted} }
	lowest := above(0, 2, 3, 4, 5)
	lowest.Percentile = 20
	named := reading{trial{Is: "bursty"}, sim.Measure{Names: []string{"silent", "bursty"}}, []float64{0, 1, 1}}
	for i, c := range []struct {
		changed  string
		readings []reading
		want     string
	}{
		{"", nil, refuted},
		{"", []reading{above(0, 1, 2), named}, asPrinted},
		{"A sign.", []reading{above(0, 1, 2)}, changed},
		{"A sign.", []reading{above(0, 0.9, 9)}, refuted},
		{"", []reading{above(0, 2, 3, 4, 5), lowest}, inPart},
	} {
		if got := verdict(claim{Changed: c.changed}, c.readings); got != c.want {
			t.Errorf("case %d is %q, want %q", i, got, c.want)
		}
	}
}
