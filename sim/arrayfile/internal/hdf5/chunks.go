package hdf5

import (
	"io"

	"striate/sim/arrayfile/internal/elements"
)

// A chunk is one stored block of a chunked dataset.
type chunk struct {
	data *io.SectionReader
	// corner is the index of its first element.
	corner []int
	// unfiltered has a bit for each filter that was left out for this chunk.
	unfiltered uint64
}

func (d *Dataset) chunkBytes() int64 {
	size := int64(1)
	for _, n := range d.layout.chunk {
		size *= int64(n)
	}
	return size
}

func (d *Dataset) findChunks(m *meter) ([]chunk, error) {
	var chunks []chunk
	// Chunks do not share bytes, so the file's size bounds their sum, and with it all inflation.
	room := d.space.file.Size()
	leaf := func(key *cursor, address uint64) error {
		data, err := d.space.section(address, key.word(4))
		if err != nil {
			return err
		}
		c := chunk{data: data, unfiltered: key.word(4), corner: lengths(key, len(d.Shape), 8)}
		room -= data.Size()
		if room < 0 {
			return damaged("index of chunks")
		}
		if err := elements.Fits(d.layout.chunk[:len(d.Shape)], d.Element.Width(), capacity(d.filters, c)); err != nil {
			return err
		}
		for i, start := range c.corner {
			if start%d.layout.chunk[i] != 0 {
				return damaged("index of chunks")
			}
			if start >= d.Shape[i] {
				return nil // left behind when the dataset shrank
			}
		}
		chunks = append(chunks, c)
		return nil
	}
	t := tree{meter: m, kind: treeOfChunks, keySize: 8 + 8*len(d.layout.chunk), leaf: leaf}
	err := t.walk(d.layout.address)
	return chunks, err
}

func (d *Dataset) scatterChunks(sink elements.Sink, whole []elements.Axis, chunks []chunk) error {
	p := pipeline{filters: d.filters, size: d.chunkBytes()}
	axes := make([]elements.Axis, len(whole))
	for _, c := range chunks {
		origin := 0
		for i, axis := range whole {
			stored := d.layout.chunk[i]
			axes[i] = elements.Axis{Stored: stored, Kept: min(stored, axis.Kept-c.corner[i]), Stride: axis.Stride}
			origin += c.corner[i] * axis.Stride
		}
		source, err := p.open(c)
		if err != nil {
			return err
		}
		if err := p.scatterer.Scatter(sink, source, d.Element.Width(), origin, axes); err != nil {
			return err
		}
		if err := elements.Finish(source); err != nil {
			return err
		}
	}
	return nil
}
