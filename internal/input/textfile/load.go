// Package textfile is the one place where input becomes clean text: unpacked,
// decoded, and with "\n" for every line end.
package textfile

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/ulikunitz/xz"
)

// MaxBytes limits a file, and what it unpacks to.
const MaxBytes = 1 << 30

// ErrTooLarge reports a file past [MaxBytes].
var ErrTooLarge = errors.New("larger than the limit of 1 GiB")

// Name returns how messages refer to a path.
func Name(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// Load reads a file, or standard input for "-", and unpacks it if it is
// gzip or xz. Errors do not name the file.
func Load(path string) ([]byte, error) { return load(path, io.Discard) }

// LoadTable is [Load] for a file that may be a table. It refuses one that unpacks to more than
// [MaxCells], before it takes the memory.
func LoadTable(path string) ([]byte, error) { return load(path, new(cellCounter)) }

func load(path string, guard io.Writer) ([]byte, error) {
	data, err := readAll(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, pathErr.Err
	}
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return gunzip(data, guard)
	case bytes.HasPrefix(data, []byte("\xfd7zXZ\x00")):
		if xzSize(data) > MaxBytes {
			return nil, fmt.Errorf("the xz archive unpacks to something %w", ErrTooLarge)
		}
		return unpack("the xz archive", func() (io.Reader, error) { return xz.NewReader(bytes.NewReader(data)) }, guard)
	}
	return data, nil
}

// Read is [Load] and then [DecodeUnicode], for files that are only ever text. Its
// errors name the file.
func Read(path string) (string, error) {
	data, err := Load(path)
	var text string
	if err == nil {
		text, err = DecodeUnicode(data)
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", Name(path), err)
	}
	return text, nil
}

func readAll(path string) ([]byte, error) {
	file := os.Stdin
	if path != "-" {
		var err error
		file, err = os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
	}
	var buffer bytes.Buffer
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Size() > MaxBytes {
			return nil, fmt.Errorf("the file is %w", ErrTooLarge)
		}
		buffer.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := buffer.ReadFrom(io.LimitReader(file, MaxBytes+1)); err != nil {
		return nil, err
	}
	if buffer.Len() > MaxBytes {
		return nil, fmt.Errorf("the input is %w", ErrTooLarge)
	}
	return buffer.Bytes(), nil
}

func gunzip(packed []byte, guard io.Writer) ([]byte, error) {
	const bestRatio = 1032 // of deflate; a larger claim is the tail of a truncated file
	if size := int64(len(packed)); size > 4 {
		if claimed := int64(binary.LittleEndian.Uint32(packed[size-4:])); claimed > MaxBytes &&
			claimed <= bestRatio*size && claimed > 100*size {
			return nil, fmt.Errorf("the gzip archive unpacks to something %w, or is truncated", ErrTooLarge)
		}
	}
	return unpack("the gzip archive", func() (io.Reader, error) {
		return gzip.NewReader(bytes.NewReader(packed))
	}, guard)
}

// unpack learns the size of a large file before it takes memory for it, because
// a stated size can lie. guard sees the content on the way, and may refuse it.
func unpack(name string, open func() (io.Reader, error), guard io.Writer) ([]byte, error) {
	const small = 16 << 20
	var data bytes.Buffer
	pass := func(keep int64, guard io.Writer) (size int64, err error) {
		reader, err := open()
		if err != nil {
			return 0, err
		}
		reader = io.TeeReader(reader, guard)
		size, err = io.Copy(&data, io.LimitReader(reader, keep))
		if err != nil {
			return 0, err
		}
		rest, err := io.Copy(io.Discard, io.LimitReader(reader, MaxBytes+1-size))
		return size + rest, err
	}
	size, err := pass(small, guard)
	switch {
	case size > MaxBytes:
		return nil, fmt.Errorf("%s unpacks to something %w", name, ErrTooLarge)
	case errors.Is(err, ErrTooManyCells):
		return nil, err
	case err == nil && size > small:
		data = *bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		_, err = pass(size+1, io.Discard)
	}
	if err != nil {
		return nil, fmt.Errorf("%s is truncated or damaged: %w", name, err)
	}
	return data.Bytes(), nil
}
