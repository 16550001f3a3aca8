//go:build cgo

package desktop

import (
	"unsafe"

	"fyne.io/fyne/v2"
	"golang.org/x/sys/windows"
)

// roomOnScreen is the most that a new window can hold without reaching under the task bar. Windows, unlike the other
// systems, does not shrink one that is too large. Until the toolkit has started, it answers in the toolkit's own units.
func roomOnScreen() (room fyne.Size, known bool) {
	const getWorkArea, frame, titleBar = 0x30, 16, 40
	var area windows.Rect
	ok, _, _ := windows.NewLazySystemDLL("user32.dll").NewProc("SystemParametersInfoW").Call(getWorkArea, 0, uintptr(unsafe.Pointer(&area)), 0)
	return fyne.NewSize(float32(area.Right-area.Left-frame), float32(area.Bottom-area.Top-titleBar)), ok != 0
}
