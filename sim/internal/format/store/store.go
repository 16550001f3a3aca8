// Package store copies the state of a model out to named arrays, and back.
//
// A model lists its state once, in a Serialize method that serves both ways. The names, types and
// shapes in it are the snapshot format, so a change to them needs a migration.
package store

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"unsafe"
)

// A Serializable is a state that can be stored. It is loaded after it has been given the parameters
// that it was saved with, so it need not list what follows from those.
type Serializable interface{ Serialize(*Store) }

// A Number is a type of element.
type Number interface {
	uint8 | uint16 | int32 | int64 | float32 | float64 | complex64 | complex128
}

// An Extent says how much of a state's past is saved with it.
type Extent int

const (
	// Whole keeps everything.
	Whole Extent = iota
	// Brief may leave out old records on which no view or measure depends.
	Brief
	// Lean may also leave out those on which only views and measures depend.
	Lean
)

// A Store is one saving or loading. It keeps the first error that it meets.
type Store struct {
	// Loading is set when the arrays flow into the model.
	Loading bool
	// Extent is how much of its records a saving must keep.
	Extent Extent
	// Refill is set by a lean saving that leaves records out, to the number of steps that bring them back.
	Refill int

	arrays, earlier Arrays
	err             error
}

// Save copies a state. What has not changed since some earlier arrays, which may be nil, is shared with them.
// It also returns the [Store.Refill].
func Save(k Serializable, earlier Arrays, extent Extent) (arrays Arrays, refill int) {
	s := &Store{Extent: extent, arrays: Arrays{}, earlier: earlier}
	k.Serialize(s)
	return s.arrays, s.Refill
}

// Load puts arrays into a state. After an error the state is of no use.
func Load(k Serializable, arrays Arrays) error {
	s := &Store{Loading: true, arrays: arrays}
	k.Serialize(s)
	return s.err
}

// Require fails a loading unless an array's values make sense. It tells whether all is still well.
func (s *Store) Require(name string, sound bool) bool {
	if !sound && s.err == nil {
		s.err = fmt.Errorf("its array %s does not fit the model", name)
	}
	return s.err == nil
}

// Lacks tells whether an array is missing from what is being loaded, as one is that an earlier release did not save.
func (s *Store) Lacks(name string) bool { return s.Loading && s.arrays[name] == nil }

// Slice saves or loads values of a fixed number. With no shape they are a list.
func Slice[T Number](s *Store, name string, values []T, shape ...int) {
	if shape == nil {
		shape = []int{len(values)}
	}
	transfer(s, name, shape, 0, values)
}

// Ring saves or loads those of a sequence from first up to end, where the n-th is at n modulo the ring's length.
func Ring[T Number](s *Store, name string, ring []T, first, end int64) {
	if s.Require(name, first >= 0 && first <= end && end-first <= int64(len(ring))) {
		from, count := int(first%int64(len(ring))), int(end-first)
		head := ring[from:min(from+count, len(ring))]
		transfer(s, name, []int{count}, first, head, ring[:count-len(head)])
	}
}

// Part saves or loads the values that a longer sequence has from a place on.
func Part[T Number](s *Store, name string, values []T, first int64) {
	transfer(s, name, []int{len(values)}, first, values)
}

// List saves or loads values whose number may change.
func List[T Number](s *Store, name string, values *[]T) {
	if a := s.arrays[name]; s.Loading && a != nil && len(a.shape) == 1 {
		*values = slices.Grow((*values)[:0], a.shape[0])[:a.shape[0]]
	}
	Slice(s, name, *values)
}

// Rows saves or loads slices of one length as a table.
func Rows[T Number](s *Store, name string, rows [][]T) {
	transfer(s, name, []int{len(rows), len(rows[0])}, 0, rows...)
}

// Records saves or loads structs or arrays that are made only of float64, as a table with a row for each.
func Records[T comparable](s *Store, name string, records []T) {
	if !onlyFloats(reflect.TypeFor[T]()) {
		panic(name + " is not made only of float64")
	}
	width := int(reflect.TypeFor[T]().Size() / 8)
	Slice(s, name, unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(records))), len(records)*width), len(records), width)
}

func onlyFloats(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return onlyFloats(t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			if !onlyFloats(field.Type) {
				return false
			}
		}
		return true
	}
	return t.Kind() == reflect.Float64
}

// Value saves or loads one number.
func Value[T Number](s *Store, name string, value *T) {
	transfer(s, name, nil, 0, unsafe.Slice(value, 1))
}

