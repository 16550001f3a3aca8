package vec

import "unsafe"

// Prefetch asks the processor to bring some values into its cache before they are needed. It changes no result.
func Prefetch[T uint16 | uint32 | float32](values []T) {
	prefetchLines((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(values[0])))
}
