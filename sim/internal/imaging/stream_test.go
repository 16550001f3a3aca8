package imaging

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"striate/sim/arrayfile"
)

// A madeMovie gives a value for each trial, condition, frame, row and column.
type madeMovie func(trial, condition, frame, y, x int) float32

const movieTrials, movieFrames = 7, 5

// flawedMovie has a drifting lamp, a lost trial, dropped frames and pixels that are NaN in single frames.
func flawedMovie(trial, condition, frame, y, x int) float32 {
	i := y*cols + x
	number := ((trial*4+condition)*movieFrames+frame)*rows*cols + i
	switch {
	case trial == 2 && condition == 1, number%9973 == 0:
		return float32(math.NaN())
	case trial == 3 && frame == condition:
		return 0
	}
	response := indicator(frame >= 2) * 0.01 * real(truth[i]*cmplx.Rect(1, -fourAngles[condition]*math.Pi/90))
	return float32(math.Round(20000 * (1 + 0.02*float64(trial)) * (1 + response + 0.005*math.Sin(float64(number)*float64(number%1009)))))
}

// store lays a movie out with its axes in some order, given as letters of "tcfyx".
func (movie madeMovie) store(order string) (arrayfile.Array, string) {
	lengths := map[rune]int{'t': movieTrials, 'c': 4, 'f': movieFrames, 'y': rows, 'x': cols}
	names := map[rune]string{'t': "trial", 'c': "condition", 'f': "frame", 'y': "y", 'x': "x"}
	var shape []int
	var axes []string
	for _, letter := range order {
		shape, axes = append(shape, lengths[letter]), append(axes, names[letter])
	}
	values := make([]float32, movieTrials*4*movieFrames*rows*cols)
	for at := range values {
		var index ['z']int
		for k, rest := len(shape)-1, at; k >= 0; k-- {
			index[order[k]], rest = rest%shape[k], rest/shape[k]
		}
		values[at] = movie(index['t'], index['c'], index['f'], index['y'], index['x'])
	}
	return arrayfile.New("counts", values, shape...), strings.Join(axes, ",")
}

// plainMap is the slow twin: Σ R·exp(2iθ) at one pixel, over the conditions' mean ratios of frames 3 to 5 over frames 1 and 2.
func (movie madeMovie) plainMap(y, x int) (z complex128) {
	mean := func(trial, condition, from, to int) float64 {
		sum, count := 0.0, 0.0
		for frame := from; frame <= to; frame++ {
			if v := movie(trial, condition, frame, y, x); finite(v) && v != 0 {
				sum, count = sum+float64(v), count+1
			}
		}
		return sum / count
	}
	for condition, angle := range fourAngles {
		sum, count := 0.0, 0.0
		for trial := range movieTrials {
			if ratio := mean(trial, condition, 2, 4) / mean(trial, condition, 0, 1); !math.IsNaN(ratio) {
				sum, count = sum+ratio, count+1
			}
		}
		z += cmplx.Rect(sum/count, angle*math.Pi/90)
	}
	return z
}

func TestAStreamedMovieGivesThePlainMapInAnyLayout(t *testing.T) {
	const left, top, trialsShown = 5, 9, 4*movieTrials - 1
	for _, c := range []struct {
		order     string
		mostHeld  int
		tolerance float64
	}{
		{"tcfyx", 0, 1e-4}, {"yxfct", 0, 1e-4}, {"fcxyt", 0, 1e-4},
		// A pooled group is the ratio of its sums, which weighs each trial by its light.
		{"ctfyx", 2 * 12 * rows * cols, 0.02},
	} {
		array, axes := madeMovie(flawedMovie).store(c.order)
		choices := Choices{Axes: axes, Angles: "0:45:135", Baseline: "1:2", Response: "3:5", Signal: brightens, Divide: none, Crop: "5,9,80,70", Repair: none}
		m, err := (&Reader{mostHeld: c.mostHeld}).Load(npz(array)(t), choices, nil)
		if err != nil {
			t.Fatal(err)
		}
		var wrong, size float64
		for i, z := range m.Z {
			if want := madeMovie(flawedMovie).plainMap(top+i/m.Cols, left+i%m.Cols) * trialsShown / 4; m.Mask.Holds(i) {
				wrong, size = wrong+cmplx.Abs(complex128(z)-want), size+cmplx.Abs(want)
			}
		}
		if pooled := strings.Contains(m.ReadAs(), "groups"); !(wrong < c.tolerance*size) || pooled != (c.mostHeld > 0) || !m.HasTrials() || len(m.Warnings()) > 0 {
			t.Errorf("%s: z is off by %.2g of its size; it was read as %s, with %v", c.order, wrong/size, m.ReadAs(), m.Warnings())
		}
		if course := m.TimeCourse.Values; len(course) != movieFrames || math.Abs(course[movieFrames-1]) > 0.05 {
			t.Errorf("%s: the mean response is nothing, and the time course is %v", c.order, course)
		}
	}
}

func TestPoolingTrialsKeepsTheMapAndItsUncertainty(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	angles := slices.Repeat([]float64{0, 45, 90, 135, math.NaN()}, 23)
	file := npz(layers("trials", changed(responsesTo(angles...), func(_, _ int, v float64) float64 { return v + 3*random.NormFloat64() })...))(t)
	choices := Choices{Axes: "layer,y,x", Angles: "0:45:135,blank", Signal: brightens, Repair: none}
	var widths []float64
	var maps []*Map
	for _, most := range []int{0, 30 * rows * cols} {
		m, err := (&Reader{mostHeld: most}).Load(file, choices, nil)
		if err != nil {
			t.Fatal(err)
		}
		maps, widths = append(maps, m), append(widths, quantile(sortedSample(m.AnalyseByDefault().Certainty().AngleInterval, nil, 5000), 0.5))
	}
	for i, z := range maps[0].Z {
		if cmplx.Abs(complex128(z-maps[1].Z[i])) > 1e-3 {
			t.Fatalf("pixel %d is %v, and pooled %v", i, z, maps[1].Z[i])
		}
	}
	if !strings.Contains(maps[1].ReadAs(), "115 trials are summed in 6 groups") || math.Abs(widths[1]/widths[0]-1) > 0.15 {
		t.Errorf("the angles' intervals are %v; it was read as %s", widths, maps[1].ReadAs())
	}
}

func TestAReaderKeepsTheTrialsUntilTheirFileChanges(t *testing.T) {
	array, axes := madeMovie(flawedMovie).store("tcfyx")
	file, reader := npz(array)(t), new(Reader)
	choices := Choices{Axes: axes, Angles: "0:45:135", Baseline: "1:2", Response: "3:5"}
	load := func() *Map {
		m, err := reader.Load(file, choices, nil)
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	first := &load().trials.pictures[0][0][0]
	choices.Signal = darkens
	kept := load()
	fresh, err := Load(file, choices)
	if err != nil || &kept.trials.pictures[0][0][0] != first || !slices.Equal(kept.Z, fresh.Z) || kept.ReadAs() != fresh.ReadAs() {
		t.Errorf("the kept trials are not used, or give another map than the file: %v", err)
	}
	if err := os.Chtimes(file, time.Time{}, time.Now().Add(time.Hour)); err != nil {
		t.Fatal(err)
	}
	if &load().trials.pictures[0][0][0] == first {
		t.Error("a changed file is not read again")
	}
}
