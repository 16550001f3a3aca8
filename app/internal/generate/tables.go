package main

import (
	"os"
	"path/filepath"
	"strings"

	"striate/presets"
	"striate/sim"
	"striate/sim/model"
)

// marker starts the generated end of a model's page.
const marker = `<!-- From here on, "make docs" writes this page from the model's declaration. -->`

func pagePath(root string, m *sim.Model) string {
	return filepath.Join(root, "docs", "models", m.Name+".md")
}

func writeTables() error {
	for _, m := range model.All() {
		_, page, err := currentPage(".", m)
		if err != nil {
			return err
		}
		if err := writeText(pagePath(".", m), page); err != nil {
			return err
		}
	}
	return nil
}

// currentPage returns a model's page as it is, and as it should be.
func currentPage(root string, m *sim.Model) (is, should string, err error) {
	file, err := os.ReadFile(pagePath(root, m))
	if err != nil {
		return "", "", err
	}
	all, err := presets.All()
	written, _, _ := strings.Cut(string(file), marker)
	return string(file), strings.TrimSpace(written) + "\n\n" + marker + "\n" + tables(m, all), err
}

func tables(m *sim.Model, all []presets.Preset) string {
	var text markdown
	text.section("Presets", "Preset", "What it shows", "`striate verify` holds it to")
	for _, p := range all {
		if p.Model.Name == m.Name {
			var expected []string
			for _, e := range p.Expect {
				expected = append(expected, strings.Replace(e.String(), e.Measure, code(e.Measure), 1))
			}
			text.row(code(p.Name), p.Summary, strings.Join(expected, "; "))
		}
	}
	text.section("Parameters", "Name", "Symbol", "Default", "Range", "Live", "Meaning")
	for _, p := range m.Params {
		text.row(code(p.Name), p.Symbol, p.Default.String(), p.Allowed(), map[bool]string{true: "restarts", false: "yes"}[p.Restart], p.Help)
	}
	text.section("Views", "Name", "What it shows")
	for _, v := range m.AllViews() {
		if v.Kind != sim.KindHistory {
			text.row(code(v.Name), v.Help)
		}
	}
	text.section("Measures", "Name", "Unit", "Meaning")
	for _, measure := range m.AllMeasures() {
		text.row(code(measure.Name), measure.Unit, measure.Help)
	}
	return text.String()
}
