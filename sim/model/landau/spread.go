package landau

import (
	"math/cmplx"

	"gonum.org/v1/gonum/stat"
)

// spread is the standard deviation of a field's magnitude over its mean.
func spread[T float32 | complex64](field []T, widen func(T) complex128) float64 {
	sizes := make([]float64, len(field))
	for i, v := range field {
		sizes[i] = cmplx.Abs(widen(v))
	}
	mean, deviation := stat.PopMeanStdDev(sizes, nil)
	return deviation / mean
}

func eyeSpread(m []float32) float64 {
	return spread(m, func(v float32) complex128 { return complex(float64(v), 0) })
}

func selectivitySpread(z []complex64) float64 {
	return spread(z, func(v complex64) complex128 { return complex128(v) })
}
