package fft

import (
	"runtime"

	"striate/sim/internal/numeric/vec"
	"striate/sim/internal/numeric/workerpool"
)

// This file transforms the rows of a large array a few at a time, and keeps only their slowest waves. A smooth
// filter of a finely sampled map then needs little memory, and its passes down the columns cost next to nothing.

// rowsAtOnce is the number of rows that are transformed side by side.
const rowsAtOnce = vec.Strip

// A Padding places an array of Cols × Rows in the corner of a larger one of zeros.
type Padding struct{ Cols, Rows, PaddedCols, PaddedRows int }

// sitesPerPassThread is the size of array that repays the start of another thread.
const sitesPerPassThread = 1 << 17

// inGroups shares the groups of rowsAtOnce rows between threads. Each is given a range of rows.
func (p Padding) inGroups(do func(from, to int)) {
	workerpool.Split((p.Rows+rowsAtOnce-1)/rowsAtOnce, p.Rows*p.PaddedCols/sitesPerPassThread, func(from, to int) {
		do(from*rowsAtOnce, min(to*rowsAtOnce, p.Rows))
	})
}

// ForwardRows transforms each row, as the source writes it, which may be on several threads at once. Of each it keeps
// some number of the slowest waves, in the usual order, and it returns those row by row.
func (p Padding) ForwardRows(kept int, source func(row int, values []complex64)) Planes {
	rows := NewPlanes(p.PaddedRows * kept)
	p.inGroups(func(from, to int) {
		plan := newForPasses(rowsAtOnce, p.PaddedCols, 1)
		in, out, values := NewPlanes(rowsAtOnce*p.PaddedCols), NewPlanes(rowsAtOnce*p.PaddedCols), make([]complex64, rowsAtOnce*p.Cols)
		for first := from; first < to; first += rowsAtOnce {
			count := min(rowsAtOnce, to-first)
			for k := range count {
				source(first+k, values[k*p.Cols:][:p.Cols])
			}
			transpose(in, values, p.Cols)
			plan.Pass(out, in, p.PaddedCols, false)
			for k := range count {
				copySlowest(rows.Re[(first+k)*kept:][:kept], out.Re[k*p.PaddedCols:][:p.PaddedCols])
				copySlowest(rows.Im[(first+k)*kept:][:kept], out.Im[k*p.PaddedCols:][:p.PaddedCols])
			}
		}
	})
	return rows
}

// InverseRows undoes ForwardRows, but for a factor of PaddedCols, and hands over each row, perhaps on several threads
// at once. It is given the waves column by column.
func (p Padding) InverseRows(columns Planes, use func(row int, re, im []float32)) {
	kept := len(columns.Re) / p.PaddedRows
	p.inGroups(func(from, to int) {
		plan := newForPasses(rowsAtOnce, p.PaddedCols, 1)
		in, out := NewPlanes(rowsAtOnce*p.PaddedCols), NewPlanes(rowsAtOnce*p.PaddedCols)
		for first := from; first < to; first += rowsAtOnce {
			count := min(rowsAtOnce, to-first)
			for wave := range kept {
				place := wave * rowsAtOnce
				if Frequency(wave, kept) < 0 {
					place += (p.PaddedCols - kept) * rowsAtOnce
				}
				copy(in.Re[place:][:count], columns.Re[wave*p.PaddedRows+first:])
				copy(in.Im[place:][:count], columns.Im[wave*p.PaddedRows+first:])
			}
			plan.Pass(out, in, p.PaddedCols, true)
			for k := range count {
				use(first+k, out.Re[k*p.PaddedCols:][:p.Cols], out.Im[k*p.PaddedCols:][:p.Cols])
			}
		}
	})
}

// Columns transforms each column of an array of some height. It returns them as rows.
func Columns(array Planes, height int, inverse bool) Planes {
	rows, plan := NewPlanes(len(array.Re)), newForPasses(len(array.Re)/height, height, min(len(array.Re)/sitesPerPassThread, runtime.GOMAXPROCS(0)))
	defer plan.Close()
	plan.Pass(rows, array, height, inverse)
	return rows
}

// transpose writes rowsAtOnce rows of some length as columns.
func transpose(dst Planes, rows []complex64, length int) {
	for k := 0; k < rowsAtOnce; k += 4 {
		a, b, c, d := rows[k*length:][:length], rows[(k+1)*length:][:length], rows[(k+2)*length:][:length], rows[(k+3)*length:][:length]
		for i := range a {
			re, im := (*[4]float32)(dst.Re[i*rowsAtOnce+k:]), (*[4]float32)(dst.Im[i*rowsAtOnce+k:])
			re[0], re[1], re[2], re[3] = real(a[i]), real(b[i]), real(c[i]), real(d[i])
			im[0], im[1], im[2], im[3] = imag(a[i]), imag(b[i]), imag(c[i]), imag(d[i])
		}
	}
}

// copySlowest fills a short transform with the slowest waves of a longer one.
func copySlowest(short, long []float32) {
	backward := len(short) / 2
	copy(short[:len(short)-backward], long)
	copy(short[len(short)-backward:], long[len(long)-backward:])
}
