package imaging

import (
	"math"
	"path"
	"regexp"
	"strings"

	"striate/sim/arrayfile"
)

var (
	perPixel      = regexp.MustCompile(`(?i)^((um|µm|microns?|mm)_?per_?(px|pix|pixel)s?|(px|pix|pixel)s?_?(2|to|size|scale|pitch|width)_?(in)?_?(um|µm|microns?|mm)?|(spatial|pixel)_?resolution(_?(um|mm))?)$`)
	perMillimetre = regexp.MustCompile(`(?i)^(px|pix|pixel)s?_?per_?mm$`)
)

// choosePixelSize reads the file's tags, or else a number beside the map whose name says that it is the size.
func (m *Map) choosePixelSize(file *arrayfile.File, name string) {
	size, from := m.Settled.PixelSize, "as given"
	if size == 0 {
		size, from = file.PixelSize, "from the file's tags"
	}
	if size == 0 {
		size, from = namedPixelSize(file, name)
	}
	if !(size > 0) || math.IsInf(size, 0) {
		m.Settled.PixelSize = -1
		m.say("no pixel size, so lengths are in pixels")
		return
	}
	m.Settled.PixelSize, m.Spacing = size, size/1000
	m.say("pixels are %.4g µm, %s", size, from)
}

func namedPixelSize(file *arrayfile.File, name string) (micrometres float64, from string) {
	for _, folder := range []string{name + "@", path.Dir(name) + "/", path.Dir(name) + "@", "", "@", "/@"} {
		for _, v := range file.Variables {
			own, beside := strings.CutPrefix(v.Name, folder)
			if !beside || !perPixel.MatchString(own) && !perMillimetre.MatchString(own) {
				continue
			}
			size, _ := scalar(file, v.Name)
			switch own = strings.ToLower(own); {
			case perMillimetre.MatchString(own):
				return 1000 / size, "from " + v.Name
			case strings.Contains(own, "mm"):
				return 1000 * size, "from " + v.Name
			case strings.Contains(own, "um") || strings.Contains(own, "µm") || strings.Contains(own, "micron"):
				return size, "from " + v.Name
			case size >= 1: // in mm, that would be wider than a column
				return size, "from " + v.Name + ", taken to be in µm"
			}
		}
	}
	return 0, ""
}
