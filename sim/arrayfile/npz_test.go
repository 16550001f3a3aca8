package arrayfile

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"codeberg.org/sbinet/npyio/npz"
)

func requireArray[T Element](t *testing.T, r *npz.Reader, name string, want []T, shape ...int) {
	t.Helper()
	var got []T
	if err := r.Read(name+".npy", &got); err != nil {
		t.Fatal(err)
	}
	if gotShape := r.Header(name + ".npy").Descr.Shape; !slices.Equal(got, want) || !slices.Equal(gotShape, shape) {
		t.Errorf("%s = %v of shape %v, want %v of shape %v", name, got, gotShape, want, shape)
	}
}

func TestAnotherReaderGetsTheSameArrays(t *testing.T) {
	z := []complex64{1, 2i, 3, 4 - 1i, 5, 6}
	long := make([]float32, 40000)
	long[39999] = 7
	var file bytes.Buffer
	err := WriteNPZ(&file, []Array{New("z", z, 2, 3), New("long", long), New("cells", []int32{4, 5}), Scalar("time", 1.5)})
	if err != nil {
		t.Fatal(err)
	}
	r, err := npz.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	requireArray(t, r, "z", z, 2, 3)
	requireArray(t, r, "long", long, 40000)
	requireArray(t, r, "cells", []int32{4, 5}, 2)
	requireArray(t, r, "time", []float64{1.5})
}

func TestAWrongShapeIsAnError(t *testing.T) {
	err := WriteNPZ(io.Discard, []Array{New("m", []float32{1, 2, 3}, 2, 2)})
	if err == nil || !strings.Contains(err.Error(), "array m: 3 values") {
		t.Errorf("error = %v", err)
	}
}
