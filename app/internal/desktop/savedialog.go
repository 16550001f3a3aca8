package desktop

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"striate/app/internal/safefile"
	"striate/sim"
)

const dialogWidth = 560

// A saveDialog asks where to write a file. Fyne's own empties the chosen file
// before the program can write to it, so a failure would lose the old one.
type saveDialog struct {
	dialogs      *dialogs
	dialog       *dialog.CustomDialog
	name, folder *field
	message      *widget.Label
	confirm      *widget.Button
	extension    string
	// warned is the existing file that the user has been asked about.
	warned string
	chosen func(path string)
	// check, if not nil, tells why the other items of the form will not do.
	check func() error
}

// askPath offers a name that is not yet taken, and passes on a path that can be written.
func (ds *dialogs) askPath(title, name string, chosen func(path string), more ...*widget.FormItem) *saveDialog {
	s := &saveDialog{dialogs: ds, name: newField(), folder: newField(), extension: filepath.Ext(name), chosen: chosen}
	s.message = &widget.Label{Wrapping: fyne.TextWrapWord, Importance: widget.DangerImportance}
	s.confirm = &widget.Button{Text: "Save", OnTapped: s.submit, Importance: widget.HighImportance}
	s.folder.SetText(ds.startFolder())
	s.name.SetText(freeName(s.folder.Text, name))
	content := container.NewVBox(widget.NewForm(append([]*widget.FormItem{
		widget.NewFormItem("Name", s.name),
		widget.NewFormItem("Folder", container.NewBorder(nil, nil, nil, widget.NewButton("Browse…", s.browse), s.folder)),
	}, more...)...), s.message)
	s.dialog = dialog.NewCustomWithoutButtons(title, content, ds.ui.window)
	s.dialog.SetButtons([]fyne.CanvasObject{widget.NewButton("Cancel", s.dialog.Hide), s.confirm})
	for _, f := range []*field{s.name, s.folder} {
		f.OnSubmitted = func(string) { s.submit() }
		f.OnChanged = func(string) { s.warn("", "") }
		f.onEscape = s.dialog.Hide
	}
	s.dialog.Resize(fyne.NewSize(dialogWidth, 230))
	s.dialog.Show()
	ds.ui.window.Canvas().Focus(s.name)
	s.name.TypedShortcut(&fyne.ShortcutSelectAll{})
	return s
}

// setExtension changes the file's extension.
func (s *saveDialog) setExtension(extension string) {
	if stem, ok := strings.CutSuffix(s.name.Text, s.extension); ok {
		s.name.SetText(stem + extension)
	}
	s.extension = extension
}

func freeName(folder, name string) string {
	extension := filepath.Ext(name)
	free := name
	for n := 2; ; n++ {
		if _, err := os.Lstat(filepath.Join(folder, free)); err != nil {
			return free
		}
		free = fmt.Sprintf("%s-%d%s", strings.TrimSuffix(name, extension), n, extension)
	}
}

func (s *saveDialog) browse() {
	s.dialogs.browse(sim.FolderPath, expandHome(s.folder.Text), s.folder.SetText)
}

func (s *saveDialog) path() (string, error) {
	if s.check != nil {
		if err := s.check(); err != nil {
			return "", err
		}
	}
	name := expandHome(strings.TrimSpace(s.name.Text))
	if name == "" {
		return "", errors.New("give the file a name")
	}
	if !strings.EqualFold(filepath.Ext(name), s.extension) {
		name += s.extension
	}
	if !filepath.IsAbs(name) {
		name = filepath.Join(expandHome(strings.TrimSpace(s.folder.Text)), name)
	}
	if s.extension == "" { // it names a folder
		return name, nil
	}
	return name, safefile.Check(name)
}

func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(filepath.ToSlash(path), "~/")) {
		return home + path[1:]
	}
	return path
}

func (s *saveDialog) submit() {
	path, err := s.path()
	if err != nil {
		s.warn("", sentence(err))
		return
	}
	if _, err := os.Lstat(path); err == nil && path != s.warned && s.extension != "" {
		s.warn(path, filepath.Base(path)+" exists. Replace it?")
		return
	}
	s.dialog.Hide()
	s.dialogs.folder = filepath.Dir(path)
	s.chosen(path)
}

func (s *saveDialog) warn(existing, message string) {
	s.warned = existing
	s.message.SetText(message)
	s.confirm.SetText(map[bool]string{true: "Save", false: "Replace"}[existing == ""])
}
