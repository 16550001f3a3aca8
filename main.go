// Striate is a desktop laboratory for the primary visual cortex.
package main

import (
	_ "embed"
	"os"

	"striate/app"
)

// A plain build does not give Fyne this file, so the program reads it itself.
//
//go:embed FyneApp.toml
var manifest []byte

func main() {
	os.Exit(app.Main(manifest, os.Args[1:]))
}
