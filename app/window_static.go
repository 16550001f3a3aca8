//go:build !cgo

package app

import (
	"context"
	"errors"
	"io/fs"

	"striate/app/internal/library"
)

const static = true

func openWindow(context.Context, manifest, fs.FS, library.Entry, string) error {
	return errors.New(`this build has no window, because it was made with CGO_ENABLED=0; use "striate run", or build with "make build"`)
}
