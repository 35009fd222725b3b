// Package osmfile reads OpenStreetMap extracts, in PBF or XML, as a stream of elements.
package osmfile

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"stopcover/problem"
)

// Kinds is a set of kinds of element.
type Kinds uint8

// The kinds.
const (
	Node Kinds = 1 << iota
	Way
	Relation
)

// An Element is valid only during its visit, and so are its strings.
type Element struct {
	Kind Kinds
	// Version is 0 if the file has none.
	ID, Version int64
	Tags        Tags
	// Refs are a way's nodes, or the ways among a relation's members.
	Refs []int64
	// At is a node's place. Some files also have the Places of a way's nodes, with 0, 0 for one that is unknown.
	At     problem.Point
	Places []problem.Point
}

// Tags are keys and values in turn.
type Tags []string

// Find returns "" for a key that is absent.
func (t Tags) Find(key string) string {
	for i := 0; i+1 < len(t); i += 2 {
		if t[i] == key {
			return t[i+1]
		}
	}
	return ""
}

// ErrDamaged is the fault of a file that starts as an extract, and then does not go on as one.
var ErrDamaged = errors.New("the extract is damaged or cut short; download it again")

// A File can be read several times.
type File struct {
	*os.File
	size int64
	// contentsAt has what each block that has been read holds, by its offset, so that a later scan can skip it.
	contentsAt map[int]contents
}

// contents are the kinds in a block, and the range of its nodes' ids.
type contents struct {
	holds                   Kinds
	leastNode, greatestNode int64
}

func (c contents) mayConcern(scan Scan) bool {
	at, _ := slices.BinarySearch(scan.OnlyNodes, c.leastNode)
	return c.holds&scan.Kinds != 0 &&
		(scan.OnlyNodes == nil || at < len(scan.OnlyNodes) && scan.OnlyNodes[at] <= c.greatestNode)
}

// A Scan is one pass over a file.
type Scan struct {
	Kinds Kinds
	// OnlyNodes, if set, has the ids of all that Keep will want, in ascending order.
	OnlyNodes []int64
	// Keep chooses the elements to visit. It runs on several threads, but sees
	// a way or a relation only after it has seen all the nodes before that.
	Keep func(*Element) bool
	// Visit gets one element at a time, and those of a kind in the order of the file.
	Visit func(*Element)
	// Tell is told what share of the file has been read.
	Tell func(share float64)
}

// Open refuses anything but a plain file.
func Open(path string) (File, error) {
	info, err := os.Stat(path)
	switch {
	case path == "-" || err == nil && !info.Mode().IsRegular():
		return File{}, errors.New("an extract may be read twice, so it must be a file")
	case err != nil:
		return File{}, errors.Unwrap(err)
	}
	file, err := os.Open(path)
	return File{file, info.Size(), map[int]contents{}}, errors.Unwrap(err)
}

// progressReader tells what share of a file has been read.
type progressReader struct {
	*io.SectionReader
	read int64
	tell func(share float64)
}

func (r *progressReader) Read(p []byte) (int, error) {
	n, err := r.SectionReader.Read(p)
	r.read += int64(n)
	r.tell(float64(r.read) / float64(max(1, r.Size())))
	return n, err
}

// Scan goes through the file once.
func (f File) Scan(scan Scan) error {
	data := bufio.NewReaderSize(&progressReader{SectionReader: io.NewSectionReader(f, 0, f.size), tell: scan.Tell},
		1<<16)
	start, _ := data.Peek(16) // a short file fails below
	switch {
	case bytes.Contains(start, []byte("OSMHeader")):
		return f.scanPBF(data, scan)
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		unpacked, err := gzip.NewReader(data)
		if err != nil {
			return fmt.Errorf("%w: %w", ErrDamaged, err)
		}
		return scanXML(unpacked, scan)
	case bytes.HasPrefix(start, []byte("BZh")):
		return scanXML(bzip2.NewReader(data), scan)
	}
	return scanXML(data, scan)
}

// Hash returns the SHA-256 of an extract.
func Hash(path string) (string, error) {
	file, err := Open(path)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	defer file.Close()
	digest := sha256.New()
	_, err = io.Copy(digest, file)
	return hex.EncodeToString(digest.Sum(nil)), err
}
