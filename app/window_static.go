//go:build !cgo

package app

import (
	"context"
	"errors"

	"striate/presets"
)

func openWindow(context.Context, manifest, presets.Preset, string) error {
	return errors.New(`this build has no window, because it was made with CGO_ENABLED=0; use "striate run", or build with "make build"`)
}
