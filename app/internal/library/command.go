package library

import (
	"fmt"
	"slices"
	"strings"

	"striate/presets"
	"striate/sim"
)

// Command gives the arguments of a "striate run" that equals a scenario. It starts from the
// preset of a name if that can be done, and otherwise from the model.
func Command(s *sim.Scenario, name string) []string {
	base := presets.Preset{Name: s.Model.Name, Scenario: sim.NewScenario(s.Model)}
	planned := slices.DeleteFunc(slices.Clone(s.Events), func(e sim.Event) bool { return e.Recorded })
	sameEvent := func(a, b sim.Event) bool { return a.Text() == b.Text() }
	all, _ := presets.All() // with none, the model serves
	for _, p := range all {
		switch {
		case p.Name == name && p.Model.Name == s.Model.Name && slices.EqualFunc(p.Events, planned, sameEvent):
			base = p
		case p.Name == base.Name && base.Title == s.Model.Title && len(p.Events) == 0: // it hides the model's name
			base = p
		}
	}
	words := []string{"run", base.Name}
	for _, p := range s.Model.Params {
		if v := s.Params[p.Name]; v != base.Params[p.Name] {
			words = append(words, "--set", p.Name+"="+v.String())
		}
	}
	for _, e := range s.Events {
		if e.Recorded || base.Events == nil {
			words = append(words, "--event", e.Text())
		}
	}
	if s.Seed != base.Seed {
		words = append(words, "--seed", fmt.Sprint(s.Seed))
	}
	words = append(words, "--until", sim.Number(s.Until).String())
	if !slices.Equal(s.Views, base.Views) && len(s.Views) > 0 {
		words = append(words, "--view", strings.Join(s.Views, ","))
	}
	if t := s.Track; t != base.Track {
		words = append(words, "--track", fmt.Sprintf("%v,%v,%v,%v", t[0].X, t[0].Y, t[1].X, t[1].Y))
	}
	if z := s.Zoom; z != base.Zoom {
		words = append(words, "--zoom", fmt.Sprintf("%v,%v,%v", z.Middle.X, z.Middle.Y, z.Factor))
	}
	return words
}
