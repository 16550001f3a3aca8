//go:build cgo

package app

import (
	"context"

	"striate/app/internal/desktop"
	"striate/presets"
)

func openWindow(ctx context.Context, m manifest, s presets.Preset, file string) error {
	d := m.Details
	return desktop.Open(ctx, desktop.Identity{Name: d.Name, ID: d.ID, Version: d.Version, Build: d.Build, Migrations: m.Migrations}, s, file)
}
