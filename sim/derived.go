package sim

import (
	"gonum.org/v1/gonum/stat"

	"striate/sim/measure"
)

// A mapView is a view that any model with the right kinds of map gets.
type mapView struct {
	View
	build func(*frameMaps) Data
}

// A mapMeasure is a measure that any model with the right kinds of map gets.
type mapMeasure struct {
	Measure
	compute func(*frameMaps) float64
}

func (m *Model) mapViews() []mapView {
	z, hasZ := m.firstView(KindOrientation)
	eyes, hasEyes := m.firstView(KindDominance)
	var views []mapView
	add := func(has bool, when Condition, kind Kind, name, title, help string, build func(*frameMaps) Data) {
		if has {
			views = append(views, mapView{View{Name: name, Title: title, Help: help, Kind: kind, When: when}, build})
		}
	}
	add(hasZ && hasEyes, z.When.and(eyes.When), KindOrientation, "combined", "Combined map",
		"The orientation map with its pinwheels and the borders between the eyes.",
		(*frameMaps).combined)
	add(hasZ, z.When, KindPlot, "against_animals", "Against animals",
		"The pinwheel density beside the scatter of single animals, and the distances between pinwheels over theirs.",
		(*frameMaps).againstAnimals)
	add(hasZ, z.When, KindPlot, "fluctuation", "Density fluctuation",
		"How much the pinwheel density varies among squares of each area, beside the animals' curve.",
		(*frameMaps).fluctuationPlot)
	add(hasZ, z.When, KindScalar, "local_spacing", "Local spacing",
		"The column spacing at each site, by wavelets.",
		(*frameMaps).localSpacing)
	add(hasZ, z.When, KindPlot, "orientation_histogram", "Histogram of orientations",
		"The share of sites that prefer each orientation.",
		(*frameMaps).orientationHistogram)
	add(hasZ, z.When, KindScalar, "selectivity", "Selectivity",
		"The magnitude of z, which is zero at pinwheels.",
		func(s *frameMaps) Data { return s.selectivity() })
	add(hasZ || hasEyes, func(v Values) bool { return z.When.Holds(v) || eyes.When.Holds(v) }, KindPlot, "spectrum", "Power spectrum",
		"Each map's power against spatial frequency, averaged over rings.",
		(*frameMaps).radialSpectra)
	add(hasZ, z.When, KindScalar, "orientation_spectrum", "Orientation spectrum",
		"The orientation map's amplitude at each wave vector.",
		func(s *frameMaps) Data { return SpectrumMap(s.orientation().Plane, s.orientationSpectrum()) })
	add(hasEyes, eyes.When, KindScalar, "dominance_spectrum", "Dominance spectrum",
		"The eye map's amplitude at each wave vector.",
		func(s *frameMaps) Data { return SpectrumMap(s.eyes().Plane, s.eyeSpectrum()) })
	add(hasZ, z.When, KindPlot, "selectivity_histogram", "Histogram of |z|",
		"The distribution of selectivity over the sites.",
		func(s *frameMaps) Data { return magnitudeHistogram("|z|", s.selectivity()) })
	add(hasEyes, eyes.When, KindPlot, "dominance_histogram", "Histogram of |m|",
		"The distribution of the strength of eye preference over the sites.",
		func(s *frameMaps) Data { return magnitudeHistogram("|m|", s.eyes()) })
	return views
}

func (m *Model) mapMeasures() []mapMeasure {
	z, hasZ := m.firstView(KindOrientation)
	eyes, hasEyes := m.firstView(KindDominance)
	var measures []mapMeasure
	add := func(has bool, when Condition, group []mapMeasure) {
		for i := 0; i < len(group) && has; i++ {
			group[i].When = when
			measures = append(measures, group[i])
		}
	}
	add(hasZ, z.When, orientationMeasures(z.Unit))
	add(hasEyes, eyes.When, eyeMeasures(eyes.Unit))
	add(hasZ && hasEyes, z.When.and(eyes.When), jointMeasures())
	add(hasZ, z.When, layoutMeasures(z.Unit))
	return measures
}

func orientationMeasures(unit string) []mapMeasure {
	return []mapMeasure{
		{
			Measure{Name: "pinwheels", Title: "Pinwheels", Log: true, Help: "Cells of the lattice round which the orientation turns through 180°."},
			func(s *frameMaps) float64 { return float64(len(s.orientation().Pinwheels)) },
		},
		{
			Measure{
				Name: "column_spacing", Title: "Column spacing Λ", Unit: unit, Decimals: 1,
				Help: "Period of the orientation map, from the mean frequency near its spectral peak.",
			},
			func(s *frameMaps) float64 { return s.orientationSpectrum().Spacing() },
		},
		{
			Measure{
				Name: "pinwheel_density", Title: "Pinwheel density", Unit: "per Λ²", Decimals: 2,
				Help: "Pinwheels per squared spectral spacing. Animals have about π, but so has filtered noise.",
			},
			func(s *frameMaps) float64 { return s.density(s.orientationSpectrum().Spacing()) },
		},
		{
			Measure{Name: "selectivity", Title: "Selectivity", Decimals: 2, Help: "Mean magnitude of z."},
			func(s *frameMaps) float64 { return measure.Selectivity(s.orientation().Grid, s.orientation().Z) },
		},
	}
}

func eyeMeasures(unit string) []mapMeasure {
	return []mapMeasure{
		{
			Measure{
				Name: "od_period", Title: "Band period", Unit: unit, Decimals: 1,
				Help: "Period of the eye map, from the mean frequency near its spectral peak.",
			},
			func(s *frameMaps) float64 { return s.eyeSpectrum().Spacing() },
		},
		{
			Measure{Name: "od_right_share", Title: "Right eye's share", Decimals: 3, Help: "Share of sites that prefer the right eye."},
			func(s *frameMaps) float64 { return measure.RightShare(s.eyes().Grid, s.eyes().Values) },
		},
		{
			Measure{Name: "od_strength", Title: "Eye preference", Decimals: 2, Help: "Mean magnitude of the eye map m."},
			func(s *frameMaps) float64 { return stat.Mean(magnitudes(s.eyes()), nil) },
		},
		{
			Measure{
				Name: "branch_density", Title: "Branch points", Unit: "per band²", Decimals: 3,
				Help: "Forks of both eyes' bands per squared band width. The monkey has about 0.04.",
			},
			func(s *frameMaps) float64 {
				return measure.BranchDensity(s.eyes().Grid, s.eyes().Values, s.eyeSpectrum().Spacing())
			},
		},
	}
}

func jointMeasures() []mapMeasure {
	return []mapMeasure{
		{
			Measure{
				Name: "crossing_angle", Title: "Crossing angle", Unit: "°", Decimals: 1,
				Help: "Mean angle at which lines of equal orientation cross the eyes' borders. Chance is 45°.",
			},
			func(s *frameMaps) float64 {
				return measure.CrossingAngle(s.eyes().Grid, s.orientation().Z, s.eyes().Values)
			},
		},
		{
			Measure{
				Name: "pinwheels_off_wall", Title: "Pinwheels off walls", Decimals: 2,
				Help: "Share of pinwheels whose cell touches no site on a border between the eyes.",
			},
			func(s *frameMaps) float64 {
				share, _ := s.offWall()
				return share
			},
		},
		{
			Measure{
				Name: "area_off_wall", Title: "Area off walls", Decimals: 2,
				Help: "Share of all cells that touch no such site: the chance level of pinwheels_off_wall.",
			},
			func(s *frameMaps) float64 {
				_, chance := s.offWall()
				return chance
			},
		},
	}
}
