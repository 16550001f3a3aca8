package tiff

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
)

// decode writes a page's values, upright, into a destination of its size.
func (p *page) decode(to content.Values) error {
	buffer := bufio.NewReader(nil)
	row := make([]byte, p.chunk(0).rowBytes)
	for i := range p.offsets {
		from, err := p.unpacked(i, buffer)
		if err != nil {
			return err
		}
		c := p.chunk(i)
		for y := c.top; y < c.top+c.rows; y++ {
			if _, err := io.ReadFull(from, row); err != nil {
				return err
			}
			if y < p.height {
				p.place(to, row, c, y)
			}
		}
		// Deflate's checksum is compared only at the end of its stream.
		if p.compression == deflate || p.compression == oldDeflate {
			if _, err := from.Read(row[:1]); err != nil && !errors.Is(err, io.EOF) {
				return err
			}
		}
	}
	p.colour(to.Re)
	return nil
}

// place undoes the predictor along one row of a chunk, and stores the part that lies in the picture.
func (p *page) place(to content.Values, row []byte, c chunk, y int) {
	if p.predictor == floatPredictor {
		for i := p.chunkSamples; i < len(row); i++ {
			row[i] += row[i-p.chunkSamples]
		}
	}
	visible := min(p.chunkWidth, p.width-c.left)
	if element, plain := p.plainType(); plain && element.DecodeUsual(to.Re[p.index(c.left, y, 0):], row[:visible*element.Size]) {
		return
	}
	for s := range p.chunkSamples {
		var previous uint64
		for x := range visible {
			i, at := x*p.chunkSamples+s, p.index(c.left+x, y, c.firstSample+s)
			if p.format == complexFloat {
				half := p.bits / 16
				to.Re[at] = float32(floatOf(unsigned(p.src.order, row[2*i*half:][:half]), p.bits/2))
				to.Im[at] = float32(floatOf(unsigned(p.src.order, row[(2*i+1)*half:][:half]), p.bits/2))
				continue
			}
			sample := p.sample(row, i)
			if p.predictor == horizontalPredictor {
				sample = (sample + previous) & (math.MaxUint64 >> (64 - p.bits))
				previous = sample
			}
			to.Re[at] = p.value(sample)
		}
	}
}

// plainType gives the type of a page whose rows are its values, one after another and with nothing to undo.
func (p *page) plainType() (elements.Type, bool) {
	element := elements.Type{Kind: elements.Uint, Size: p.bits / 8, BigEndian: p.src.order == binary.BigEndian}
	if p.format == float {
		element.Kind = elements.Float
	}
	return element, (p.format == float || p.format == unsignedInteger) && p.bits%8 == 0 && p.samples == 1 && p.planes == 1 &&
		p.orientation == 1 && p.predictor == noPredictor && math.IsNaN(p.noData) && p.calibration == nil
}

// sample gathers the bits of a row's i-th sample.
func (p *page) sample(row []byte, i int) uint64 {
	switch {
	case p.predictor == floatPredictor:
		// The row has every sample's highest byte, then every sample's next, whatever the file's byte order.
		var sample uint64
		for stride := p.chunkWidth * p.chunkSamples; i < len(row); i += stride {
			sample = sample<<8 | uint64(row[i])
		}
		return sample
	case p.bits%8 == 0:
		return unsigned(p.src.order, row[i*p.bits/8:][:p.bits/8])
	}
	var window [4]byte
	copy(window[:], row[i*p.bits/8:])
	return uint64(binary.BigEndian.Uint32(window[:]) << (i * p.bits % 8) >> (32 - p.bits))
}

func (p *page) value(sample uint64) float32 {
	value := float64(sample)
	switch p.format {
	case signedInteger:
		value = float64(int64(sample<<(64-p.bits)) >> (64 - p.bits))
	case float:
		value = floatOf(sample, p.bits)
	}
	if value == p.noData {
		return float32(math.NaN())
	}
	if p.calibration != nil {
		value = p.calibration(value)
	}
	return float32(value)
}

func floatOf(sample uint64, bits int) float64 {
	switch bits {
	case 32:
		return float64(math.Float32frombits(uint32(sample)))
	case 64:
		return math.Float64frombits(sample)
	}
	// Half precision has a sign, five bits of exponent and ten of fraction.
	sign, exponent, fraction := 1-2*float64(sample>>15), int(sample>>10&31), float64(sample&1023)
	switch {
	case exponent == 0:
		return math.Ldexp(sign*fraction, -24)
	case exponent < 31:
		return math.Ldexp(sign*(1024+fraction), exponent-25)
	case fraction == 0:
		return math.Inf(int(sign))
	}
	return math.NaN()
}
