package imaging

import (
	"fmt"
	"path"
	"slices"
)

const trialTable = "intervals/trials/"

// timedTrials cuts the movie of an NWB file into the numbers of the frames of each row of its table of trials. It gives
// nil if the file has no such table, or if the movie is wanted whole.
func (r *reading) timedTrials() (trials [][]int, err error) {
	a := r.array
	starts, stops := r.numbersOf(trialTable+"start_time"), r.numbersOf(trialTable+"stop_time")
	if len(starts) == 0 || len(starts) != len(stops) || len(a.axes) != 1 || path.Base(a.variable.Name) != "data" || r.given.Kind == Activity {
		return nil, nil
	}
	times := r.frameTimes()
	if len(times) != len(a.re) || !slices.IsSorted(times) {
		return nil, fmt.Errorf("the file has a table of trials, but no rising time for each of the %d frames of %s; give --kind activity to read the frames as they are", len(a.re), a.variable.Name)
	}
	// Times are held in single precision, so a frame that starts with its trial may seem to come just before it.
	slack := (times[len(times)-1] - times[0]) / float64(len(times)) / 20
	for k, start := range starts {
		first, _ := slices.BinarySearch(times, start-slack)
		end, _ := slices.BinarySearch(times, stops[k]-slack)
		if end <= first {
			return nil, fmt.Errorf("trial %d, from %.6g to %.6g s, holds no frame of %s", k+1, start, stops[k], a.variable.Name)
		}
		trials = append(trials, a.numbers[first:end])
	}
	r.say("its frames are cut into the %d trials of the file's table", len(trials))
	return trials, nil
}

// frameTimes are those that lie beside the movie, as a list or as a start and a rate.
func (r *reading) frameTimes() []float64 {
	series := path.Dir(r.array.variable.Name)
	times, start, rate := r.numbersOf(series+"/timestamps"), r.numbersOf(series+"/starting_time"), r.numbersOf(series+"/starting_time@rate")
	if times == nil && len(start) == 1 && len(rate) == 1 && rate[0] > 0 {
		for k := range r.array.re {
			times = append(times, start[0]+float64(k)/rate[0])
		}
	}
	return times
}

func (r *reading) numbersOf(name string) []float64 {
	if v, ok := lookUp(r.file, name); ok {
		return numbers(v)
	}
	return nil
}
