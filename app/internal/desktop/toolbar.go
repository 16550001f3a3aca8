package desktop

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"striate/app/internal/player"
)

const toolbarHeight = 32

// speeds are the factors on a scenario's pace, from slow motion to flat out.
var speeds = []struct {
	label  string
	factor float64
}{
	{"1/100×", 0.01}, {"1/20×", 0.05}, {"1/4×", 0.25}, {"1/2×", 0.5}, {"1×", 1}, {"2×", 2}, {"4×", 4}, {"10×", 10}, {"max", player.FlatOut},
}

const usualSpeed = 4 // the place of 1× in speeds

// toolbar is the row of buttons above the panels.
type toolbar struct {
	lab                          *lab
	object                       *fyne.Container
	play, speed, compare, record *widget.Button
}

func newToolbar(lab *lab) *toolbar {
	t := &toolbar{lab: lab}
	t.play = &widget.Button{OnTapped: lab.togglePlay, Importance: widget.HighImportance}
	t.speed = widget.NewButton("", func() { dropDown(lab.window.Canvas(), t.speed, t.speedItems()) })
	t.record = widget.NewButton("", lab.toggleRecording)
	t.compare = widget.NewButton("", lab.toggleTwins)
	left := []*widget.Button{
		t.play, widget.NewButton("Step", lab.step), widget.NewButton("Restart", lab.restart),
		widget.NewButton("New seed", lab.reseed), t.speed, t.compare,
	}
	save := widget.NewButton("Save PNG", lab.saveAllPanels)
	widths := []float32{82, 48, 64, 78, 100, 84}
	const saveWidth, recordWidth, gap = 80, 106, 6
	t.object = arrange(600, toolbarHeight, func(size fyne.Size) {
		x := float32(0)
		for i, button := range left {
			put(button, x, 0, widths[i], size.Height)
			x += widths[i] + gap
		}
		put(t.record, size.Width-recordWidth, 0, recordWidth, size.Height)
		put(save, size.Width-recordWidth-gap-saveWidth, 0, saveWidth, size.Height)
	}, left[0], left[1], left[2], left[3], left[4], left[5], save, t.record)
	t.update()
	return t
}

func (t *toolbar) speedItems() []*fyne.MenuItem {
	items := make([]*fyne.MenuItem, len(speeds))
	for i, s := range speeds {
		label := s.label
		if s.factor == player.FlatOut {
			label = "Flat out"
		}
		items[i] = checkedItem(label, i == t.lab.speed, func() { t.lab.setSpeed(i) })
	}
	return items
}

// update makes the buttons say what they would do.
func (t *toolbar) update() {
	t.play.Text, t.play.Icon = "Play", theme.MediaPlayIcon()
	if t.lab.playing {
		t.play.Text, t.play.Icon = "Pause", theme.MediaPauseIcon()
	}
	if t.lab.preparing {
		t.play.Text, t.play.Icon = "Cancel", theme.CancelIcon()
	}
	t.speed.Text = "Speed " + speeds[t.lab.speed].label
	t.record.Text, t.record.Importance = "● Record GIF", widget.MediumImportance
	if t.lab.recording != nil {
		t.record.Text, t.record.Importance = "■ Stop GIF", widget.DangerImportance
	}
	t.compare.Text, t.compare.Importance = "Compare", widget.MediumImportance
	if t.lab.twin != nil {
		t.compare.Text, t.compare.Importance = "Twins ▾", widget.HighImportance
	}
	for _, button := range []*widget.Button{t.play, t.speed, t.compare, t.record} {
		button.Refresh()
	}
}
