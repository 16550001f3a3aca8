package desktop

import (
	"image/color"

	"fyne.io/fyne/v2"
)

// newCardEnd is the top or the bottom of a card, with its two round corners, in an opaque colour. Without a graphics card a
// pixel of a rounded rectangle costs several of a plain one, so only the corners are drawn as such.
func newCardEnd(colour color.Color, radius float32, top bool) fyne.CanvasObject {
	left, right, rim, body := newBox(colour, radius), newBox(colour, radius), newBox(colour, 0), newBox(colour, 0)
	return arrange(0, 0, func(size fyne.Size) {
		cornerY, rimY, bodyY := float32(0), float32(0), radius
		if !top {
			cornerY, rimY, bodyY = size.Height-2*radius, size.Height-radius, 0
		}
		put(left, 0, cornerY, 2*radius, 2*radius)
		put(right, size.Width-2*radius, cornerY, 2*radius, 2*radius)
		put(rim, radius, rimY, size.Width-2*radius, radius)
		put(body, 0, bodyY, size.Width, size.Height-radius)
	}, left, right, rim, body)
}

// newCard is a whole one.
func newCard(colour color.Color, radius float32) fyne.CanvasObject {
	head, foot := newCardEnd(colour, radius, true), newCardEnd(colour, radius, false)
	return arrange(0, 0, func(size fyne.Size) {
		put(head, 0, 0, size.Width, size.Height-radius)
		put(foot, 0, size.Height-radius, size.Width, radius)
	}, head, foot)
}
