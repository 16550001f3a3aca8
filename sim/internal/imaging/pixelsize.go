package imaging

import (
	"cmp"
	"fmt"
	"math"
	"path"
	"regexp"
	"slices"
	"strings"

	"striate/sim"
	"striate/sim/arrayfile"
	"striate/sim/measure"
)

var (
	perPixel      = regexp.MustCompile(`(?i)^((um|µm|microns?|mm)_?per_?(px|pix|pixel)s?|(px|pix|pixel)s?_?(2|to|size|scale|pitch|width)_?(in)?_?(um|µm|microns?|mm)?|(spatial|pixel)_?resolution(_?(um|mm))?)$`)
	perMillimetre = regexp.MustCompile(`(?i)^(px|pix|pixel)s?_?per_?mm$`)
	// alongAxis is the x or y at either end of a name such as umPerPixelX.
	alongAxis   = regexp.MustCompile(`(?i)^([xy])_?(.{6,})$|^(.{6,}?)_?([xy])$`)
	binningName = regexp.MustCompile(`(?i)^(spatial_?)?(bin(ning)?|down_?sampl(e|ing))(_?(factor|size))?$`)
	opticsName  = regexp.MustCompile(`(?i)^(mag(nification)?|zoom)(_?factor)?$`)
)

// A pixelSize is in µm.
type pixelSize struct {
	width, height float64
	from          string
}

func (p pixelSize) String() string {
	if p.width == p.height {
		return fmt.Sprintf("%.4g µm", p.width)
	}
	return fmt.Sprintf("%.4g µm across by %.4g µm down", p.width, p.height)
}

func (p pixelSize) alternative(label string) sim.Alternative {
	set := sim.Values{"pixel_size": sim.Number(p.width), "pixel_height": sim.Number(0)}
	if p.height != p.width {
		set["pixel_height"] = sim.Number(p.height)
	}
	return sim.Alternative{Label: label, Set: set}
}

// choosePixelSize takes the user's size, or the file's tags, or else a number beside the map whose name says that it is the size.
func (r *reading) choosePixelSize() error {
	stored := pixelSize{r.file.PixelSize, r.file.PixelHeight, "from the file's tags"}
	if stored.width == 0 {
		stored = r.namedPixelSize()
	}
	stored.height = cmp.Or(stored.height, stored.width)
	size := pixelSize{r.given.PixelSize, cmp.Or(r.given.PixelHeight, r.given.PixelSize), "as given"}
	if size.width == 0 || size.width == stored.width && size.height == stored.height {
		size = stored
	}
	if !(size.width > 0 && size.height > 0) || math.IsInf(size.width+size.height, 0) {
		r.Settled.PixelSize, r.Settled.PixelHeight = -1, 0
		r.say("no pixel size, so lengths are in pixels")
		return nil
	}
	r.say("pixels are %v, %s", size, size.from)
	r.Settled.PixelSize, r.Settled.PixelHeight, r.Spacing = size.width, 0, min(size.width, size.height)/1000
	if r.Settled.PixelSizeGuessed = false; size == stored && (r.given.PixelSize == 0 || r.given.PixelSizeGuessed) {
		r.doubtPixelSize(size)
	}
	if size.height == size.width {
		return nil
	}
	r.Settled.PixelHeight = size.height
	return r.makePixelsSquare(size)
}

// nearestFirst lists the variables that may describe the map, with their own names: its attributes, then its neighbours, then the file's.
func (r *reading) nearestFirst() (found []arrayfile.Variable, names []string) {
	name := r.array.variable.Name
	for _, folder := range []string{name + "@", path.Dir(name) + "/", path.Dir(name) + "@", "", "@", "/@"} {
		for _, v := range r.file.Variables {
			if own, beside := strings.CutPrefix(v.Name, folder); beside && elements(v) <= 2 {
				found, names = append(found, v), append(names, own)
			}
		}
	}
	return found, names
}

func (r *reading) namedPixelSize() (size pixelSize) {
	variables, names := r.nearestFirst()
	for i, v := range variables {
		name, along := names[i], ""
		if parts := alongAxis.FindStringSubmatch(name); parts != nil && !perPixel.MatchString(name) {
			name, along = parts[2]+parts[3], strings.ToLower(parts[1]+parts[4])
		}
		sizes, assumed := inMicrometres(name, v)
		switch {
		case sizes == nil:
		case along == "y":
			size.height = sizes[0]
		case along == "x":
			size.width, size.from = sizes[0], "from "+v.Name+" and its like for y"+assumed
		case size.from == "":
			return r.orderedSize(sizes, "from "+v.Name+assumed)
		}
	}
	return size
}

