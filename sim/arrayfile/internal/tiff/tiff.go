// Package tiff reads the pages of TIFF and BigTIFF files as arrays of numbers.
//
// golang.org/x/image/tiff cannot read floating-point samples or any page but the first,
// and imaging labs' files have both, so only its LZW decoder is used.
package tiff

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"striate/sim/arrayfile/internal/content"
)

// Recognises reports whether a file starts as TIFF or BigTIFF does, in either byte order.
func Recognises(head []byte) bool {
	return len(head) >= 4 && slices.Contains([]string{"II*\x00", "MM\x00*", "II+\x00", "MM\x00+"}, string(head[:4]))
}

// Read lists a file's pages. Those like the first are the variable "image", and other
// kinds are "image2", "image3" and so on. The file must stay open until they are read.
func Read(file io.ReaderAt, size int64) (*content.File, error) {
	src, directories, err := open(file, size)
	if err != nil {
		return nil, err
	}
	result := &content.File{Format: "TIFF"}
	if src.word == bigWord {
		result.Format = "BigTIFF"
	}
	about := describe(directories[0].text(tagDescription))
	var pages []*page
	for i, dir := range directories {
		if dir.isThumbnailOrMask() {
			continue
		}
		p, err := newPage(src, dir, about.imageJ != nil)
		if err != nil && len(directories) > 1 {
			err = fmt.Errorf("page %d: %w", i+1, err)
		}
		if err != nil {
			return nil, err
		}
		pages = append(pages, p)
	}
	if len(pages) == 0 {
		return nil, errors.New("it holds only thumbnails or masks, as the raw file of a camera does; export the picture as a plain TIFF")
	}
	if left := len(directories) - len(pages); left > 0 {
		result.Skipped = append(result.Skipped, fmt.Sprintf("%d of the %d pages: marked as thumbnails or masks", left, len(directories)))
	}
	if len(directories) == 1 {
		if pages, err = contiguous(pages[0], max(about.count("images"), directories[0][tagMetaMorphPlanes].count)); err != nil {
			return nil, err
		}
	}
	for i, stack := range stacks(pages) {
		v, err := variable(stack)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			v.Name = fmt.Sprint(v.Name, i+1)
		}
		result.Variables = append(result.Variables, v)
		if note := stack[0].note; note != "" && !slices.Contains(result.Assumed, note) {
			result.Assumed = append(result.Assumed, note)
		}
	}
	about.annotate(result, pages[0])
	return result, nil
}

// contiguous finds the planes that ImageJ and MetaMorph store one after another behind a single directory.
func contiguous(first *page, planes uint64) ([]*page, error) {
	pages := []*page{first}
	if planes <= 1 {
		return pages, nil
	}
	if planes > mostPages {
		return nil, fmt.Errorf("it declares %d pages, which is more than the limit of %d", planes, mostPages)
	}
	if first.compression != uncompressed {
		return nil, fmt.Errorf("it declares a stack of %d compressed pages but says where only the first is", planes)
	}
	var stride, end uint64
	for i, offset := range first.offsets {
		length := first.chunk(i).bytes()
		stride += length
		end = max(end, offset+length)
	}
	if planes-1 > (first.src.size-end)/stride {
		return nil, fmt.Errorf("it is cut short: it declares a stack of %d pages but has room for %d", planes, 1+(first.src.size-end)/stride)
	}
	for i := uint64(1); i < planes; i++ {
		next := *first
		next.shift = i * stride
		pages = append(pages, &next)
	}
	return pages, nil
}

// stacks groups pages of one shape and type, in order of first appearance.
func stacks(pages []*page) [][]*page {
	var groups [][]*page
	place := map[appearance]int{}
	for _, p := range pages {
		i, seen := place[p.appearance]
		if !seen {
			i = len(groups)
			place[p.appearance] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], p)
	}
	return groups
}

func variable(stack []*page) (content.Variable, error) {
	first := stack[0]
	v := content.Variable{Name: "image", Type: first.elementType, Channels: first.channels, Pages: len(stack) > 1}
	if v.Pages {
		v.Shape = []int{len(stack)}
	}
	v.Shape = append(v.Shape, first.rows, first.cols)
	if first.planes > 1 {
		v.Shape = append(v.Shape, first.planes)
	}
	count, err := content.Elements(v.Shape...)
	if err != nil {
		return content.Variable{}, err
	}
	v.Read = func() (content.Values, error) {
		values := content.Values{Re: make([]float32, count)}
		if first.format == complexFloat {
			values.Im = make([]float32, count)
		}
		each := count / len(stack)
		for i, p := range stack {
			part := content.Values{Re: values.Re[i*each:][:each]}
			if values.Im != nil {
				part.Im = values.Im[i*each:][:each]
			}
			if err := p.decode(part); err != nil {
				return content.Values{}, fmt.Errorf("the pixels of page %d are damaged or cut short (%w)", i+1, err)
			}
		}
		return values, nil
	}
	return v, nil
}
