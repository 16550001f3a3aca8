package model

import (
	"flag"
	"fmt"
	"testing"

	"striate/sim"
)

// start runs a model's defaults with some changes, given as name and value in turn.
func start(tb testing.TB, name string, threads int, changes ...string) *sim.Run {
	tb.Helper()
	m, err := sim.FindModel(All(), name)
	if err != nil {
		tb.Fatal(err)
	}
	s := sim.NewScenario(m)
	for i := 0; i < len(changes); i += 2 {
		if err := s.Set(changes[i], changes[i+1]); err != nil {
			tb.Fatal(err)
		}
	}
	run, err := sim.Start(s, threads)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(run.Close)
	return run
}

func benchmarkSteps(b *testing.B, name string, warmUp float64, changes ...string) {
	b.Helper()
	for _, threads := range []int{1, 2} {
		b.Run(fmt.Sprint("threads=", threads), func(b *testing.B) {
			run := start(b, name, threads, changes...)
			if err := run.AdvanceTo(b.Context(), warmUp); err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				if err := run.Step(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkLandauStep(b *testing.B) { benchmarkSteps(b, "landau", 10, "size", "200") }

func BenchmarkCortexStep(b *testing.B) { benchmarkSteps(b, "cortex", 1000) }

func BenchmarkIcecubeStep(b *testing.B) { benchmarkSteps(b, "icecube", 1000) }

func BenchmarkSheetStep(b *testing.B) { benchmarkSteps(b, "sheet", 1000) }

func BenchmarkSpiralStep(b *testing.B) { benchmarkSteps(b, "spiral", 1000) }

func BenchmarkLongRangeStep(b *testing.B) { benchmarkSteps(b, "longrange", 100, "size", "256") }

func BenchmarkKuramotoStep(b *testing.B) { benchmarkSteps(b, "kuramoto", 1, "size", "140") }

func BenchmarkKuramotoStart(b *testing.B) {
	for b.Loop() {
		start(b, "kuramoto", 1, "size", "140")
	}
}

func BenchmarkLISSOMIteration(b *testing.B) { benchmarkSteps(b, "lissom", 1000) }

func BenchmarkGCALIteration(b *testing.B) { benchmarkSteps(b, "gcal", 1000) }

func BenchmarkSheetStart(b *testing.B) {
	for b.Loop() {
		start(b, "sheet", 2).Close() // closing it again at the end does no harm
	}
}

func BenchmarkCortexRewire(b *testing.B) {
	run := start(b, "cortex", 1)
	lateral := 1.0
	for b.Loop() {
		lateral = 2.01 - lateral
		if err := run.Set(sim.Values{"lateral": sim.Number(lateral)}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkCortexFrame(b *testing.B) {
	run := start(b, "cortex", 1)
	if err := run.AdvanceTo(b.Context(), 1000); err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		run.Frame()
	}
}

var inTurn = flag.String("in-turn", "", "the text of a scenario for BenchmarkTenRunsInTurn")

// BenchmarkTenRunsInTurn is the control of the scaling in "make bench". Ten runs that each take a step in turn do exactly
// ten times the work of one, and like one run of ten times the size they outgrow the caches.
func BenchmarkTenRunsInTurn(b *testing.B) {
	if *inTurn == "" {
		b.Skip(`"make bench" gives it a scenario`)
	}
	s, err := sim.ParseScenario([]byte(*inTurn), All())
	must(b, err)
	rounds := 0
	for b.Loop() {
		b.StopTimer()
		var runs [10]*sim.Run
		for i := range runs {
			runs[i], err = sim.Start(s, 1)
			must(b, err)
			b.Cleanup(runs[i].Close)
		}
		b.StartTimer()
		for ; !runs[0].Reached(s.Until); rounds++ {
			for _, run := range runs {
				must(b, run.Step())
			}
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(rounds), "ns/op")
}
