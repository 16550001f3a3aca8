//go:build cgo

package app

import (
	"os"
	"unsafe"

	"github.com/spf13/cobra"
	"golang.org/x/sys/windows"
	"golang.org/x/term"

	"striate/app/internal/cli"
)

// The program belongs to the console subsystem, so that a shell waits for its commands and
// shows what they print. Windows therefore makes a console for it on a double-click too.
func init() {
	cobra.MousetrapHelpText = "" // or else cobra refuses to be started from Explorer
	if len(os.Args) < 2 || os.Args[1] == "open" || cli.IsDroppedFile(os.Args[1:]) {
		leaveOwnConsole()
	}
}

// leaveOwnConsole closes the console, unless another process, such as a shell, shares it.
func leaveOwnConsole() {
	kernel := windows.NewLazySystemDLL("kernel32.dll")
	var first uint32
	if sharers, _, _ := kernel.NewProc("GetConsoleProcessList").Call(uintptr(unsafe.Pointer(&first)), 1); sharers != 1 {
		return
	}
	// The console's handles end with it, and their numbers may then be given to files.
	for _, stream := range []*os.File{os.Stdin, os.Stdout, os.Stderr} {
		if term.IsTerminal(int(stream.Fd())) {
			_ = stream.Close()
		}
	}
	_, _, _ = kernel.NewProc("FreeConsole").Call() // on failure, the console merely stays
}
