//go:build cgo && !ci

package desktop

import "github.com/go-gl/glfw/v3.3/glfw"

// omitDepthBuffer asks for windows with only colours. Fyne draws in two dimensions, yet it would clear a depth
// buffer for every frame. Call it once Fyne has made a window, and before that is shown.
func omitDepthBuffer() {
	glfw.WindowHint(glfw.DepthBits, 0)
	glfw.WindowHint(glfw.StencilBits, 0)
}
