package desktop

import (
	"fmt"
	"image/color"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"striate/render"
)

const (
	lineHeight = 17
	// noticeLasts is how long a notice holds the status line against help.
	noticeLasts = 3 * time.Second
)

// status is the two lines under the panels: help on what the pointer is over, or
// the latest notice, or else where the scenario comes from.
type status struct {
	look   *look
	object *fyne.Container
	lines  [2]*canvas.Text

	resting      string
	notice, help string
	colour       color.Color
	noticed      time.Time
}

func newStatus(l *look) *status {
	s := &status{look: l}
	for i := range s.lines {
		s.lines[i] = newText("", noteText, l.Muted)
	}
	s.object = arrange(0, 2*lineHeight, func(fyne.Size) {
		for i, line := range s.lines {
			put(line, 2, float32(i)*lineHeight, 0, lineHeight)
		}
		s.update()
	}, s.lines[0], s.lines[1])
	return s
}

// helpOn returns a hover handler that shows some help.
func (s *status) helpOn(text func() string) func(inside bool) {
	return func(inside bool) {
		s.help = ""
		if inside {
			s.help = text()
		}
		s.update()
	}
}

// rest sets what is shown when there is nothing else to say, and clears any notice.
func (s *status) rest(text string) {
	s.resting, s.notice = text, ""
	s.update()
}

func (s *status) tell(notice string) { s.post(notice, s.look.Text) }

func (s *status) warn(err error) { s.post(err.Error()+".", s.look.danger) }

func (s *status) post(notice string, colour color.Color) {
	s.notice, s.colour, s.noticed = notice, colour, time.Now()
	s.update()
}

func (s *status) update() {
	if s.help != "" && time.Since(s.noticed) > noticeLasts {
		s.notice = ""
	}
	text, colour := s.resting, color.Color(s.look.Muted)
	switch {
	case s.notice != "":
		text, colour = s.notice, s.colour
	case s.help != "":
		text, colour = s.help, s.look.Text
	}
	if s.object == nil {
		return
	}
	wrap(text, s.object.Size().Width-4, s.lines[:]...)
	for _, line := range s.lines {
		if line.Color != colour {
			line.Color = colour
			line.Refresh()
		}
	}
}

// sentence words an error for a dialog.
func sentence(err error) string {
	text := strings.TrimSuffix(err.Error(), ".") + "."
	if strings.HasPrefix(text, "cannot ") || strings.HasPrefix(text, "an ") || strings.HasPrefix(text, "the ") {
		return capitalised(text)
	}
	return text
}

func capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// A meter counts the model's steps and the frames that reach the screen.
type meter struct {
	since  time.Time
	steps  int
	frames map[*picture]int
}

func (m *meter) drawn(p *picture) {
	if m.frames != nil {
		m.frames[p]++
	}
}

// read returns the rates once a second has passed, and starts counting again.
func (m *meter) read(steps int) (string, bool) {
	seconds := time.Since(m.since).Seconds()
	if m.frames != nil && steps >= m.steps && seconds < 1 {
		return "", false
	}
	most := 0
	for _, count := range m.frames {
		most = max(most, count)
	}
	text := fmt.Sprintf("%s steps/s   %.0f frames/s", render.Number(float64(steps-m.steps)/seconds, 0), float64(most)/seconds)
	valid := m.frames != nil && steps >= m.steps
	*m = meter{time.Now(), steps, map[*picture]int{}}
	return text, valid
}
