// Command generate writes the files that follow from the models: with "tables",
// the tables in their doc pages; with "pictures", the icon, the presets'
// thumbnails and the figures of those pages; and with "claims", the page of the
// papers' claims. Given some words too, "claims" only prints the rows that have them. Run it from the project's root.
package main

import (
	"errors"
	"fmt"
	"os"
)

func main() {
	err := errors.New("usage: generate pictures [PRESET]... | generate tables | generate claims [WORDS]")
	switch {
	case len(os.Args) == 2 && os.Args[1] == "tables":
		err = writeTables()
	case len(os.Args) == 2 && os.Args[1] == "claims":
		err = writeClaims()
	case len(os.Args) == 3 && os.Args[1] == "claims":
		err = printClaims(os.Args[2])
	case len(os.Args) >= 2 && os.Args[1] == "pictures":
		err = writePictures(os.Args[2:])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}
