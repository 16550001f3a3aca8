package tiff

import (
	"fmt"
	"math"
	"slices"

	"striate/sim/arrayfile/internal/content"
	"striate/sim/arrayfile/internal/elements"
)

// An axis has one of the words of content.Variable's Axes.
type axis struct {
	length int
	word   string
}

// product is the number of places along some axes. It saturates.
func product(axes []axis) uint64 {
	count := uint64(1)
	for _, a := range axes {
		count = min(count*uint64(min(a.length, math.MaxInt32)), math.MaxInt32)
	}
	return count
}

func withoutSingles(axes []axis) []axis {
	return slices.DeleteFunc(slices.Clone(axes), func(a axis) bool { return a.length == 1 })
}

// A stack is pages of one appearance, which become one variable.
type stack struct {
	pages []*page
	// outer are the axes along which the pages run, and inner those of each page.
	outer, inner []axis
	// unexplained is set if the rows and columns of the pages may not be those of the pictures.
	unexplained bool
}

func newStack(pages []*page) stack {
	return stack{pages: pages, outer: []axis{{length: len(pages)}}, inner: pages[0].axes()}
}

func (a appearance) axes() []axis {
	picture := []axis{{a.rows, "y"}, {a.cols, "x"}}
	switch {
	case a.layered:
		return append([]axis{{length: a.planes}}, picture...)
	case a.channels != "":
		return append(picture, axis{a.planes, "channel"})
	case a.planes > 1:
		return append(picture, axis{length: a.planes})
	}
	return picture
}

// groupAlike stacks the pages of each shape and type, in order of first appearance.
func groupAlike(pages []*page) []stack {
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
	stacks := make([]stack, len(groups))
	for i, group := range groups {
		stacks[i] = newStack(group)
	}
	return stacks
}

func (s stack) variable() content.Variable {
	first := s.pages[0]
	v := content.Variable{Name: "image", Type: first.elementType, Channels: first.channels, Read: s.read, Scan: s.scan}
	for _, a := range slices.Concat(withoutSingles(s.outer), s.inner) {
		v.Shape = append(v.Shape, a.length)
		v.Axes = append(v.Axes, a.word)
	}
	v.Pages = !s.unexplained && v.Axes[0] != "y" && v.Axes[0] != "x"
	// A lone picture has no Axes, as one from a PNG file has none.
	if s.unexplained || len(s.pages) == 1 && !first.layered && (first.planes == 1 || first.channels != "") {
		v.Axes = nil
	}
	return v
}

func (s stack) read() (content.Values, error) {
	first := s.pages[0]
	each := first.rows * first.cols * first.planes
	values := elements.Zeros(each*len(s.pages), first.format == complexFloat)
	for i, p := range s.pages {
		part := content.Values{Re: values.Re[i*each:][:each]}
		if values.Im != nil {
			part.Im = values.Im[i*each:][:each]
		}
		if err := p.decode(part); err != nil {
			return content.Values{}, damagedPage(i, err)
		}
	}
	return values, nil
}

func (s stack) scan(visit content.Visitor) error {
	first := s.pages[0]
	buffer := make([]float32, first.rows*first.cols*first.planes)
	for i, p := range s.pages {
		if err := p.decode(content.Values{Re: buffer}); err != nil {
			return damagedPage(i, err)
		}
		visit(buffer, i*len(buffer), 1)
	}
	return nil
}

func damagedPage(i int, err error) error {
	return fmt.Errorf("the pixels of page %d are damaged or cut short (%w)", i+1, err)
}
