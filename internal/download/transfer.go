package download

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	upstream = "https://raw.githubusercontent.com"
	// longestTransfer ends one that has stalled. The next attempt goes on from there.
	longestTransfer = 2 * time.Minute
	// mostBytes is far more than any of our files has, and keeps a wrong server from filling the disk.
	mostBytes = 1 << 30
)

// A transient error may go away if one tries again.
type transient struct{ error }

func (t transient) Unwrap() error { return t.error }

func isURL(address string) bool {
	return strings.HasPrefix(address, "http://") || strings.HasPrefix(address, "https://")
}

// addresses allows for a copy that is laid out as the repository is, as our folder is, or flat.
func (d Downloader) addresses(file File) (addresses []string) {
	if d.From == "" {
		return []string{strings.Join([]string{upstream, file.Repository, file.Commit, file.Path}, "/")}
	}
	for _, name := range []string{file.Path, file.Name, path.Base(file.Path), path.Base(file.Name)} {
		address := filepath.Join(strings.TrimPrefix(d.From, "file://"), name)
		if isURL(d.From) {
			address = strings.TrimSuffix(d.From, "/") + "/" + name
		}
		if !slices.Contains(addresses, address) {
			addresses = append(addresses, address)
		}
	}
	return addresses
}

// transfer adds to what a partial file has already, if the source can start in the middle.
func transfer(ctx context.Context, address, partial string) error {
	if !isURL(address) {
		source, err := os.Open(address)
		if err != nil {
			return err
		}
		defer source.Close()
		return copyTo(partial, os.O_TRUNC, source)
	}
	ctx, cancel := context.WithTimeout(ctx, longestTransfer)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return err
	}
	if size := sizeOf(partial); size > 0 {
		request.Header.Set("Range", fmt.Sprintf("bytes=%d-", size))
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return transient{err}
	}
	defer response.Body.Close()
	mode := os.O_TRUNC
	switch status := response.StatusCode; {
	case status == http.StatusPartialContent:
		mode = os.O_APPEND
	case status == http.StatusRequestedRangeNotSatisfiable:
		return nil // nothing is missing
	case status == http.StatusNotFound:
		return fmt.Errorf("%s: %w", address, fs.ErrNotExist)
	case status == http.StatusTooManyRequests || status >= http.StatusInternalServerError:
		return transient{fmt.Errorf("%s: %s", address, response.Status)}
	case status != http.StatusOK:
		return fmt.Errorf("%s: %s", address, response.Status)
	}
	err = copyTo(partial, mode, response.Body)
	if _, isOnDisk := errors.AsType[*fs.PathError](err); err == nil || isOnDisk {
		return err
	}
	return transient{fmt.Errorf("%s: %w", address, err)}
}

func copyTo(path string, mode int, source io.Reader) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, io.LimitReader(source, mostBytes-sizeOf(path)))
	return errors.Join(err, file.Close())
}
