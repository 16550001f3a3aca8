package desktop

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"striate/sim"
)

// startFolder is where a file dialog opens.
func (ds *dialogs) startFolder() string {
	if ds.folder != "" {
		return ds.folder
	}
	if folder, err := os.Getwd(); err == nil && folder != filepath.Dir(folder) {
		return folder
	}
	home, _ := os.UserHomeDir() // without one, names are relative to wherever we are
	return home
}

// A pathChooser asks for a file or a folder, and passes it on unless the user cancels.
type pathChooser func(kind sim.PathKind, chosen func(path string))

// choosePath asks for a file or a folder.
func (ds *dialogs) choosePath(kind sim.PathKind, chosen func(path string)) {
	ds.browse(kind, ds.startFolder(), chosen)
}

// An openDialog is a path that can be typed, above a list of what matches it. Fyne's own
// dialog takes no typed path and cannot be closed from the keyboard.
type openDialog struct {
	kind    sim.PathKind
	chosen  func(path string)
	dialog  *dialog.CustomDialog
	path    *field
	list    *widget.List
	message *widget.Label
	focus   func()

	// start is the folder in which a relative path is sought.
	start string
	// entries are those of the folder that is listed. The arrow keys have reached one of them, or none at −1.
	entries []folderEntry
	folder  string
	cursor  int
}

type folderEntry struct {
	name     string
	isFolder bool
}

const separator = string(filepath.Separator)

// browse asks for a file or a folder, starting in a folder.
func (ds *dialogs) browse(kind sim.PathKind, folder string, chosen func(path string)) *openDialog {
	d := &openDialog{kind: kind, chosen: chosen, start: folder, path: newField(), message: &widget.Label{Truncation: fyne.TextTruncateEllipsis}}
	d.focus = func() { ds.ui.window.Canvas().Focus(d.path) }
	d.list = widget.NewList(func() int { return len(d.entries) }, newEntryRow, d.showEntry)
	d.list.HideSeparators = true
	d.list.OnSelected = func(i int) {
		if i != d.cursor {
			d.pick(d.entries[i])
		}
	}
	d.path.OnChanged, d.path.OnSubmitted, d.path.onKey = d.refresh, func(string) { d.submit() }, d.typedKey
	up := widget.NewButtonWithIcon("Up", theme.MoveUpIcon(), func() { d.enter(filepath.Dir(d.folder)) })
	home := widget.NewButtonWithIcon("Home", theme.HomeIcon(), func() { d.enter(expandHome("~")) })
	title := map[sim.PathKind]string{sim.FilePath: "Open a file", sim.FolderPath: "Choose a folder"}[kind]
	content := container.NewBorder(container.NewBorder(nil, nil, nil, container.NewHBox(up, home), d.path), d.message, nil, nil, d.list)
	d.dialog = dialog.NewCustomWithoutButtons(title, content, ds.ui.window)
	d.path.onEscape = d.dialog.Hide
	d.dialog.SetButtons([]fyne.CanvasObject{newAnswer("Cancel", false, d.dialog.Hide, nil), &widget.Button{Text: "Open", OnTapped: d.submit, Importance: widget.HighImportance}})
	d.dialog.Resize(fyne.NewSize(760, 540))
	d.dialog.Show()
	d.enter(folder)
	d.path.TypedShortcut(&fyne.ShortcutSelectAll{})
	return d
}

func newEntryRow() fyne.CanvasObject {
	return container.NewBorder(nil, nil, widget.NewIcon(nil), nil, &widget.Label{Truncation: fyne.TextTruncateEllipsis})
}

func (d *openDialog) showEntry(i int, row fyne.CanvasObject) {
	parts, icon := row.(*fyne.Container).Objects, theme.FileIcon()
	if d.entries[i].isFolder {
		icon = theme.FolderIcon()
	}
	parts[0].(*widget.Label).SetText(d.entries[i].name)
	parts[1].(*widget.Icon).SetResource(icon)
}

