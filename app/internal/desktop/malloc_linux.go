//go:build cgo

package desktop

/*
#include <malloc.h>

static void keep_freed_memory(void) {
#ifdef __GLIBC__
	mallopt(M_MMAP_THRESHOLD, 32 << 20);
	mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}
*/
import "C"

// Fyne makes each panel's texture afresh for every frame. Under software OpenGL,
// glibc would hand that memory back to the kernel and fault it in again, which
// takes a fifth of the time of drawing the window.
func init() { C.keep_freed_memory() }
