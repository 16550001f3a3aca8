package learnt

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"striate/sim"
	"striate/sim/internal/engine/recording"
	"striate/sim/measure"
)

type ear struct {
	trained bool
	notes   string
}

func (e *ear) Progress(string, float64) { e.trained = true }
func (e *ear) Note(text string)         { e.notes += text }

func shortTraining(ctx context.Context, seed uint64) (stage, *ear, error) {
	e, values := new(ear), Model().Defaults()
	values["training"] = sim.Number(10)
	_, after, err := train(sim.Setup{Context: ctx, Values: values, Seed: seed, Listener: e})
	return after, e, err
}

func TestTrainingIsCachedAndADamagedCacheRebuilt(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("STRIATE_CACHE", folder)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := shortTraining(cancelled, 1); !errors.Is(err, context.Canceled) {
		t.Fatalf("a cancelled training gave %v", err)
	}
	first, _, _ := shortTraining(t.Context(), 1)
	entries, _ := filepath.Glob(filepath.Join(folder, "*"))
	if len(entries) != 1 {
		t.Fatalf("the cache holds %v", entries)
	}
	check := func(what string, trains bool, note string) {
		got, heard, err := shortTraining(t.Context(), 1)
		if err != nil || heard.trained != trains || !strings.Contains(heard.notes, note) || !reflect.DeepEqual(got, first) {
			t.Errorf("%s: error %v, heard %+v, or the weights differ", what, err, heard)
		}
	}
	check("from the cache", false, "")
	file, _ := os.ReadFile(entries[0])
	file[len(file)/2] ^= 1
	if err := os.WriteFile(entries[0], file, 0o600); err != nil {
		t.Fatal(err)
	}
	check("with one bit wrong", true, "damaged")
	check("after the repair", false, "")
	t.Setenv("STRIATE_CACHE", filepath.Join(entries[0], "below a file"))
	check("with nowhere to keep it", true, "could not be kept")
}

// The expectation is held against the triangles of a graph that is really drawn.
func TestClusteringMatchesADrawnGraph(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	g := &graph{Layout: recording.Layout{Grid: measure.Grid{Cols: 3, Rows: 3}, E: 40, I: 10}}
	for i := range 81 {
		own := map[bool]float32{true: 0.5}[i%10 == 0]
		g.chances[0], g.chances[1] = append(g.chances[0], own+0.02*r.Float32()), append(g.chances[1], 0.2*r.Float32())
	}
	joined := make([][450]bool, 450)
	for a := range joined {
		for b := range joined {
			if a != b && r.Float64() < g.chance(a%50/40, a/50, b/50) {
				joined[a][b], joined[b][a] = true, true
			}
		}
	}
	var sums [2]float64
	for cell, neighbours := range joined {
		var closed, pairs float64
		for a := range neighbours {
			for b := 0; b < a && neighbours[a]; b++ {
				if neighbours[b] {
					pairs++
					closed += map[bool]float64{true: 1}[joined[a][b]]
				}
			}
		}
		sums[cell%50/40] += closed / pairs / (9 * g.cellsOf(cell%50/40))
	}
	for kind, want := range sums {
		if got := g.clustering(kind); math.Abs(got/want-1) > 0.05 {
			t.Errorf("type %d: %.4f, but the drawn graph has %.4f", kind, got, want)
		}
	}
}

func TestFitRecoversEitherSignOfTheOrientationEffect(t *testing.T) {
	z := make([]complex64, 90)
	for degrees := range z {
		z[degrees] = complex64(cmplx.Rect(1, float64(degrees)*math.Pi/90))
	}
	for _, angle := range []float64{60, -200} {
		var pairs []recording.Pair
		for i := range 9 * 90 {
			d := float64(i / 90)
			pairs = append(pairs, recording.Pair{B: i % 90, Distance: d, Correlation: 0.4 * math.Exp(-d/2.5-float64(i%90)/angle)})
		}
		binned := newTable(pairs, z)
		if gotD, gotAngle := binned.fit(); math.Abs(gotD-2.5) > 0.02 || math.Abs(gotAngle/angle-1) > 0.02 || binned.effect()*angle <= 0 {
			t.Errorf("λd = %v and λφ = %v, want 2.5 and %v", gotD, gotAngle, angle)
		}
	}
}

// Correlations that follow a map stand far out from its null. Those that follow another map have scores of about unit variance.
func TestOrientationScoreTellsTheMapFromChance(t *testing.T) {
	const side, trials = 30, 100
	r := rand.New(rand.NewPCG(1, 1))
	smoothMap := func() []complex64 {
		z := make([]complex64, side*side)
		for range 12 {
			sin, cos := math.Sincos(2 * math.Pi * r.Float64())
			phase := 2 * math.Pi * r.Float64()
			for i := range z {
				z[i] += complex64(cmplx.Rect(1, phase+2*math.Pi*(cos*float64(i%side)+sin*float64(i/side))/10))
			}
		}
		return z
	}
	squares := 0.0
	for range trials {
		z := smoothMap()
		var pairs []recording.Pair
		for len(pairs) < 500 {
			a, b := r.IntN(len(z)), r.IntN(len(z))
			if d := math.Hypot(float64(a%side-b%side), float64(a/side-b/side)); d < 7 {
				pairs = append(pairs, recording.Pair{A: a, B: b, Distance: d, Correlation: math.Cos(cmplx.Phase(complex128(z[a] / z[b])))})
			}
		}
		if score := effectScore(pairs, z, side); !(score > 3) {
			t.Errorf("the map itself scores %.1f", score)
		}
		squares += math.Pow(effectScore(pairs, smoothMap(), side), 2)
	}
	if deviation := math.Sqrt(squares / trials); !(deviation > 0.7 && deviation < 1.3) {
		t.Errorf("unrelated maps score %.2f in root mean square, want 1", deviation)
	}
}
