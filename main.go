// Striate is a desktop laboratory for the primary visual cortex.
package main

import (
	"embed"
	"os"

	"striate/app"
)

// A plain build does not give Fyne this file, so the program reads it itself.
//
//go:embed FyneApp.toml
var manifest []byte

// The window shows each model's equations from its page.
//
//go:embed docs/models/*.md docs/spiking.md
var manual embed.FS

func main() {
	os.Exit(app.Main(manifest, manual, os.Args[1:]))
}
