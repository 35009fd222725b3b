package main

import (
	"archive/tar"
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/ulikunitz/xz"

	"stopcover/internal/output/safefile"
)

const archiveEnding = ".tar.xz"

// unpackedName is that of the file which stopcover can read.
func unpackedName(archive string) string { return strings.TrimSuffix(archive, archiveEnding) + ".gz" }

func isUnpacked(path string) bool {
	_, err := os.Stat(unpackedName(path))
	return err == nil && strings.HasSuffix(path, archiveEnding)
}

// replaceArchive keeps only the one file that an archive holds, and leaves any other file alone.
func replaceArchive(path string) error {
	if !strings.HasSuffix(path, archiveEnding) {
		return nil
	}
	if err := unpack(path); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return os.Remove(path)
}

func unpack(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	stream, err := xz.NewReader(file)
	if err != nil {
		return err
	}
	archive := tar.NewReader(stream)
	if _, err := archive.Next(); err != nil {
		return err
	}
	return safefile.Write(unpackedName(path), func(w io.Writer) error {
		packed := gzip.NewWriter(w)
		_, err := io.Copy(packed, archive)
		return cmp.Or(err, packed.Close())
	})
}
