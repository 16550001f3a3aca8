package desktop

import (
	"image"
	"slices"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2/canvas"

	"striate/render"
	"striate/sim"
)

// presentingScale enlarges the type and marks of a presentation.
const presentingScale = 1.4

// A picture shows one view. The painter draws it at its exact size in pixels, so
// that Fyne need not copy or scale it.
type picture struct {
	lab    *lab
	raster *canvas.Raster
	// sketch draws the view with no axes or key.
	sketch bool

	side  int
	view  sim.View
	panel *render.Panel
	// run is the scenario for which the panel's axes were fitted.
	run   *sim.Scenario
	size  image.Point
	shown *image.RGBA

	// The painter leaves its newest image in ready, and draws the next into spare.
	ready, spare atomic.Pointer[image.RGBA]
	// It leaves that image's layout too, and draws the pointer over it.
	layout  atomic.Pointer[render.Layout]
	pointer atomic.Pointer[render.Pointer]
}

func (p *picture) laidOut() render.Layout {
	if l := p.layout.Load(); l != nil {
		return *l
	}
	return render.Layout{}
}

func newPicture(lab *lab, sketch bool) *picture {
	p := &picture{lab: lab, sketch: sketch, shown: image.NewRGBA(image.Rect(0, 0, 1, 1))}
	p.raster = canvas.NewRaster(p.pixels)
	p.raster.ScaleMode = canvas.ImageScalePixels
	return p
}

func (p *picture) showView(v sim.View) {
	p.view, p.panel = v, new(render.Panel)
	p.lab.repaint()
}

// pixels is how Fyne asks for the image, when it is about to draw it.
func (p *picture) pixels(width, height int) image.Image {
	if size := image.Pt(width, height); size != p.size {
		p.size = size
		p.lab.repaint()
	}
	if newest := p.ready.Swap(nil); newest != nil {
		p.spare.Store(p.shown)
		p.shown = newest
		p.lab.meter.drawn(p)
	}
	return p.shown
}

// An order tells the painter how to draw a picture. Only the painter uses it.
type order struct {
	picture *picture
	side    int
	view    string
	panel   *render.Panel
	size    image.Point
	style   render.Style
	// due is when the painter should next draw it, unless the frame is still the last.
	due  time.Time
	last *sim.Frame
}

func (p *picture) order(style render.Style) order {
	style.Scale = 1
	if width := p.raster.Size().Width; width > 0 {
		// Rounded, so that the glyphs of a few scales serve all sizes of panel.
		style.Scale = max(0.5, float64(int(20*float32(p.size.X)/width+0.5))/20)
	}
	side := p.side
	if p.sketch {
		side = p.lab.side
	} else if p.lab.presenting {
		style.Scale *= presentingScale
	}
	return order{picture: p, side: side, view: p.view.Name, panel: p.panel, size: p.size, style: style}
}

// paint leaves out a view that is costly to work out, as often as it takes to keep the others
// moving. With no frame it draws an empty card.
func (o *order) paint(f *sim.Frame, history sim.History, seen *sight, d *diagram) {
	const cheap, rest = 5 * time.Millisecond, 10
	var data sim.Data
	if began := time.Now(); d != nil && o.view == diagramView.Name {
		data = d.data(f.Params)
	} else if f != nil {
		if began.Before(o.due) && f != o.last {
			return
		}
		data, o.panel.Sight, o.last = f.Along(seen.scenario.Track).View(o.view, history), seen.of(f), f
		if cost := time.Since(began); cost > cheap {
			o.due = began.Add(min(rest*cost, cost+time.Second))
		}
	}
	dst := o.picture.spare.Swap(nil)
	if dst == nil || dst.Rect.Size() != o.size {
		dst = image.NewRGBA(image.Rectangle{Max: o.size})
	}
	if pointer := o.picture.pointer.Load(); o.picture.sketch {
		o.panel.Sketch(dst, data, o.style)
	} else {
		layout := o.panel.Draw(dst, data, o.style)
		if o.picture.layout.Store(&layout); pointer != nil {
			pointer.Draw(dst, layout, o.style)
		}
	}
	if unseen := o.picture.ready.Swap(dst); unseen != nil {
		o.picture.spare.Store(unseen)
	}
}

// pictures lists those that are on screen.
func (l *lab) pictures() []*picture {
	pictures := slices.Clone(l.controls.insets)
	for _, p := range l.stage.visible() {
		pictures = append(pictures, p.picture)
	}
	return pictures
}

// repaint gives the painter new orders, after any change but that of the state.
func (l *lab) repaint() {
	var orders []order
	for _, p := range l.pictures() {
		if p.size.X > 0 && p.size.Y > 0 {
			orders = append(orders, p.order(l.style))
		}
	}
	l.feed.commission(l.loaded, orders)
}
