package sweep_test

import (
	"math"
	"slices"
	"testing"

	"striate/sim"
	"striate/sim/model"
	"striate/sim/sweep"
)

func plan(t *testing.T, seeds int, axes ...string) *sweep.Plan {
	t.Helper()
	m, err := sim.FindModel(model.All(), "landau")
	if err != nil {
		t.Fatal(err)
	}
	s := sim.NewScenario(m)
	s.Sweep = sim.Sweep{Seeds: seeds, Measures: []string{"od_period"}}
	for _, text := range axes {
		v, err := m.Vary(text)
		if err != nil {
			t.Fatal(err)
		}
		s.Sweep.Vary = append(s.Sweep.Vary, v)
	}
	p, err := sweep.NewPlan(s)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestValuesAreAsAPersonWouldWriteThem(t *testing.T) {
	for text, want := range map[string][]string{
		"bias=-0.3:0.3:7": {"-0.3", "-0.2", "-0.1", "0", "0.1", "0.2", "0.3"}, "dt=0.001:0.1:3:log": {"0.001", "0.01", "0.1"},
		"size=10:12:9": {"10", "11", "12"}, "Kernel=WIDE, shell": {"wide", "shell"}, "bias=2:1:2": {"2", "1"},
	} {
		if got := plan(t, 1, text).Axes()[0].Values; !slices.EqualFunc(got, want, func(v sim.Value, s string) bool { return v.String() == s }) {
			t.Errorf("%s gives %v", text, got)
		}
	}
}

func TestTheGridFillsFromCoarseToFine(t *testing.T) {
	p := plan(t, 2, "bias=0:4:5", "linear=0:1:5")
	order, summary := slices.Collect(p.Order()), p.NewSummary()
	if all := slices.Sorted(slices.Values(order)); len(slices.Compact(all)) != 50 || !slices.Equal(order[:4], []int{0, 8, 40, 48}) {
		t.Fatalf("the order is %v", order)
	}
	add := func(runs []int) *sim.Diagram {
		for _, run := range runs {
			s := p.Run(run)
			summary.Add(sweep.Result{Run: run, Status: sweep.Finished, Measures: map[string]float64{"od_period": s.Params.Float("bias") + float64(s.Seed)}})
		}
		return summary.Diagram(p.Measures[0]).(*sim.Diagram)
	}
	if early := add(order[:9]).Cells[3]; !early.Pending || early.Value != 3 {
		t.Errorf("a cell that is to come shows %+v, not its coarser neighbour's 2 + 1", early)
	}
	if late := add(order[9:]).Cells[3]; late != (sim.Cell{Value: 4.5, Range: sim.Range{Min: 4, Max: 5}}) {
		t.Errorf("a cell of two seeds is %+v", late)
	}
	if at, ok := p.Locate(sim.Values{"bias": sim.Number(2.5), "linear": sim.Number(1)}); !ok || math.Abs(at.X-2.5) > 1e-12 || at.Y != 4 {
		t.Errorf("the place is %v", at)
	}
}
