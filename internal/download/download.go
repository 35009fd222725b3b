// Package download gets pinned files of public repositories. A file gets its name only once its
// SHA-256 is right, and a broken transfer goes on from where it stopped.
package download

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// A File is one version of a file on GitHub.
type File struct {
	// Name is where it goes in the folder.
	Name                             string
	Repository, Commit, Path, SHA256 string
}

// A Downloader fills a folder.
type Downloader struct {
	Folder string
	// From, if set, is a folder or a URL with copies: see [Downloader.addresses].
	From string
	// Progress, if set, is told of each file before it is fetched, with the number that are done.
	Progress func(done int, next File)
	// Pause is the wait before the first retry, which then doubles. 0 means a second.
	Pause time.Duration
}

// attempts is how often a file is tried without getting any further.
const attempts = 4

// Get fetches the files that the folder lacks, and returns their number. It goes on after a
// missing or wrong file, so that one error names them all.
func (d Downloader) Get(ctx context.Context, files []File) (fetched int, err error) {
	var failures []error
	for done, file := range files {
		isThere, err := d.Has(file)
		if err == nil && !isThere {
			if d.Progress != nil {
				d.Progress(done, file)
			}
			err = d.get(ctx, file)
		}
		switch {
		case ctx.Err() != nil:
			return fetched, ctx.Err()
		case errors.As(err, new(transient)):
			return fetched, errors.Join(append(failures, err, errors.New("the same command goes on from here"))...)
		case err != nil:
			failures = append(failures, err)
		case !isThere:
			fetched++
		}
	}
	return fetched, errors.Join(failures...)
}

// Has reports whether the folder has a file. One that has been changed is an error, since it may be somebody's work.
func (d Downloader) Has(file File) (bool, error) {
	path := filepath.Join(d.Folder, file.Name)
	got, err := checksum(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return false, nil
	case err == nil && got != file.SHA256:
		return false, fmt.Errorf("%s has the SHA-256 %s, not %s; move it away to get the right file",
			path, got, file.SHA256)
	}
	return err == nil, err
}

func checksum(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	digest := sha256.New()
	_, err = io.Copy(digest, file)
	return fmt.Sprintf("%x", digest.Sum(nil)), err
}

// get tries each address until one has the file.
func (d Downloader) get(ctx context.Context, file File) error {
	path := filepath.Join(d.Folder, file.Name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	var first error
	for _, address := range d.addresses(file) {
		err := d.getFrom(ctx, address, path, file.SHA256)
		if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		if first == nil {
			first = err
		}
	}
	return first
}

func (d Downloader) getFrom(ctx context.Context, address, path, want string) error {
	partial := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".part")
	isResumed := sizeOf(partial) > 0
	if err := d.transferPatiently(ctx, address, partial); err != nil {
		return err
	}
	got, err := checksum(partial)
	if err == nil && got == want {
		return os.Rename(partial, path)
	}
	if err := errors.Join(err, os.Remove(partial)); err != nil {
		return err
	}
	if isResumed { // the fault may lie in what an earlier command left
		return d.getFrom(ctx, address, path, want)
	}
	return fmt.Errorf("%s is refused: it has the SHA-256 %s, not %s", address, got, want)
}

func (d Downloader) transferPatiently(ctx context.Context, address, partial string) error {
	pause := d.Pause
	if pause == 0 {
		pause = time.Second
	}
	furthest := sizeOf(partial)
	for failed := 0; ; failed++ {
		err := transfer(ctx, address, partial)
		if size := sizeOf(partial); size > furthest {
			furthest = size
			failed = 0
		}
		if !errors.As(err, new(transient)) || failed+1 == attempts {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause << failed):
		}
	}
}

func sizeOf(path string) int64 {
	info, err := os.Stat(path)
	if err != nil {
		return 0
	}
	return info.Size()
}
