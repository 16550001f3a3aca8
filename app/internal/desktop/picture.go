package desktop

import (
	"image"

	"fyne.io/fyne/v2/canvas"

	"striate/render"
	"striate/sim"
)

// A picture shows one view. The painter draws it into one image while the window
// shows the other, at the exact size in pixels, so that Fyne need not copy or scale it.
type picture struct {
	lab    *lab
	raster *canvas.Raster
	// sketch draws the view with no axes or key.
	sketch bool

	view  sim.View
	panel *render.Panel
	size  image.Point
	// shown is on screen; spare is free for the painter.
	shown, spare *image.RGBA
	// fresh is set from when a new image arrives until Fyne takes it.
	fresh bool
}

func newPicture(lab *lab, sketch bool) *picture {
	p := &picture{lab: lab, sketch: sketch, shown: image.NewRGBA(image.Rect(0, 0, 1, 1))}
	p.raster = canvas.NewRaster(p.pixels)
	p.raster.ScaleMode = canvas.ImageScalePixels
	return p
}

func (p *picture) showView(v sim.View) {
	p.view, p.panel = v, new(render.Panel)
	p.lab.feed.repaint()
}

// pixels is how Fyne asks for the image, when it is about to draw it.
func (p *picture) pixels(width, height int) image.Image {
	if size := image.Pt(width, height); size != p.size {
		p.size = size
		p.lab.feed.repaint()
	}
	if p.fresh {
		p.fresh = false
		p.lab.meter.drawn(p)
	}
	return p.shown
}

// An order asks the painter for one picture. The painter owns its panel and image
// until it hands the order back.
type order struct {
	picture *picture
	view    string
	sketch  bool
	panel   *render.Panel
	size    image.Point
	image   *image.RGBA
	style   render.Style
}

func (p *picture) order(style render.Style) order {
	if width := p.raster.Size().Width; width > 0 {
		// Rounded, so that the glyphs of a few scales serve all sizes of panel.
		style.Scale = max(0.5, float64(int(20*float32(p.size.X)/width+0.5))/20)
	}
	o := order{p, p.view.Name, p.sketch, p.panel, p.size, p.spare, style}
	p.spare = nil
	return o
}

// same tells whether two orders would give the same picture of a state.
func (o order) same(other order) bool {
	return o.panel == other.panel && o.size == other.size && o.style == other.style
}

func (o *order) paint(f *sim.Frame, history sim.History) {
	if o.image == nil || o.image.Rect.Size() != o.size {
		o.image = image.NewRGBA(image.Rectangle{Max: o.size})
	}
	if data := f.View(o.view, history); o.sketch {
		o.panel.Sketch(o.image, data, o.style)
	} else {
		o.panel.Draw(o.image, data, o.style)
	}
}

func (o order) deliver() {
	p := o.picture
	p.shown, p.spare, p.fresh = o.image, p.shown, true
	p.raster.Refresh()
}
