package imaging

import (
	"math"
	"math/cmplx"

	"striate/sim/arrayfile"
	"striate/sim/internal/numeric/random"
)

// This file makes up a raw experiment of intrinsic-signal imaging, which is then read as a laboratory's file would be.

// SimulatedExperiment stands in place of a file's name for that experiment.
const SimulatedExperiment = "simulated:experiment"

// The design of the experiment. The first condition is the blank, and the others are evenly spaced orientations.
const (
	simulatedSide, simulatedPixel, simulatedPeriod        = 160, 25.0, 32.0 // pixels, µm, pixels
	simulatedConditions, simulatedTrials, simulatedFrames = 9, 6, 10
	// The stimulus comes on after this frame.
	simulatedOnset = 3
)

// The sizes of the signals and the noises, as shares of the light.
const (
	globalDarkening, mapDarkening = 1e-3, 3e-4
	cameraNoise, vesselNoise      = 1.2e-3, 6e-4
	lampDrift, lampFlicker        = 0.02, 1e-4
)

// A simulation holds what every frame of the experiment is made of.
type simulation struct {
	key random.Key
	// truth is the orientation map, with a root mean square of 1 and zero outside the window.
	truth []complex64
	// light is in the camera's counts. vessel is how much of a pixel is covered by one, and window is 1 on the cortex.
	light, vessel, window []float32
}

func simulate(seed uint64) *simulation {
	const n = simulatedSide * simulatedSide
	s := &simulation{random.New(seed, "simulated experiment"), make([]complex64, n), make([]float32, n), make([]float32, n), make([]float32, n)}
	s.addMap(s.key.At(0).Stream())
	s.addVessels(s.key.At(1).Stream())
	for i := range n {
		x, y := float64(i%simulatedSide)/simulatedSide-0.5, float64(i/simulatedSide)/simulatedSide-0.5
		light := 3000 * math.Exp(-((x+0.1)*(x+0.1)+(y+0.08)*(y+0.08))/0.9)
		if math.Hypot(x/0.49, y/0.46) < 1 {
			s.window[i], s.light[i] = 1, float32(light)*(1-0.3*s.vessel[i])
		} else {
			s.truth[i], s.vessel[i], s.light[i] = 0, 0, float32(0.45*light)
		}
	}
	return s
}

// addMap sums plane waves from a ring of wave vectors.
func (s *simulation) addMap(draw *random.Stream) {
	const waves, ringWidth = 200, 0.3
	for range waves {
		k := cmplx.Rect(2*math.Pi/simulatedPeriod*(1+draw.Within(ringWidth/2)), draw.Within(math.Pi))
		start, step := cmplx.Rect(1/math.Sqrt(waves), draw.Within(math.Pi)), cmplx.Rect(1, real(k))
		for row := range simulatedSide {
			wave := start * cmplx.Rect(1, imag(k)*float64(row))
			for col := range simulatedSide {
				s.truth[row*simulatedSide+col] += complex64(wave)
				wave *= step
			}
		}
	}
}

// addVessels lets some wander in from the lower edge, and taper.
func (s *simulation) addVessels(draw *random.Stream) {
	const vessels, length = 3, 1.1 * simulatedSide
	for v := range vessels {
		at, heading := complex((float64(v)+0.5+draw.Within(0.3))/vessels*simulatedSide, simulatedSide), -math.Pi/2+draw.Within(0.5)
		for travelled := 0.0; travelled < length; travelled++ {
			at, heading = at+cmplx.Rect(1, heading), heading+draw.Within(0.12)
			width := 1.5 - travelled/length
			for row := max(int(imag(at))-5, 0); row < min(int(imag(at))+6, simulatedSide); row++ {
				for col := max(int(real(at))-5, 0); col < min(int(real(at))+6, simulatedSide); col++ {
					distance := cmplx.Abs(complex(float64(col), float64(row))-at) / width
					s.vessel[row*simulatedSide+col] = max(s.vessel[row*simulatedSide+col], float32(math.Exp(-distance*distance/2)))
				}
			}
		}
	}
}

// frames are in the order condition, trial, frame, y, x.
func (s *simulation) frames() (arrayfile.Values, error) {
	values := make([]float32, 0, simulatedConditions*simulatedTrials*simulatedFrames*len(s.light))
	for condition := range simulatedConditions {
		stimulus := complex64(cmplx.Rect(1, -2*math.Pi*float64(condition-1)/(simulatedConditions-1)))
		for trial := range simulatedTrials {
			draw := s.key.At(2).At(condition).At(trial).Stream()
			lamp, swelling := 1+lampDrift*draw.NormFloat64(), vesselNoise*draw.NormFloat64()
			for frame := range simulatedFrames {
				rise := 1 - math.Exp(-max(float64(frame+1-simulatedOnset), 0)/1.5)
				driven, flicker := rise*indicator(condition > 0), lamp*(1+lampFlicker*draw.NormFloat64())
				for i, light := range s.light {
					darkening := driven*float64(s.window[i])*(globalDarkening+mapDarkening*float64(real(s.truth[i]*stimulus))) + rise*swelling*float64(s.vessel[i])
					values = append(values, float32(math.Round(float64(light)*flicker*(1-darkening+cameraNoise*draw.NormFloat64()))))
				}
			}
		}
	}
	return arrayfile.Values{Re: values}, nil
}

func (s *simulation) file() *arrayfile.File {
	list := func(name string, values []float32, shape ...int) arrayfile.Variable {
		return arrayfile.Variable{Name: name, Shape: shape, Type: "float32", Read: func() (arrayfile.Values, error) {
			return arrayfile.Values{Re: append([]float32(nil), values...)}, nil
		}}
	}
	angles := []float32{float32(math.NaN())}
	for k := range simulatedConditions - 1 {
		angles = append(angles, 180*float32(k)/(simulatedConditions-1))
	}
	return arrayfile.InMemory("a simulated experiment",
		arrayfile.Variable{
			Name: "frames", Type: "uint16", Read: s.frames, Axes: []string{"condition", "trial", "frame", "y", "x"},
			Shape: []int{simulatedConditions, simulatedTrials, simulatedFrames, simulatedSide, simulatedSide},
		},
		list("orientations", angles, len(angles)), list("cortex", s.window, simulatedSide, simulatedSide), list("um_per_pixel", []float32{simulatedPixel}))
}

// keepTruth crops a simulation's map as its frames were cropped.
func (r *reading) keepTruth(s *simulation) {
	if part := r.array.cropped; r.Z != nil && part.Dx() == r.Cols && part.Dy() == r.Rows {
		for row := part.Min.Y; row < part.Max.Y; row++ {
			r.Truth = append(r.Truth, s.truth[row*simulatedSide:][part.Min.X:part.Max.X]...)
		}
	}
}
