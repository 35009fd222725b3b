package bench

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// syncEvery bounds what a power cut can lose. A kill loses nothing.
const syncEvery = time.Second

// A store appends records to one file, which it alone may write.
type store struct {
	folderLock, file *os.File
	size             int64
	synced           time.Time
}

// openStore lets shards share a folder, each with its own file, and refuses
// any other second process. The system drops the locks when a process dies.
func openStore(folder string, shard Shard) (s *store, err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	name, folderMode := "runs.jsonl", syscall.LOCK_EX
	if shard.Count > 0 {
		name = fmt.Sprintf("runs-%d-of-%d.jsonl", shard.Index, shard.Count)
		folderMode = syscall.LOCK_SH
	}
	s = new(store)
	s.folderLock, err = openLocked(filepath.Join(folder, ".lock"), folderMode)
	if err == nil {
		s.file, err = openLocked(filepath.Join(folder, name), syscall.LOCK_EX)
	}
	if err == nil {
		err = s.mendTail()
	}
	if errors.Is(err, syscall.EWOULDBLOCK) {
		err = fmt.Errorf("%s is in use by another stopcover process; wait for it, or choose another --out", folder)
	}
	if err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

// flock is replaced in a test.
var flock = syscall.Flock

func openLocked(path string, mode int) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	// Cluster file systems that have no locks say so in many ways, such as errno
	// 524 on Cray's DVS. Keys still keep a run from counting twice.
	if err = flock(int(file.Fd()), mode|syscall.LOCK_NB); errors.Is(err, syscall.EWOULDBLOCK) {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}

// mendTail ends a last line that lacks only its newline, and drops one that a
// kill or a full disk cut short.
func (s *store) mendTail() error {
	content, err := io.ReadAll(s.file)
	if err != nil {
		return err
	}
	if bytes.HasPrefix(content, []byte{0xff, 0xfe}) || bytes.HasPrefix(content, []byte{0xfe, 0xff}) {
		return fmt.Errorf("%s was saved as UTF-16, so nothing can be added to it; rename it, keeping the ending .jsonl",
			s.file.Name())
	}
	s.size = int64(len(content))
	tail := content[bytes.LastIndexAny(content, "\r\n")+1:]
	switch {
	case len(tail) == 0:
		return nil
	case json.Valid(bytes.TrimPrefix(tail, []byte("\ufeff"))):
		return s.write([]byte("\n"))
	}
	s.size -= int64(len(tail))
	return s.file.Truncate(s.size)
}

func (s *store) append(record *Record) error {
	line, err := json.Marshal(record)
	if err == nil {
		err = s.write(append(line, '\n'))
	}
	if err == nil && time.Since(s.synced) > syncEvery {
		s.synced, err = time.Now(), s.file.Sync()
	}
	if err != nil {
		return fmt.Errorf("cannot store a record: %w; finished runs are kept, so mend that and run the command again",
			err)
	}
	return nil
}

// write adds all of data or none, so that no later line lands on half of one.
func (s *store) write(data []byte) error {
	if _, err := s.file.Write(data); err != nil {
		return errors.Join(err, s.file.Truncate(s.size))
	}
	s.size += int64(len(data))
	return nil
}

func (s *store) close() {
	// Every record has been written and its error seen; these only release.
	_ = s.file.Sync()
	_ = s.file.Close()
	_ = s.folderLock.Close()
}
