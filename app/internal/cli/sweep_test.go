package cli

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"runtime"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"
	"time"
)

const grid = "sweep ocular-bands --set size=20 --until 3 --vary ks=0.05,5 --vary bias=0:2:3 --seeds 2 --set substep=off "

func TestASweepHasARowForEachRun(t *testing.T) {
	t.Chdir(t.TempDir())
	r := execute(t.Context(), grid+"--out a")
	rows, err := csv.NewReader(read(t, "a/results.csv")).ReadAll()
	must(t, err)
	if r.status != exitOK || len(rows) != 13 || !strings.Contains(r.stderr, "6 runs did not finish") {
		t.Fatalf("%+v gives %d rows", r, len(rows))
	}
	cell := func(row int, name string) string { return rows[row][slices.Index(rows[0], name)] }
	want := runJSON(t, "ocular-bands --set size=20 --until 3 --set bias=1 --set substep=off --seed 2")
	if !slices.Equal(rows[4][:3], []string{"0.05", "1", "2"}) || cell(4, "od_period") != string(want.Measures["od_period"]) {
		t.Errorf("the row %q is not the run's %s", rows[4], want.Measures)
	}
	if cell(12, "status") != "blew up" || cell(12, "od_period") != "" || !strings.Contains(cell(12, "error"), "use dt") {
		t.Errorf("the last row is %q", rows[12])
	}
	for name := range want.Measures {
		read(t, "a/"+name+".png")
	}
	if again := succeed(t, "sweep a/scenario.toml --out a"); !strings.Contains(again, "0 of them now") {
		t.Errorf("its own scenario gives %s", again)
	}
}

func TestShardsAddUpToTheWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, grid+"--out whole --threads 1")
	for _, shard := range []string{"3/3", "1/3"} {
		succeed(t, grid+"--out parts --shard "+shard)
	}
	if r := execute(t.Context(), grid+"--out parts --gather"); r.status != exitFailed || !strings.Contains(r.stderr, "4 of 12 runs are missing") {
		t.Errorf("gathering too early gives %+v", r)
	}
	succeed(t, grid+"--out parts --shard 2/3")
	writeFile(t, "whole/runs/000/000003.json", []byte(`{"run": 3, "sta`))
	if said := succeed(t, grid+"--out whole"); !strings.Contains(said, "1 of them now") || !bytes.Equal(content(t, "whole/results.csv"), content(t, "parts/results.csv")) {
		t.Errorf("the results differ after %s", said)
	}
}

func TestBadSweepsAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, grid+"--out taken")
	must(t, os.Mkdir("mine", 0o700))
	writeFile(t, "mine/results.csv", []byte("my own"))
	before := content(t, "taken/results.csv")
	for args, cause := range map[string]string{
		grid + "--out taken --seed 3":                             "seeds 1 to 2",
		grid + "--out taken --set range=8":                        "it has range = 10",
		grid + "--out taken --vary linear=0,1":                    "it varies",
		grid + "--out mine":                                       "holds results.csv",
		grid + "--out new --shard 0/2":                            "from 1 to N",
		grid + "--out new --vary bias=0:1:2":                      "varied twice",
		grid + "--out new --vary size=8,9":                        "both set and varied",
		grid + "--out new --slurm -- --array=1-3":                 "--tasks sets",
		"sweep landau --out new":                                  "nothing to sweep",
		"sweep landau --out new --vary bias=0:1:0.1":              "how many values",
		"sweep landau --out new --vary bias=0:1:3:log":            "reaches zero",
		"sweep landau --out new --vary bias=0:99:3":               "out of range",
		"sweep landau --out new --vary size=8,1000000":            "needs about",
		"sweep landau --out new --vary bias=0:1:9999 --seeds 999": "limit",
	} {
		if r := execute(t.Context(), args); r.status != exitUsage || !strings.Contains(r.stderr, cause) {
			t.Errorf("%s gives %+v", args, r)
		}
	}
	if !slices.Equal(files(t), []string{"mine", "taken"}) || !bytes.Equal(content(t, "taken/results.csv"), before) {
		t.Errorf("the folders are %v, or the results have changed", files(t))
	}
}

// BenchmarkSweep gives the runs a second on one core and on two, and the largest live heap of few runs and of many.
func BenchmarkSweep(b *testing.B) {
	for _, c := range []struct{ threads, seeds int }{{1, 10}, {2, 10}, {2, 100}} {
		b.Run(fmt.Sprintf("threads=%d/runs=%d", c.threads, 4*c.seeds), func(b *testing.B) {
			largestHeap := watchHeap()
			for b.Loop() {
				if r := execute(b.Context(), fmt.Sprintf("sweep coupled-maps --until 60 --set size=100 --vary gamma=0:0.3:4 --seeds %d --threads %d --out %s", c.seeds, c.threads, b.TempDir())); r.status != exitOK {
					b.Fatal(r.stderr)
				}
			}
			b.ReportMetric(float64(4*c.seeds*b.N)/b.Elapsed().Seconds(), "runs/s")
			b.ReportMetric(float64(largestHeap())/1e6, "heap-MB")
		})
	}
}

// watchHeap samples the bytes that survive collection. Its result stops it, and gives the largest sample.
func watchHeap() func() uint64 {
	runtime.GC() // drops what earlier benchmarks left
	stop, result := make(chan struct{}), make(chan uint64)
	go func() {
		live, largest := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}, uint64(0)
		for tick := time.Tick(20 * time.Millisecond); ; {
			select {
			case <-tick:
				metrics.Read(live)
				largest = max(largest, live[0].Value.Uint64())
			case <-stop:
				result <- largest
				return
			}
		}
	}()
	return func() uint64 {
		close(stop)
		return <-result
	}
}
