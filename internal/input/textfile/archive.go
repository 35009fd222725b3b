package textfile

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
)

// An Archive is a zip file. Its names are in lower case.
type Archive struct{ files map[string]*zip.File }

// IsArchive reports whether data starts like a zip file.
func IsArchive(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// OpenArchive trusts the declared sizes, since archive/zip enforces them.
func OpenArchive(data []byte) (Archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return Archive{}, fmt.Errorf("the workbook or zip file is truncated or damaged: %w", err)
	}
	a := Archive{map[string]*zip.File{}}
	total := uint64(0)
	for _, file := range reader.File {
		total += min(file.UncompressedSize64, MaxBytes+1)
		if total > MaxBytes {
			return Archive{}, fmt.Errorf("the archive unpacks to something %w", ErrTooLarge)
		}
		name := strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))
		if !file.FileInfo().IsDir() && !strings.HasPrefix(name, "__macosx/") && path.Base(name) != ".ds_store" {
			a.files[name] = file
		}
	}
	return a, nil
}

// Names lists the files in order.
func (a Archive) Names() []string { return slices.Sorted(maps.Keys(a.files)) }

// Has reports whether there is a file of that name, in any letter case.
func (a Archive) Has(name string) bool { return a.files[strings.ToLower(name)] != nil }

// Read unpacks a file.
func (a Archive) Read(name string) ([]byte, error) {
	if !a.Has(name) {
		return nil, fmt.Errorf("%s: %w", name, fs.ErrNotExist)
	}
	var data []byte
	file, err := a.files[strings.ToLower(name)].Open()
	if err == nil {
		defer file.Close()
		data, err = io.ReadAll(file)
	}
	if err != nil {
		return nil, fmt.Errorf("%s in the archive is truncated or damaged: %w", name, err)
	}
	return data, nil
}

// ReadTable is [Archive.Read] with the limit of [LoadTable].
func (a Archive) ReadTable(name string) ([]byte, error) {
	file := a.files[strings.ToLower(name)]
	if file == nil || file.UncompressedSize64 <= MaxCells {
		return a.Read(name)
	}
	return unpack(name+" in the archive", func() (io.Reader, error) { return file.Open() }, new(cellCounter))
}
