package sim_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"striate/sim"
	"striate/sim/model"
)

// eyeBands is a small sheet on which the eyes' bands grow.
func eyeBands() *sim.Scenario {
	s, err := sim.ParseScenario([]byte(`
		model = "landau"
		params = { fields = "dominance", size = 64, kernel = "wide", ks = 0.05, kl = -0.025, range = 10 }
	`), model.All())
	check(err)
	return s
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// Start a model, and read a measure.
func Example() {
	landau, err := sim.FindModel(model.All(), "landau")
	check(err)
	scenario := sim.NewScenario(landau)
	check(scenario.Set("fields", "dominance"))
	check(scenario.Set("size", "64"))

	run, err := sim.Start(scenario, 1)
	check(err)
	defer run.Close()
	check(run.AdvanceTo(context.Background(), 20))

	frame := run.Frame()
	fmt.Printf("at t = %.0f the right eye has %.1f of the cortex\n", frame.Time, frame.Measure("od_right_share"))
	// Output: at t = 20 the right eye has 0.5 of the cortex
}

// Close the left eye after the bands have formed.
func ExampleRun_Set() {
	run, err := sim.Start(eyeBands(), 1)
	check(err)
	defer run.Close()
	check(run.AdvanceTo(context.Background(), 10))
	fmt.Printf("before: %.1f\n", run.Frame().Measure("od_right_share"))

	check(run.Set(sim.Values{"bias": sim.Number(10)}))
	check(run.AdvanceTo(context.Background(), 20))
	fmt.Printf("after: %.1f\n", run.Frame().Measure("od_right_share"))
	// Output:
	// before: 0.5
	// after: 1.0
}

// Give the whole sheet to the left eye with one wide stroke, which the run records.
func ExampleRun_Paint() {
	run, err := sim.Start(eyeBands(), 1)
	check(err)
	defer run.Close()
	check(run.AdvanceTo(context.Background(), 10))

	check(run.Paint(sim.Stroke{Brush: "left_eye", Path: []sim.Point{{X: 0, Y: 0.5}, {X: 1, Y: 0.5}}, Radius: 0.5}))
	fmt.Printf("the right eye has %.1f\n", run.Frame().Measure("od_right_share"))
	for _, event := range run.Events() {
		fmt.Printf("%s at t = %.0f\n", event.Paint.Brush, event.At)
	}
	// Output:
	// the right eye has 0.0
	// left_eye at t = 10
}

// Save a run half way, and go on from the file as if it had never stopped.
func ExampleRun_Snapshot() {
	scenario := eyeBands()
	run, err := sim.Start(scenario, 1)
	check(err)
	defer run.Close()
	check(run.AdvanceTo(context.Background(), 5))
	var file bytes.Buffer
	check(run.Snapshot().Write(&file, scenario))

	saved, err := sim.ReadSnapshot(bytes.NewReader(file.Bytes()), int64(file.Len()), model.All())
	check(err)
	resumed, err := sim.Start(saved, 1)
	check(err)
	defer resumed.Close()
	fmt.Printf("resumed at t = %.0f\n", resumed.Time())

	check(run.AdvanceTo(context.Background(), 10))
	check(resumed.AdvanceTo(context.Background(), 10))
	fmt.Println("the same:", run.Frame().Measure("od_strength") == resumed.Frame().Measure("od_strength"))
	// Output:
	// resumed at t = 5
	// the same: true
}
