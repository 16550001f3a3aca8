package experiment

import (
	"strings"
	"testing"

	"striate/app/internal/library"
	"striate/sim"
)

var cortexMask, vesselMask = sim.DrawnMask{Param: "draw_cortex"}, sim.DrawnMask{Param: "draw_vessels"}

func openRawExperiment(t *testing.T) *owner {
	t.Helper()
	o := openSmall(t, "coupled-maps")
	entry, err := library.Find("raw-experiment")
	must(t, err)
	o.Open(entry)
	o.now()
	return o
}

func (o *owner) edited() *sim.Frame {
	o.t.Helper()
	return o.until("the edits are applied", func(*sim.Frame) bool { return !o.Editing() })
}

func dab(x, y float64) sim.MaskEdit {
	return sim.MaskEdit{Action: sim.MaskDraw, Width: 4, Path: []sim.Point{{X: x, Y: y}}}
}

func TestQuickEditsAreEachOneStepOfUndoing(t *testing.T) {
	o := openRawExperiment(t)
	o.EditMask(vesselMask, dab(30, 30))
	o.EditMask(vesselMask, dab(40, 40))
	o.SetSpan("response", sim.Span{First: 5, Last: 9})
	if f := o.edited(); f.Params["draw_vessels"] != sim.Text("draw 4 30,30; draw 4 40,40") || f.Params["response"] != sim.Text("5:9") || !o.Unsaved() {
		t.Fatalf("the run has %v", f.Params)
	}
	for _, want := range []string{"draw 4 30,30; draw 4 40,40", "draw 4 30,30", ""} {
		o.Undo()
		if f := o.now(); f.Params["draw_vessels"] != sim.Text(want) || f.Params["response"] != sim.Text("6:10") {
			t.Errorf("an undo gives the vessels %q and the response %s, want %q", f.Params["draw_vessels"], f.Params["response"], want)
		}
	}
	if o.Unsaved() || o.failures != nil {
		t.Errorf("at the start again there is unsaved work, or the failures %v", o.failures)
	}
}

func TestAnEditThatFailsIsTakenBackAndTheOthersStay(t *testing.T) {
	o := openRawExperiment(t)
	steps := len(o.history.undo)
	o.EditMask(vesselMask, dab(30, 30))
	o.EditMask(cortexMask, sim.MaskEdit{Action: sim.MaskInvert})
	o.EditMask(vesselMask, dab(40, 40))
	f := o.edited()
	if len(o.failures) != 1 || !strings.Contains(o.failures[0].Error(), "would leave no cortex") {
		t.Errorf("the user is told %v", o.failures)
	}
	if f.Params["draw_cortex"] != sim.Text("") || f.Params["draw_vessels"] != sim.Text("draw 4 30,30; draw 4 40,40") || o.Status() == Stopped {
		t.Errorf("the run has %v", f.Params)
	}
	if len(o.history.undo) != steps+2 {
		t.Errorf("two good edits made %d steps of undoing", len(o.history.undo)-steps)
	}

	o.Undo()
	o.now()
	o.EditMask(cortexMask, sim.MaskEdit{Action: sim.MaskInvert})
	o.edited()
	o.Redo()
	if got := o.now().Params["draw_vessels"]; got != f.Params["draw_vessels"] {
		t.Errorf("after a failed edit, redo gives %q", got)
	}
}

func TestWaitingEditsDoNotReachAnotherScenario(t *testing.T) {
	o := openRawExperiment(t)
	o.EditMask(vesselMask, dab(30, 30))
	o.EditMask(vesselMask, dab(40, 40))
	o.Open(o.Opened())
	if got := o.edited().Params["draw_vessels"]; got != sim.Text("") {
		t.Errorf("it has the vessels %q", got)
	}
}

func TestASavedScenarioRepeatsTheDrawnAnalysis(t *testing.T) {
	o := openRawExperiment(t)
	whole := o.now().Measure("pinwheels")
	o.EditMask(cortexMask, sim.MaskEdit{Action: sim.MaskOutline, Path: []sim.Point{{X: 10, Y: 10}, {X: 110, Y: 12}, {X: 100, Y: 105}, {X: 15, Y: 100}}})
	o.EditMask(vesselMask, sim.MaskEdit{Action: sim.MaskThreshold, Percent: 4})
	o.SetSpan("baseline", sim.Span{First: 1, Last: 2})
	want := o.edited()
	entry, err := library.Read(o.saveAs("analysis.toml", Capture.Scenario), nil)
	must(t, err)
	run, err := sim.Start(entry.Scenario, 1)
	must(t, err)
	defer run.Close()
	for _, name := range []string{"pinwheels", "column_spacing", "angle_error"} {
		if got := run.Frame().Measure(name); got != want.Measure(name) {
			t.Errorf("%s is %v from the file, and was %v", name, got, want.Measure(name))
		}
	}
	if want.Measure("pinwheels") >= whole || o.Unsaved() {
		t.Errorf("the masks left %v of %v pinwheels, or the work is still unsaved", want.Measure("pinwheels"), whole)
	}
}
