// Package elements turns the bytes of a stored array into float32 values, last index fastest.
// It works through a small buffer, so that reading an array takes little more memory than the result.
package elements

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"

	"striate/sim/arrayfile/internal/content"
)

// A Kind is a family of numbers, under NumPy's name for it.
type Kind string

// The kinds of number that files hold.
const (
	Bool  Kind = "bool"
	Int   Kind = "int"
	Uint  Kind = "uint"
	Float Kind = "float"
)

// A Type says how one element is stored.
type Type struct {
	Kind Kind
	// Size is in bytes. For a complex element it is that of one part.
	Size      int
	BigEndian bool
	// Complex elements are a real part followed by an imaginary part.
	Complex bool
}

// Valid reports whether the type can be decoded. The other methods assume so.
func (t Type) Valid() bool {
	if t.Size == 1 {
		return t.Kind != Float && t.Kind != ""
	}
	return t.Kind != "" && (t.Size == 2 || t.Size == 4 || t.Size == 8)
}

// Width is the number of bytes in a whole element.
func (t Type) Width() int {
	if t.Complex {
		return 2 * t.Size
	}
	return t.Size
}

// Name is NumPy's name. NumPy has no complex integers, so they go by the complex type that holds them.
func (t Type) Name() string {
	switch {
	case t.Complex && (t.Size <= 2 || t.Size == 4 && t.Kind == Float):
		return "complex64"
	case t.Complex:
		return "complex128"
	case t.Kind == Bool:
		return "bool"
	}
	return fmt.Sprintf("%s%d", t.Kind, 8*t.Size)
}

// Number decodes the real number at the start of raw. Integers are exact up to 2⁵³.
func (t Type) Number(raw []byte) float64 {
	word := t.word(raw)
	switch {
	case t.Kind == Bool:
		return float64(min(word, 1))
	case t.Kind == Uint:
		return float64(word)
	case t.Kind == Int:
		spare := 64 - 8*t.Size
		return float64(int64(word<<spare) >> spare)
	case t.Size == 8:
		return math.Float64frombits(word)
	case t.Size == 4:
		return float64(math.Float32frombits(uint32(word)))
	}
	return half(word)
}

func (t Type) word(raw []byte) uint64 {
	var word uint64
	switch t.Size {
	case 1:
		return uint64(raw[0])
	case 2:
		word = uint64(binary.LittleEndian.Uint16(raw))
	case 4:
		word = uint64(binary.LittleEndian.Uint32(raw))
	default:
		word = binary.LittleEndian.Uint64(raw)
	}
	if t.BigEndian {
		return bits.ReverseBytes64(word) >> (64 - 8*t.Size)
	}
	return word
}

// half decodes IEEE 754 binary16: a sign, 5 bits of exponent biased by 15, and 10 of fraction.
func half(word uint64) float64 {
	sign := 1 - 2*int(word>>15)
	exponent := int(word >> 10 & 31)
	fraction := float64(word & 1023)
	switch {
	case exponent == 0:
		return float64(sign) * math.Ldexp(fraction, -24)
	case exponent < 31:
		return float64(sign) * math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		return math.Inf(sign)
	}
	return math.NaN()
}

// A Sink takes a run of stored elements that belong at the indices at, at+stride, and so on.
type Sink func(raw []byte, at, stride int)

// Zeros allocates the values of an array.
func Zeros(count int, isComplex bool) content.Values {
	values := content.Values{Re: make([]float32, count)}
	if isComplex {
		values.Im = make([]float32, count)
	}
	return values
}

// Into returns a sink that decodes into values.
func (t Type) Into(values content.Values) Sink {
	width := t.Width()
	return func(raw []byte, at, stride int) {
		if stride == 1 && t.DecodeUsual(values.Re[at:], raw) {
			return
		}
		for i := 0; i < len(raw); i += width {
			values.Re[at] = float32(t.Number(raw[i:]))
			if t.Complex {
				values.Im[at] = float32(t.Number(raw[i+t.Size:]))
			}
			at += stride
		}
	}
}

// DecodeUsual is a quick way to decode the types in which cameras and programs save most data. It reports whether the type is one.
func (t Type) DecodeUsual(values []float32, raw []byte) bool {
	values = values[:len(raw)/t.Width()]
	switch t {
	case Type{Kind: Uint, Size: 2}:
		for i := range values {
			values[i] = float32(binary.LittleEndian.Uint16(raw[2*i:]))
		}
	case Type{Kind: Uint, Size: 2, BigEndian: true}:
		for i := range values {
			values[i] = float32(binary.BigEndian.Uint16(raw[2*i:]))
		}
	case Type{Kind: Float, Size: 4}:
		for i := range values {
			values[i] = math.Float32frombits(binary.LittleEndian.Uint32(raw[4*i:]))
		}
	case Type{Kind: Float, Size: 8}:
		for i := range values {
			values[i] = float32(math.Float64frombits(binary.LittleEndian.Uint64(raw[8*i:])))
		}
	default:
		return false
	}
	return true
}

// Visiting returns a sink that decodes each run of real elements into a buffer, by a sink such as [Type.Into] gives, and hands it on.
func Visiting(visit content.Visitor, width int, into func(content.Values) Sink) Sink {
	buffer := make([]float32, bufferBytes/width)
	decode := into(content.Values{Re: buffer})
	return func(raw []byte, at, stride int) {
		decode(raw, 0, 1)
		visit(buffer[:len(raw)/width], at, stride)
	}
}

// IntoExact returns a sink for indices and addresses, which float32 would round.
func (t Type) IntoExact(numbers []float64) Sink {
	width := t.Width()
	return func(raw []byte, at, stride int) {
		for i := 0; i < len(raw); i += width {
			numbers[at] = t.Number(raw[i:])
			at += stride
		}
	}
}
