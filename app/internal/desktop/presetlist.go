package desktop

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"striate/app/internal/library"
	"striate/assets"
	"striate/presets"
)

const (
	presetsWidth  = 232
	presetHeight  = 47
	thumbnailSide = 39
)

// A presetList is the left pane: the presets in sections that fold, under a search box.
type presetList struct {
	ui *ui
	// onOpen opens a preset, and opened is the one that is open.
	onOpen func(presets.Preset)
	opened presets.Preset

	object   *fyne.Container
	search   *field
	list     *fyne.Container
	scroll   *container.Scroll
	nothing  fyne.CanvasObject
	sections []*presetSection
	// unplaced is the row to scroll to once the list has a size.
	unplaced fyne.CanvasObject
}

type presetSection struct {
	heading  fyne.CanvasObject
	arrow    *canvas.Text
	entries  []*presetEntry
	unfolded bool
}

type presetEntry struct {
	presets.Preset
	row        fyne.CanvasObject
	background *canvas.Rectangle
	hovered    bool
}

func newPresetList(ui *ui, all []presets.Preset, onOpen func(presets.Preset)) *presetList {
	p := &presetList{ui: ui, onOpen: onOpen, search: newField(), list: container.New(layout.NewCustomPaddedVBoxLayout(0))}
	p.scroll = container.NewVScroll(p.list)
	for i, section := range library.Sections(all) {
		s := p.newSection(section.Heading)
		s.unfolded, p.sections, p.list.Objects = i == 0, append(p.sections, s), append(p.list.Objects, s.heading)
		for _, preset := range section.Presets {
			entry := p.newEntry(preset)
			s.entries, p.list.Objects = append(s.entries, entry), append(p.list.Objects, entry.row)
		}
	}
	label := newText("No preset matches.", smallText, ui.theme.Muted)
	p.nothing = arrange(0, 30, func(size fyne.Size) { put(label, paneMargin, 0, 0, size.Height) }, label)
	p.list.Add(p.nothing)

	p.search.PlaceHolder = "Search presets"
	p.search.OnChanged = func(string) {
		p.update()
		p.scroll.ScrollToTop()
	}
	p.search.OnSubmitted = func(string) { p.openFirst() }
	p.search.onEscape = p.endSearch
	edge := newBox(ui.theme.Grid, 0)
	p.object = arrange(presetsWidth, 300, func(size fyne.Size) {
		put(edge, size.Width, 0, 1, size.Height)
		put(p.search, 12, 10, size.Width-24, 32)
		put(p.scroll, 0, 48, size.Width, size.Height-48)
		p.scrollTo(p.unplaced)
	}, edge, p.search, p.scroll)
	p.update()
	return p
}

func (p *presetList) newSection(heading string) *presetSection {
	const textLeft, line, padding = paneMargin + 13, 15, 10
	s := &presetSection{arrow: newText("", noteText, p.ui.theme.Muted)}
	lines := []*canvas.Text{newText("", noteText, p.ui.theme.Text), newText("", noteText, p.ui.theme.Text)}
	wrap(heading, presetsWidth-textLeft-10, lines...)
	height := float32(line + padding)
	if lines[1].Text != "" {
		height += line
	}
	s.heading = newClickArea(arrange(0, height, func(fyne.Size) {
		put(s.arrow, paneMargin-2, padding/2, 0, line)
		put(lines[0], textLeft, padding/2, 0, line)
		put(lines[1], textLeft, padding/2+line, 0, line)
	}, s.arrow, lines[0], lines[1]), func() {
		s.unfolded = !s.unfolded
		if p.update(); s.unfolded {
			p.scrollTo(s.entries[len(s.entries)-1].row)
			p.scrollTo(s.heading)
		}
	}, nil)
	return s
}

func (p *presetList) newEntry(preset presets.Preset) *presetEntry {
	const textLeft = paneMargin + thumbnailSide + 10
	e := &presetEntry{Preset: preset, background: newBox(color.Transparent, 6)}
	e.background.Hide()
	thumbnail := new(canvas.Image)
	title := []*canvas.Text{newText("", bodyText, p.ui.theme.Text), newText("", bodyText, p.ui.theme.Text)}
	wrap(preset.Title, presetsWidth-textLeft-10, title...)
	help := p.ui.status.helpOn(func() string { return preset.Summary })
	e.row = newClickArea(arrange(0, presetHeight, func(size fyne.Size) {
		if thumbnail.Image == nil { // a row is first laid out when its section unfolds
			thumbnail.Image = assets.Thumbnail(preset.Name)
		}
		put(e.background, 8, 0, size.Width-16, size.Height)
		put(thumbnail, paneMargin, (size.Height-thumbnailSide)/2, thumbnailSide, thumbnailSide)
		top := (size.Height - lineHeight) / 2
		if title[1].Text != "" {
			top -= lineHeight / 2
		}
		put(title[0], textLeft, top, 0, lineHeight)
		put(title[1], textLeft, top+lineHeight, 0, lineHeight)
	}, e.background, thumbnail, title[0], title[1]), func() { p.onOpen(preset) }, func(inside bool) {
		e.hovered = inside
		p.highlight(e)
		help(inside)
	})
	return e
}