// inMicrometres reads a variable if its name says that it is a pixel's size, and says what was assumed.
func inMicrometres(name string, v arrayfile.Variable) (sizes []float64, assumed string) {
	if !perPixel.MatchString(name) && !perMillimetre.MatchString(name) {
		return nil, ""
	}
	name = strings.ToLower(name)
	for _, size := range numbers(v) {
		switch {
		case perMillimetre.MatchString(name):
			size = 1000 / size
		case strings.Contains(name, "mm"):
			size *= 1000
		case strings.Contains(name, "um") || strings.Contains(name, "µm") || strings.Contains(name, "micron"):
		case size >= 1: // in mm, that would be wider than a column
			assumed = ", taken to be in µm"
		default:
			return nil, ""
		}
		sizes = append(sizes, size)
	}
	return sizes, assumed
}

// orderedSize makes a size of one number or two. Programs differ on whether across or down comes
// first, so the order is taken in which the map is more nearly alike in both directions.
func (r *reading) orderedSize(sizes []float64, from string) pixelSize {
	size := pixelSize{sizes[0], sizes[len(sizes)-1], from}
	if stretch, _ := r.stretch(); (stretch > 1) != (size.height > size.width) {
		size.width, size.height = size.height, size.width
	}
	return size
}

// doubtPixelSize warns if the file tells of binning or optics, which its own pixel size may not include.
func (r *reading) doubtPixelSize(size pixelSize) {
	variables, names := r.nearestFirst()
	var others []string
	corrected := size
	for i, v := range variables {
		factor := numbers(v)
		if len(factor) == 0 || !(factor[0] > 0) || factor[0] == 1 || slices.Contains(others, v.Name) {
			continue
		}
		if opticsName.MatchString(names[i]) {
			factor[0] = 1 / factor[0]
		} else if !binningName.MatchString(names[i]) {
			continue
		}
		others, corrected.width, corrected.height = append(others, v.Name), corrected.width*factor[0], corrected.height*factor[0]
	}
	if r.Settled.PixelSizeGuessed = others != nil; others != nil {
		keep := size.alternative("Keep " + size.String())
		keep.Set["pixel_size_guessed"] = sim.Choice("no")
		r.warn(fmt.Sprintf("Pixels were taken to be %v, but the file also holds %s. If that size is the camera's own, they are %v on the cortex. Give --pixel-size.",
			size, strings.Join(others, " and "), corrected), corrected.alternative("Use "+corrected.String()), keep)
	}
}

// stretch is how many times wider than high the map's features are, in pixels, with the standard error of its logarithm.
func (r *reading) stretch() (ratio, relativeError float64) {
	field := r.field()
	var across, down, acrossSquares, downSquares float64
	// Differences a pixel apart are multiplied, which leaves out pixel noise.
	for i := range samples(r.Sites()-r.Cols-1, 200_000) {
		if right, below, corner := i+1, i+r.Cols, i+r.Cols+1; right%r.Cols > 0 && r.inside[i] && r.inside[right] && r.inside[below] && r.inside[corner] {
			a, d := dot(field[right]-field[i], field[corner]-field[below]), dot(field[below]-field[i], field[corner]-field[right])
			across, down, acrossSquares, downSquares = across+a, down+d, acrossSquares+a*a, downSquares+d*d
		}
	}
	return math.Sqrt(down / across), math.Sqrt(acrossSquares/(across*across)+downSquares/(down*down)) / 2
}

func dot(a, b complex64) float64 {
	return float64(real(a))*float64(real(b)) + float64(imag(a))*float64(imag(b))
}

// field is the map, or its first frame, as complex numbers.
func (m *Map) field() []complex64 {
	if m.Z != nil {
		return m.Z
	}
	values := m.Eyes
	if values == nil {
		values = m.Frames[0]
	}
	field := make([]complex64, len(values))
	for i, v := range values {
		field[i] = complex(v, 0)
	}
	return field
}

// makePixelsSquare resamples the map along its coarser direction.
func (r *reading) makePixelsSquare(size pixelSize) error {
	const mostStretch = 20
	side := min(size.width, size.height)
	if max(size.width, size.height) > mostStretch*side {
		return fmt.Errorf("pixels of %v are more than %d times as long as they are wide; check --pixel-size", size, mostStretch)
	}
	from := r.Grid
	from.Mask = measure.NewMask(r.inside)
	to := resampling{from, size.width / side, size.height / side}
	r.Cols, r.Rows = to.size()
	if r.trials != nil {
		r.trials.resample(to)
	}
	r.Z, r.Eyes = resample(to, r.Z), resample(to, r.Eyes)
	for i, frame := range r.Frames {
		r.Frames[i] = resample(to, frame)
	}
	r.inside, r.permitted = to.marks(r.inside), to.marks(r.permitted)
	r.say("it is resampled to square pixels")
	return nil
}