// Count saves or loads a whole number that cannot be negative.
func Count(s *Store, name string, count *int) {
	wide := int64(*count)
	if Value(s, name, &wide); s.Require(name, wide >= 0) {
		*count = int(wide)
	}
}

// Flag saves or loads a truth value, as 0 or 1.
func Flag(s *Store, name string, flag *bool) {
	number := map[bool]uint8{true: 1}[*flag]
	Value(s, name, &number)
	*flag = number != 0
}

// Text saves or loads a string, as its bytes.
func Text(s *Store, name string, text *string) {
	letters := []byte(*text)
	List(s, name, &letters)
	*text = string(letters)
}

// descr is NumPy's name for a type. Every processor that Striate runs on is little-endian.
func descr[T Number]() string {
	return map[reflect.Kind]string{
		reflect.Uint8: "|u1", reflect.Uint16: "<u2", reflect.Int32: "<i4", reflect.Int64: "<i8",
		reflect.Float32: "<f4", reflect.Float64: "<f8", reflect.Complex64: "<c8", reflect.Complex128: "<c16",
	}[reflect.TypeFor[T]().Kind()]
}

// transfer moves an array that lies in some parts. The offset is that of its start in a longer sequence.
func transfer[T Number](s *Store, name string, shape []int, offset int64, parts ...[]T) {
	size := int(unsafe.Sizeof(*new(T)))
	raw := make([][]byte, len(parts))
	for i, part := range parts {
		raw[i] = unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(part))), len(part)*size)
	}
	if !s.Loading {
		s.arrays[name] = &array{descr: descr[T](), shape: shape, chunks: cut(raw, offset*int64(size), s.earlier[name])}
		return
	}
	switch a := s.arrays[name]; {
	case s.err != nil:
	case a == nil:
		s.err = fmt.Errorf("it lacks the array %s", name)
	case a.descr != descr[T]() || !slices.Equal(a.shape, shape):
		s.err = fmt.Errorf("its array %s is %v of %s, where the model has %v of %s", name, a.shape, a.descr, shape, descr[T]())
	default:
		a.copyTo(raw)
	}
}

// chunkBytes is the most that is shared or copied as one.
const chunkBytes = 1 << 15

// Arrays are a stored state, by name. They never change.
type Arrays map[string]*array

type array struct {
	descr  string
	shape  []int
	chunks []chunk
}

// A chunk is some bytes from a place in a sequence.
type chunk struct {
	at    int64
	bytes []byte
}

var zeros [chunkBytes]byte

// cut copies bytes in chunks that end at fixed places, so that those of a later copy can be the same ones.
func cut(parts [][]byte, at int64, earlier *array) (chunks []chunk) {
	for _, part := range parts {
		for len(part) > 0 {
			piece := part[:min(len(part), chunkBytes-int(at%chunkBytes))]
			copied := earlier.find(at)
			switch {
			case bytes.Equal(piece, copied):
			case bytes.Equal(piece, zeros[:len(piece)]):
				copied = zeros[:len(piece)]
			default:
				copied = bytes.Clone(piece)
			}
			chunks, part, at = append(chunks, chunk{at, copied}), part[len(piece):], at+int64(len(piece))
		}
	}
	return chunks
}

// find returns the chunk that starts at a place, if there is one.
func (a *array) find(at int64) []byte {
	if a == nil {
		return nil
	}
	if i, ok := slices.BinarySearchFunc(a.chunks, at, func(c chunk, at int64) int { return int(c.at - at) }); ok {
		return a.chunks[i].bytes
	}
	return nil
}

func (a *array) copyTo(parts [][]byte) {
	for _, c := range a.chunks {
		for rest := c.bytes; len(rest) > 0; {
			n := copy(parts[0], rest)
			if rest, parts[0] = rest[n:], parts[0][n:]; len(parts[0]) == 0 {
				parts = parts[1:]
			}
		}
	}
}

// Beyond is the number of bytes that the arrays do not share with some earlier ones.
func (arrays Arrays) Beyond(earlier Arrays) (size int) {
	const overhead = int(unsafe.Sizeof(chunk{}))
	for name, a := range arrays {
		for _, c := range a.chunks {
			if size += overhead; &c.bytes[0] != &zeros[0] && &c.bytes[0] != unsafe.SliceData(earlier[name].find(c.at)) {
				size += len(c.bytes)
			}
		}
	}
	return size
}
