package desktop

import (
	"image"
	"sync/atomic"

	"fyne.io/fyne/v2/canvas"

	"striate/render"
	"striate/sim"
)

// presentingScale enlarges the type and marks of a presentation.
const presentingScale = 1.4

// A picture shows one view. The painter draws it at its exact size in pixels, so
// that Fyne need not copy or scale it.
type picture struct {
	ui     *ui
	raster *canvas.Raster
	// sketch draws the view with no axes or key.
	sketch bool

	side  int
	view  sim.View
	panel *render.Panel
	// fittedTo is the scenario for which the panel's axes were fitted.
	fittedTo *sim.Scenario
	size     image.Point
	shown    *image.RGBA

	// The painter leaves its newest image in ready, and draws the next into one of the spares.
	ready  atomic.Pointer[image.RGBA]
	spares chan *image.RGBA
	// It leaves that image's layout too, and draws the pointer over it.
	layout  atomic.Pointer[render.Layout]
	pointer atomic.Pointer[render.Pointer]
	preview atomic.Pointer[editPreview]
}

func (p *picture) laidOut() render.Layout {
	if l := p.layout.Load(); l != nil {
		return *l
	}
	return render.Layout{}
}

func newPicture(ui *ui, sketch bool) *picture {
	p := &picture{ui: ui, sketch: sketch, shown: image.NewRGBA(image.Rect(0, 0, 1, 1)), spares: make(chan *image.RGBA, 2)}
	p.raster = canvas.NewRaster(p.pixels)
	p.raster.ScaleMode = canvas.ImageScalePixels
	return p
}

func (p *picture) showView(v sim.View) {
	p.view, p.panel = v, new(render.Panel)
	p.ui.repaint()
}

// isEdited tells whether its view has masks to draw or spans to drag.
func (p *picture) isEdited() bool { return p.view.Masks != nil || p.view.Spans != nil }

// pixels is how Fyne asks for the image, when it is about to draw it.
func (p *picture) pixels(width, height int) image.Image {
	if size := image.Pt(width, height); size != p.size {
		p.size = size
		p.ui.repaint()
	}
	if newest := p.ready.Swap(nil); newest != nil {
		p.keepSpare(p.shown)
		p.shown = newest
		p.ui.meter.drawn(p)
	}
	return p.shown
}

// keepSpare takes back an image that nobody will look at again.
func (p *picture) keepSpare(unused *image.RGBA) {
	select {
	case p.spares <- unused:
	default:
	}
}

// takeSpare returns an image of a size to draw into.
func (p *picture) takeSpare(size image.Point) *image.RGBA {
	for {
		select {
		case spare := <-p.spares:
			if spare.Rect.Size() == size {
				return spare
			}
		default:
			return image.NewRGBA(image.Rectangle{Max: size})
		}
	}
}

// job says how to paint the picture. A sketch shows the side that is chosen.
func (p *picture) job(style render.Style, chosenSide int, presenting bool) paintJob {
	style.Scale = 1
	if width := p.raster.Size().Width; width > 0 {
		// Rounded, so that the glyphs of a few scales serve all sizes of panel.
		style.Scale = max(0.5, float64(int(20*float32(p.size.X)/width+0.5))/20)
	}
	side := p.side
	if p.sketch {
		side = chosenSide
	} else if presenting {
		style.Scale *= presentingScale
	}
	return paintJob{picture: p, side: side, view: p.view.Name, panel: p.panel, size: p.size, style: style, edited: p.isEdited()}
}