func (p *presetList) isOpened(e *presetEntry) bool {
	return p.opened.Scenario != nil && e.Name == p.opened.Name && e.Title == p.opened.Title
}

// highlight marks a preset that is open or under the pointer.
func (p *presetList) highlight(e *presetEntry) {
	colour := p.ui.theme.Card
	if p.isOpened(e) {
		colour = p.ui.theme.selected
	}
	if e.background.FillColor != colour {
		e.background.FillColor = colour
		e.background.Refresh()
	}
	show(e.background, p.isOpened(e) || e.hovered)
}

// showOpened marks the preset that is open, and unfolds and scrolls the list as far as is needed to show it.
func (p *presetList) showOpened(opened presets.Preset) {
	p.opened = opened
	var sections []*presetSection
	for _, s := range p.sections {
		if slices.ContainsFunc(s.entries, p.isOpened) {
			sections = append(sections, s)
		}
	}
	if sections == nil {
		p.update()
		return
	}
	// It may be listed twice. A row that is on show already will do.
	rowIn := func(s *presetSection) fyne.CanvasObject {
		return s.entries[slices.IndexFunc(s.entries, p.isOpened)].row
	}
	s := sections[max(0, slices.IndexFunc(sections, func(s *presetSection) bool { return s.unfolded && p.isInView(rowIn(s)) }))]
	s.unfolded = true
	p.update()
	p.scrollTo(rowIn(s))
}

func (p *presetList) isInView(row fyne.CanvasObject) bool {
	top := row.Position().Y - p.scroll.Offset.Y
	return top > -row.Size().Height && top < p.scroll.Size().Height
}

// scrollTo brings a row, which may be nil, wholly into view.
func (p *presetList) scrollTo(row fyne.CanvasObject) {
	if p.unplaced = row; row == nil || p.scroll.Size().Height < 10*presetHeight {
		return // the window has not got its size yet
	}
	p.unplaced = nil
	top, height := row.Position().Y, p.scroll.Size().Height
	p.scroll.ScrollToOffset(fyne.NewPos(0, max(top+row.Size().Height-height, min(p.scroll.Offset.Y, top))))
}

// matches tells whether every word of the search occurs in what is said about a preset.
func (p *presetList) matches(e *presetEntry) bool {
	about := strings.ToLower(strings.Join([]string{e.Name, e.Title, e.Summary, e.Source, e.Group, e.Model.Name}, " "))
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(p.search.Text)), func(word string) bool { return !strings.Contains(about, word) })
}

// update shows the rows of the unfolded sections, or during a search those that match, each once.
func (p *presetList) update() {
	searching, found := strings.TrimSpace(p.search.Text) != "", false
	for i, s := range p.sections {
		listed := false
		for _, e := range s.entries {
			shown := s.unfolded && !searching || searching && i > 0 && p.matches(e)
			show(e.row, shown)
			p.highlight(e)
			listed = listed || shown
		}
		show(s.heading, listed || !searching)
		setText(s.arrow, map[bool]string{true: "▾", false: "▸"}[listed])
		found = found || listed
	}
	show(p.nothing, searching && !found)
	p.scroll.Refresh()
}

// openFirst opens the first match, preferring one whose own name matches.
func (p *presetList) openFirst() {
	var matches []*presetEntry
	for _, s := range p.sections {
		matches = append(matches, slices.DeleteFunc(slices.Clone(s.entries), func(e *presetEntry) bool { return !e.row.Visible() })...)
	}
	if len(matches) == 0 {
		return
	}
	query := strings.ToLower(strings.TrimSpace(p.search.Text))
	best := slices.IndexFunc(matches, func(e *presetEntry) bool { return e.Name == query })
	if best < 0 {
		best = slices.IndexFunc(matches, func(e *presetEntry) bool { return strings.Contains(strings.ToLower(e.Name+" "+e.Title), query) })
	}
	p.endSearch()
	p.onOpen(matches[max(0, best)].Preset)
}

func (p *presetList) endSearch() {
	p.search.SetText("")
	p.ui.window.Canvas().Unfocus()
}
