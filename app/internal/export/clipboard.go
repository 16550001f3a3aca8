package export

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
)

// CopyPNG puts a picture on the clipboard. It uses the system's own tools, since the window's toolkit copies only text.
func CopyPNG(png []byte) error {
	const variable = "STRIATE_PICTURE"
	var tool *exec.Cmd
	switch runtime.GOOS {
	case "darwin":
		tool = exec.Command("osascript", "-e", `set the clipboard to (read (POSIX file (system attribute "`+variable+`")) as «class PNGf»)`)
	case "windows":
		tool = exec.Command("powershell", "-NoProfile", "-STA", "-Command",
			"Add-Type -AssemblyName System.Windows.Forms, System.Drawing; [Windows.Forms.Clipboard]::SetImage([Drawing.Image]::FromFile($env:"+variable+"))")
	default:
		return pipe(png)
	}
	file, err := os.CreateTemp("", "striate-*.png")
	if err != nil {
		return explain(err)
	}
	defer func() { _ = os.Remove(file.Name()) }() // it is only litter
	if _, err := file.Write(png); errors.Join(err, file.Close()) != nil {
		return explain(errors.New("it could not be written to the temporary folder"))
	}
	hideConsole(tool)
	tool.Env = append(os.Environ(), variable+"="+file.Name())
	return explain(tool.Run())
}

func pipe(png []byte) error {
	tool := exec.Command("wl-copy", "--type", "image/png")
	if tool.Err != nil || os.Getenv("WAYLAND_DISPLAY") == "" {
		tool = exec.Command("xclip", "-selection", "clipboard", "-target", "image/png")
	}
	if tool.Err != nil {
		return explain(errors.New("that needs the program xclip; install it, or save a PNG"))
	}
	tool.Stdin = bytes.NewReader(png)
	return explain(tool.Run())
}

func explain(err error) error {
	if err != nil {
		return fmt.Errorf("cannot copy the picture: %w", err)
	}
	return nil
}
