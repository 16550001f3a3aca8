// Package assets holds the icon and the presets' thumbnails. "make pictures" draws
// them from the models themselves.
package assets

import (
	"bytes"
	"embed"
	"image"
	"image/png"
)

//go:embed icon.png
var icon []byte

//go:embed thumbnails/*.png
var thumbnails embed.FS

// Icon is the program's icon, as a PNG file.
func Icon() []byte { return icon }

// Thumbnail is the picture of a preset, or nil if it has none yet.
func Thumbnail(preset string) image.Image {
	file, err := thumbnails.ReadFile("thumbnails/" + preset + ".png")
	if err != nil {
		return nil
	}
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return nil
	}
	return picture
}