// resolve makes a whole path of a typed or pasted one.
func (d *openDialog) resolve(text string) string {
	path := expandHome(strings.TrimPrefix(strings.Trim(strings.TrimSpace(text), `"'`), "file://"))
	if volume := filepath.VolumeName(path); volume != "" && volume == path { // a drive's letter alone
		return path + separator
	} else if filepath.IsAbs(path) {
		return path
	}
	return d.start + separator + path
}

// refresh lists the entries of the typed folder that hold the rest of what is typed.
func (d *openDialog) refresh(text string) {
	folder, typed := filepath.Split(d.resolve(text))
	d.folder, d.entries, d.cursor = filepath.Clean(folder), nil, -1
	all, err := os.ReadDir(d.folder)
	for _, e := range all {
		isFolder := e.IsDir() || e.Type()&os.ModeSymlink != 0 && isFolder(filepath.Join(d.folder, e.Name()))
		hidden := strings.HasPrefix(e.Name(), ".") && !strings.HasPrefix(typed, ".")
		if !hidden && (isFolder || d.kind == sim.FilePath) && strings.Contains(strings.ToLower(e.Name()), strings.ToLower(typed)) {
			d.entries = append(d.entries, folderEntry{e.Name(), isFolder})
		}
	}
	slices.SortStableFunc(d.entries, func(a, b folderEntry) int {
		return cmp.Compare(map[bool]int{false: 1}[a.isFolder], map[bool]int{false: 1}[b.isFolder])
	})
	if d.folder == filepath.Dir(d.folder) && typed == "" {
		d.entries = append(drives(), d.entries...)
	}
	if d.tell("Type or paste a path, or choose with the pointer or the arrow keys.", false); err != nil {
		d.tell("The folder "+d.folder+" cannot be read.", true)
	}
	d.list.UnselectAll()
	d.list.Refresh()
	d.list.ScrollToTop()
}

// drives lists those of Windows.
func drives() (all []folderEntry) {
	for letter := 'A'; letter <= 'Z' && runtime.GOOS == "windows"; letter++ {
		if root := string(letter) + ":" + separator; isFolder(root) {
			all = append(all, folderEntry{root, true})
		}
	}
	return all
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (d *openDialog) tell(text string, isError bool) {
	d.message.Importance = map[bool]widget.Importance{true: widget.DangerImportance}[isError]
	d.message.SetText(text)
}

func (d *openDialog) typedKey(key fyne.KeyName) (taken bool) {
	step, ok := map[fyne.KeyName]int{fyne.KeyDown: 1, fyne.KeyUp: -1}[key]
	if ok && len(d.entries) > 0 {
		d.cursor = max(0, min(d.cursor+step, len(d.entries)-1))
		d.list.Select(d.cursor)
	}
	return ok
}

// enter lists a folder.
func (d *openDialog) enter(folder string) {
	d.start = folder
	text := strings.TrimSuffix(folder, separator) + separator
	d.path.SetText(text)
	d.refresh(text)
	d.path.CursorColumn = utf8.RuneCountInString(text)
	d.focus()
}

// pick goes into a folder, or opens a file.
func (d *openDialog) pick(e folderEntry) {
	path := e.name
	if !filepath.IsAbs(path) {
		path = filepath.Join(d.folder, e.name)
	}
	if e.isFolder {
		d.enter(path)
		return
	}
	d.dialog.Hide()
	d.chosen(path)
}

func (d *openDialog) submit() {
	path := filepath.Clean(d.resolve(d.path.Text))
	switch info, err := os.Stat(path); {
	case d.cursor >= 0:
		d.pick(d.entries[d.cursor])
	case err != nil && len(d.entries) == 1:
		d.pick(d.entries[0])
	case err != nil:
		d.tell("There is no "+path+".", true)
	case info.IsDir() && d.kind == sim.FilePath:
		d.enter(path)
	case !info.IsDir() && d.kind == sim.FolderPath:
		d.tell(filepath.Base(path)+" is a file, and a folder is needed.", true)
	default:
		d.dialog.Hide()
		d.chosen(path)
	}
}
