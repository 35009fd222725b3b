// Package safefile writes files whole or not at all.
package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"sync/atomic"
	"time"
)

// Write gives path the content that write produces, by way of a temporary file
// beside it. On any error the old content stays.
func Write(path string, write func(io.Writer) error) error {
	err := replace(path, write)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err // it names the temporary file
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// WriteBytes is [Write] for content that is already in memory.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// unfinished is the latest temporary file; we write one file at a time.
var unfinished atomic.Pointer[string]

// Abandon removes what an unfinished [Write] has written, before an early exit.
func Abandon() {
	if path := unfinished.Load(); path != nil {
		_ = os.Remove(*path) // it is gone if the write had finished
	}
}

func replace(path string, write func(io.Writer) error) error {
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() {
		// A device or a pipe, such as /dev/stdout, must not be renamed over.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		defer file.Close()
		return Buffered(file, write)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary := filepath.Join(filepath.Dir(path),
		".stopcover-"+strconv.Itoa(os.Getpid())+"-"+strconv.FormatInt(time.Now().UnixNano(), 36))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	unfinished.Store(&temporary)
	defer os.Remove(temporary)
	defer file.Close()
	if statErr == nil {
		if err := file.Chmod(old.Mode().Perm()); err != nil {
			return err
		}
	}
	if err := Buffered(file, write); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// Buffered runs write on a buffer in front of w. The buffer keeps the first
// error, so write need not check each of its own calls.
func Buffered(w io.Writer, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 1<<16)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// CheckOutput fails, before any work is done, if output is one of the inputs
// under any name, or cannot be a file. "-" among the inputs is standard input.
func CheckOutput(output string, inputs ...string) error {
	target, err := os.Stat(output)
	if err != nil {
		if folder, err := os.Stat(filepath.Dir(output)); err != nil || !folder.IsDir() {
			return fmt.Errorf("cannot write %s: there is no folder %s", output, filepath.Dir(output))
		}
		return nil
	}
	if target.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", output)
	}
	for _, input := range inputs {
		source, err := os.Stat(input)
		if input == "-" {
			source, err = os.Stdin.Stat()
		}
		if err == nil && target.Mode().IsRegular() && os.SameFile(source, target) {
			return fmt.Errorf("refusing to write over the input %s; choose another output file", output)
		}
	}
	return nil
}
