//go:build !windows && cgo

package desktop

import "fyne.io/fyne/v2"

// roomOnScreen is not needed here, since the system fits a window to the screen.
func roomOnScreen() (room fyne.Size, known bool) { return room, false }
