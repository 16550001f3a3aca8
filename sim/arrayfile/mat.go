package arrayfile

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"
)

// The kinds of element in a MAT file of level 5.
const (
	matInt8   = 1
	matInt32  = 5
	matUint32 = 6
	matSingle = 7
	matDouble = 9
	matInt64  = 12
	matMatrix = 14
)

// matTypes gives, for NumPy's name of a type, MATLAB's class, the kind of its elements, their size and the parts of a number.
var matTypes = map[string]struct{ class, element, size, parts int }{
	"<f4": {7, matSingle, 4, 1}, "<f8": {6, matDouble, 8, 1}, "<c8": {7, matSingle, 4, 2}, "<i4": {12, matInt32, 4, 1}, "<i8": {14, matInt64, 8, 1},
}

var notInMATNames = regexp.MustCompile(`[^A-Za-z0-9_]`)

// WriteMAT writes arrays as a MAT file of level 5, which MATLAB, Octave and SciPy load. Each keeps its shape and the meaning
// of its indexes, and a list becomes a column. The same arrays always give the same bytes.
func WriteMAT(w io.Writer, arrays []Array) error {
	out := bufio.NewWriter(w) // it keeps its first error for Flush
	_, _ = fmt.Fprintf(out, "%-116s%s", "MATLAB 5.0 MAT-file, written by Striate", "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01IM")
	taken := map[string]bool{}
	for _, a := range arrays {
		name := matName(a.Name)
		for n := 2; taken[name]; n++ {
			name = fmt.Sprint(matName(a.Name), "_", n)
		}
		taken[name] = true
		if err := a.writeMatrix(out, name); err != nil {
			return fmt.Errorf("array %s: %w", a.Name, err)
		}
	}
	return out.Flush()
}

// matName is a name that MATLAB allows a variable.
func matName(name string) string {
	const longest = 59 // of 63, leaving room for a number
	if name = notInMATNames.ReplaceAllString(name, "_"); name == "" || strings.ContainsAny(name[:1], "_0123456789") {
		name = "x" + name
	}
	return name[:min(len(name), longest)]
}

func (a Array) writeMatrix(out *bufio.Writer, name string) error {
	const complexFlag = 0x800
	t, shape := matTypes[a.descr], append(append([]int{}, a.shape...), 1, 1)[:max(len(a.shape), 2)]
	withTag := func(length int) int { return 8 + (length+7)/8*8 }
	length := withTag(8) + withTag(4*len(shape)) + withTag(len(name)) + t.parts*withTag(a.count*t.size)
	if length > math.MaxInt32 {
		return fmt.Errorf("it takes %.1f GB, and this kind of MAT file holds 2 GB an array; write a .npz", float64(length)/1e9)
	}
	var values bytes.Buffer
	values.Grow(a.count * t.size * t.parts)
	if err := cmp.Or(a.checkShape(), a.write(&values)); err != nil {
		return err
	}
	words := func(numbers ...int) {
		for _, n := range numbers {
			_, _ = out.Write(binary.LittleEndian.AppendUint32(nil, uint32(n)))
		}
	}
	element := func(kind, length int, content func()) {
		words(kind, length)
		content()
		_, _ = out.Write(make([]byte, -length&7))
	}
	words(matMatrix, length)
	element(matUint32, 8, func() { words(t.class+(t.parts-1)*complexFlag, 0) })
	element(matInt32, 4*len(shape), func() { words(shape...) })
	element(matInt8, len(name), func() { _, _ = out.WriteString(name) })
	for part := range t.parts {
		element(t.element, a.count*t.size, func() {
			firstIndexFastest(shape, 0, 1, func(i int) { _, _ = out.Write(values.Bytes()[(i*t.parts+part)*t.size:][:t.size]) })
		})
	}
	return nil
}

// firstIndexFastest visits the places of an array whose last index is fastest, in the order in which MATLAB keeps them.
func firstIndexFastest(shape []int, first, stride int, visit func(place int)) {
	if len(shape) == 0 {
		visit(first)
		return
	}
	last := shape[len(shape)-1]
	for i := range last {
		firstIndexFastest(shape[:len(shape)-1], first+i*stride, stride*last, visit)
	}
}
