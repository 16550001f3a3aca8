package learnt

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"striate/sim"
)

// cacheVersion is part of every entry's name. Raise it when the training's results or the type stage change.
const cacheVersion = 1

// An entry is a file in the cache: a checksum of its name and content, then a stage in Go's gob encoding.
type entry struct {
	name, folder string
	err          error // why there is no folder
}

func newEntry(key string) entry {
	e := entry{name: fmt.Sprintf("%s.v%d", key, cacheVersion), folder: os.Getenv("STRIATE_CACHE")}
	if e.folder == "" {
		e.folder, e.err = os.UserCacheDir()
		e.folder = filepath.Join(e.folder, "striate")
	}
	return e
}

func (e entry) checksum(content []byte) []byte {
	sum := sha256.Sum256(append([]byte(e.name), content...))
	return sum[:]
}

func (e entry) load(listener sim.Listener) (s stage, ok bool) {
	path := filepath.Join(e.folder, e.name)
	file, err := os.ReadFile(path)
	if e.err != nil || errors.Is(err, fs.ErrNotExist) {
		return s, false
	}
	sum, content := file[:min(len(file), sha256.Size)], file[min(len(file), sha256.Size):]
	if !bytes.Equal(sum, e.checksum(content)) || gob.NewDecoder(bytes.NewReader(content)).Decode(&s) != nil {
		listener.Note("the stored training " + path + " is damaged or unreadable, so it is done again")
		return stage{}, false
	}
	return s, true
}

// store writes beside the entry and renames, so that runs at the same time never see half a file.
func (e entry) store(s stage) error {
	var content bytes.Buffer
	if err := errors.Join(e.err, gob.NewEncoder(&content).Encode(s)); err != nil {
		return err
	}
	if err := os.MkdirAll(e.folder, 0o777); err != nil {
		return err
	}
	file, err := os.CreateTemp(e.folder, ".part-")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }() // after the rename there is nothing to remove
	_, err = file.Write(append(e.checksum(content.Bytes()), content.Bytes()...))
	if err = errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), filepath.Join(e.folder, e.name))
}
