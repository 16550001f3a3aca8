//go:build cgo && ci

package desktop

// omitDepthBuffer has nothing to do where Fyne is built without OpenGL.
func omitDepthBuffer() {}
